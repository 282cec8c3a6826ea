package org.petrifmu.formats.ssp;

/** The map {@code factor * x + offset}. */
record LinearTransformation(double factor, double offset) {
    static final LinearTransformation IDENTITY = new LinearTransformation(1, 0);
    static final LinearTransformation NEGATION = new LinearTransformation(-1, 1);

    boolean isIdentity() {
        return factor == 1 && offset == 0;
    }

    LinearTransformation then(LinearTransformation next) {
        return new LinearTransformation(next.factor * factor, next.factor * offset + next.offset);
    }

    double apply(double value) {
        return factor * value + offset;
    }
}
