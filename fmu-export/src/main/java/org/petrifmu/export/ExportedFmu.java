package org.petrifmu.export;

/**
 * What an export has written.
 *
 * @param compilerWarnings empty if there were none
 */
public record ExportedFmu(String modelIdentifier, String guid, String compilerWarnings) {}
