package org.petrifmu.engine.lifetime;

/**
 * One location-scale distribution, z = steepness * (y - centre), where y is the age or ln(age - location). It adds its
 * derivatives to a gradient from index {@code first} on: by the centre, by the logarithm of the shape (or of sigma), and
 * by the location, as far as it has {@code size} parameters.
 */
record LocationScale(
        StandardDistribution standard,
        boolean logarithmic,
        double centre,
        double steepness,
        double location,
        int first,
        int size) {
    static LocationScale weibull(double scale, double shape, double location, int first, int size) {
        return new LocationScale(StandardDistribution.EXTREME, true, Math.log(scale), shape, location, first, size);
    }

    double logDensity(double age, double[] gradient) {
        if (size == 1) {
            // The exponential alone has a density at age 0.
            double hazard = age * Math.exp(-centre);
            gradient[first] += hazard - 1;
            return -centre - hazard;
        }
        double z = z(age);
        if (z == Double.NEGATIVE_INFINITY) {
            return z;
        }
        add(gradient, age, z, standard.score(z));
        gradient[first + 1] += sign();
        if (size > 2) {
            gradient[first + 2] += 1 / (age - location);
        }
        return standard.logDensity(z) + Math.log(steepness) - (logarithmic ? z / steepness + centre : 0);
    }

    double logSurvival(double age, double[] gradient) {
        double z = z(age);
        if (z == Double.NEGATIVE_INFINITY) {
            return 0;
        }
        double value = standard.logSurvival(z);
        add(gradient, age, z, -standard.hazard(z, value));
        return value;
    }

    double logBetween(double from, double to, double[] gradient) {
        double low = z(from);
        double high = z(to);
        double value = standard.logBetween(low, high);
        if (value > Double.NEGATIVE_INFINITY) {
            add(gradient, to, high, Math.exp(standard.logDensity(high) - value));
            add(gradient, from, low, -Math.exp(standard.logDensity(low) - value));
        }
        return value;
    }

    double quantile(double p) {
        double y = centre + standard.quantile(p) / steepness;
        return logarithmic ? location + Math.exp(y) : y;
    }

    private double z(double age) {
        return steepness * ((logarithmic ? Math.log(Math.max(0, age - location)) : age) - centre);
    }

    private double sign() {
        return standard == StandardDistribution.EXTREME ? 1 : -1;
    }

    private void add(double[] gradient, double age, double z, double slope) {
        if (slope == 0) {
            return;
        }
        gradient[first] -= slope * steepness;
        if (size > 1) {
            gradient[first + 1] += slope * sign() * z;
        }
        if (size > 2) {
            gradient[first + 2] -= slope * steepness / (age - location);
        }
    }
}
