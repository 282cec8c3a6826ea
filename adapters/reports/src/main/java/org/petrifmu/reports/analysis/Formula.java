package org.petrifmu.reports.analysis;

import org.petrifmu.engine.diagnostic.Text;

/** A measure as it is written. */
public record Formula(String name, Text text, String unit, String description) {
    public Formula with(String otherName, String otherText) {
        return new Formula(otherName, new Text(otherText, text.location()), unit, description);
    }
}
