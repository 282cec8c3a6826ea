package org.petrifmu.cosim.ssp;

import org.petrifmu.io.unit.Units;

/** The map {@code factor * x + offset}. */
record Linear(double factor, double offset) {
    static final Linear IDENTITY = new Linear(1, 0);
    static final Linear NEGATION = new Linear(-1, 1);

    static Linear of(Units.Conversion conversion) {
        return new Linear(conversion.gain(), conversion.offset());
    }

    boolean isIdentity() {
        return factor == 1 && offset == 0;
    }

    Linear then(Linear next) {
        return new Linear(next.factor * factor, next.factor * offset + next.offset);
    }

    double apply(double value) {
        return factor * value + offset;
    }
}
