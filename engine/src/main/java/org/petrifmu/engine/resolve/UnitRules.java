package org.petrifmu.engine.resolve;

import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.expression.QuantityUnit;
import org.petrifmu.engine.net.TimeUnit;

/**
 * Says where a {@link Dimension} contradicts its use. A quantity is held to its power strictly. A label is only a
 * word, so it is held to no more than that a time is no rate, and that some factor could convert it.
 */
record UnitRules(Diagnostics diagnostics, TimeUnit model) {
    /** Where a time (power 1) or a rate (power -1) in the model's unit is due. */
    void require(Dimension found, int power, String advice, Site site) {
        // A rate may well be a plain coefficient times an age, but no coefficient makes a time of a rate.
        boolean opposite = found.hasPower(-power) && found.slack() <= (power > 0 ? 1 : 0);
        if (opposite || (found.source() == Dimension.Source.QUANTITY && !found.mightHavePower(power))) {
            error(
                    site,
                    "is " + found.inWords() + ", but " + (power > 0 ? "a time" : "a rate") + " is needed"
                            + (found.hasPower(-power) ? "; write 1 / x for the reciprocal" + advice : "")
                            + (found.slack() > 0 || !opposite ? "; a plain number in it may need a unit too" : ""));
        } else if (found.hasPower(power)) {
            requireScale(found, site);
        }
    }

    void requirePure(Dimension found, String what, String advice, Site site) {
        if (found.source() == Dimension.Source.QUANTITY && !found.mightHavePower(0)) {
            error(site, what + " is " + found.inWords() + ", but must be a pure number" + advice);
        } else if (found.hasPower(0)) {
            requireScale(found, site);
        }
    }

    /** For terms that are added or compared, and for the branches of a choice. */
    void requireAlike(Dimension a, Dimension b, Site site) {
        if (a.isPlain() || b.isPlain()) {
            return;
        }
        Dimension ratio = a.over(b);
        if (a.hasPower(b.power())) {
            Dimension.Label label = ratio.label();
            if (label != null && !ratio.factors().mightHold(ratio.scale())) {
                Dimension other = a.label() != null ? b : a;
                unconverted(label, "meets a value in " + unitOf(other), site);
            }
        } else if (ratio.source() == Dimension.Source.QUANTITY
                && Math.abs(a.power() - b.power()) > a.slack() + b.slack()) {
            error(site, a.inWords() + " and " + b.inWords() + " cannot be added, compared or take each other's place");
        }
    }

    /** Where the value has to be in the model's unit. */
    void requireScale(Dimension found, Site site) {
        Dimension.Label label = found.label();
        if (label != null && !found.factors().mightHold(found.scale())) {
            unconverted(
                    label, "is used as a value in " + model.symbol(label.unit().power()), site);
        }
    }

    /** For the value of a declaration that has a label. */
    void requireLabel(Dimension found, QuantityUnit unit, String fix, Site site) {
        if (found.hasPower(-unit.power()) && found.slack() == 0) {
            error(
                    site,
                    "is labelled " + unit.name() + ", but its value is " + found.inWords()
                            + "; change the label, or write 1 / x for the reciprocal");
        } else if (found.hasPower(unit.power())
                && !found.factors().mightHold(found.scale() / unit.convert(1, model.seconds()))) {
            Dimension.Label inner = found.label();
            error(
                    site,
                    "is labelled " + unit.name() + ", but its value is in " + unitOf(found)
                            + (inner == null ? "" : ", as " + inner.owner() + " is") + ", and 'unit' converts nothing; "
                            + (inner == null ? fix : inner.fix()));
        }
    }

    void error(Site site, String message) {
        diagnostics.error(Code.UNIT, site.location(), site.element(), message);
    }

    private void unconverted(Dimension.Label label, String use, Site site) {
        error(
                site,
                label.owner() + " is labelled " + label.unit().name() + " but " + use
                        + ", and 'unit' converts nothing; " + label.fix());
    }

    private String unitOf(Dimension found) {
        Dimension.Label label = found.label();
        return label == null
                ? model.symbol(found.power())
                : (found.power() * label.unit().power() < 0 ? "1/" : "")
                        + label.unit().name();
    }
}
