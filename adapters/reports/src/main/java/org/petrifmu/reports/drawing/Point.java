package org.petrifmu.reports.drawing;

import org.petrifmu.engine.spec.NetSpec;

/** A point or a direction in a drawing, in pixels, with y downward. */
record Point(double x, double y) {
    static Point of(NetSpec.Position position) {
        return new Point(position.x(), position.y());
    }

    Point plus(Point other) {
        return new Point(x + other.x, y + other.y);
    }

    Point minus(Point other) {
        return new Point(x - other.x, y - other.y);
    }

    Point times(double factor) {
        return new Point(x * factor, y * factor);
    }

    double dot(Point other) {
        return x * other.x + y * other.y;
    }

    double length() {
        return Math.sqrt(x * x + y * y);
    }

    /** Of length 1; a vector of no length points right. */
    Point unit() {
        return length() < 1e-9 ? new Point(1, 0) : times(1 / length());
    }

    Point normal() {
        return new Point(-y, x);
    }

    Point towards(Point other, double share) {
        return plus(other.minus(this).times(share));
    }
}
