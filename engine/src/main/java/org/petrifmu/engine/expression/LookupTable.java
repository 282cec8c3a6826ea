package org.petrifmu.engine.expression;

import java.util.List;

/** A measured curve through points of ascending x, flat beyond its ends, and linear or held between them. */
public record LookupTable(String name, List<Double> x, List<Double> y, boolean hold) {
    /** The number of points, 1 if held, all x, then all y. */
    public double[] packed() {
        double[] packed = new double[2 + 2 * x.size()];
        packed[0] = x.size();
        packed[1] = hold ? 1 : 0;
        for (int i = 0; i < x.size(); i++) {
            packed[2 + i] = x.get(i);
            packed[2 + x.size() + i] = y.get(i);
        }
        return packed;
    }
}
