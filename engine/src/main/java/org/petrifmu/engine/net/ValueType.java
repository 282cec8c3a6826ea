package org.petrifmu.engine.net;

/** The type of a signal. Named values travel as integers, since some importers drop enumerations. */
public enum ValueType {
    REAL,
    INTEGER,
    BOOLEAN
}
