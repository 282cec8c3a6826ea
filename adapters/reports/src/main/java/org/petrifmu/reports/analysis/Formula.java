package org.petrifmu.reports.analysis;

import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.spec.NetSpec;

/**
 * A measure as it is written.
 *
 * @param label its {@code unit}, which converts nothing
 * @param as the unit that its result is converted to
 */
public record Formula(
        String name,
        Text text,
        String label,
        String description,
        @Nullable Text as) {
    public Formula(String name, Text text, String label, String description) {
        this(name, text, label, description, null);
    }

    public static Formula of(NetSpec.Definition measure) {
        return new Formula(
                measure.name().value(), measure.value(), measure.unit(), measure.description(), measure.as());
    }

    public NetSpec.Definition definition() {
        return new NetSpec.Definition(new Text(name, text.location()), text, label, description, as);
    }

    /** That of its result; may be empty. */
    public String unit() {
        return definition().shownUnit();
    }

    public Formula with(String otherName, String otherText) {
        return new Formula(otherName, new Text(otherText, text.location()), label, description, as);
    }
}
