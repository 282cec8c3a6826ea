package org.petrifmu.engine.regenerative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.distribution.DelayDistribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.markov.GaussLegendre;

/**
 * General clocks that start together, of which the first to run out ends all: as a rule one clock, or none. It gives a
 * quadrature rule for the time X of that end: Gauss-Legendre on panels that end at the corners of the distributions,
 * follow their quantiles into both tails, and shrink geometrically towards 0, where a fast chain changes most.
 */
record Race(List<DelayDistribution> delays) {
    /** Bounds the probability in the tail that is cut off. */
    static final double TAIL = 1e-50;

    /** The normal score at which that tail begins, and the step between the panels' scores. */
    private static final double LAST_SCORE = 15;

    private static final double SCORE_STEP = 1.5;

    /** The panels that shrink towards the start of a density. The least spans a decay of e^4 in a chain that has decayed to 1e-50. */
    private static final int CORNER_PANELS = 5;

    /** The panels shrink to this share of the finest scale towards a point where a density is singular. */
    private static final double GRADING = 0x1p-16;

    /**
     * A point of the rule.
     *
     * @param width of its panel; 0 for a single instant
     * @param survival P(X &gt; time)
     * @param waiting its weight for integrals of P(X &gt; u) du
     * @param firing for each clock, its weight for integrals over the time at which that clock wins
     */
    record Node(double time, double width, double survival, double waiting, double[] firing) {}

    /**
     * How fine a rule is.
     *
     * @param cuts further ends of panels
     * @param splits each panel is cut into so many
     * @param narrow but not one whose width is below this share of its time
     * @param limit the rule ends here, if the race has not ended before
     */
    record Mesh(double[] cuts, GaussLegendre rule, int splits, double narrow, double limit) {}

    /** Whether a clock can run out before the others, or with them. */
    boolean canWin(int clock) {
        double origin = delays.get(clock).origin();
        return IntStream.range(0, delays.size()).allMatch(other -> {
            DelayDistribution rival = delays.get(other);
            return other == clock
                    || rival.parts().stream()
                            .anyMatch(part -> part.isPoint()
                                    ? part.origin() >= origin
                                    : part.atScore(LAST_SCORE) > origin
                                            || part.atScore(LAST_SCORE + 1) > part.atScore(LAST_SCORE));
        });
    }

    /** Whether two clocks can run out first at the same instant. */
    boolean canTie(int one, int other) {
        return delays.get(one).parts().stream()
                .filter(DelayDistribution.Part::isPoint)
                .mapToDouble(DelayDistribution.Part::origin)
                .anyMatch(time -> delays.get(other).between(time * (1 - 1e-14), time * (1 + 1e-14)) > 1e-6
                        && survival(time * (1 - 1e-14), -1) > 0);
    }

    /** No later than this, but for a negligible tail; infinite without a clock. */
    double end() {
        return delays.stream()
                .mapToDouble(delay -> delay.parts().stream()
                        .mapToDouble(
                                part -> part.atScore(LAST_SCORE + (part.family() == Family.LOGNORMAL ? part.b() : 0)))
                        .max()
                        .orElseThrow())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether the times at which it can end are single instants, so that a rule for those is exact. */
    boolean isDiscrete() {
        return parts().allMatch(DelayDistribution.Part::isPoint);
    }

    Stream<DelayDistribution.Part> parts() {
        return delays.stream().flatMap(delay -> delay.parts().stream());
    }

    /** In the order of time; the last is the instant at which the rule ends. */
    List<Node> nodes(Mesh mesh, double fastestRate) {
        double end = Math.min(end(), mesh.limit);
        double finest = Math.min(end, Math.min(1 / fastestRate, mesh.cuts.length == 0 ? end : mesh.cuts[0]));
        DoubleStream.Builder cuts = DoubleStream.builder().add(end);
        DoubleStream.of(mesh.cuts).forEach(cuts);
        for (double cut = finest; cut < end; cut *= 2) {
            cuts.add(cut);
        }
        parts().forEach(part -> addCuts(part, finest, end, cuts));
        List<Node> nodes = new ArrayList<>();
        double from = 0;
        for (double to : cuts.build()
                .filter(cut -> cut > 0 && cut <= end)
                .sorted()
                .distinct()
                .toArray()) {
            int splits = to - from < mesh.narrow * to ? 1 : mesh.splits;
            for (int split = 0; split < splits; split++) {
                double width = (to - from) / splits;
                addPanel(from + split * width, width, mesh.rule, nodes);
            }
            double[] firing = new double[delays.size()];
            Arrays.setAll(
                    firing,
                    clock -> delays.get(clock).pointMass(to) > 0
                            ? delays.get(clock).pointMass(to) * survival(to, clock)
                            : 0);
            if (to == end || DoubleStream.of(firing).sum() > 0) {
                nodes.add(new Node(to, 0, survival(to, -1), 0, firing));
            }
            from = to;
        }
        return nodes;
    }

    private static void addCuts(DelayDistribution.Part part, double finest, double end, DoubleConsumer cuts) {
        part.corners().forEach(cuts);
        // A chain that seldom lasts until a density sets in does so only just after that corner.
        for (int halvings = 1; halvings <= CORNER_PANELS && !part.isPoint(); halvings++) {
            cuts.accept(part.origin() + Math.scalb(part.origin(), -halvings));
        }
        double origin = part.origin();
        double nearest = Math.max(origin * GRADING * GRADING, Math.min(finest, part.atScore(0) - origin) * GRADING);
        for (double z = -LAST_SCORE; z <= 2 * LAST_SCORE; z += SCORE_STEP) {
            if (!part.isSingular() || part.atScore(z) - origin > nearest) {
                cuts.accept(part.atScore(z));
            }
        }
        if (part.isSingular() || part.family() == Family.WEIBULL || part.family() == Family.GAMMA) {
            double first = Math.max(Double.MIN_NORMAL, Math.max(nearest, part.atScore(-LAST_SCORE) - origin));
            for (double offset = first; origin + offset < end; offset *= 2) {
                cuts.accept(origin + offset);
            }
        }
    }

    private void addPanel(double from, double width, GaussLegendre rule, List<Node> nodes) {
        int points = rule.points().length;
        double[][] firing = new double[points][delays.size()];
        for (int clock = 0; clock < delays.size(); clock++) {
            for (DelayDistribution.Part part : delays.get(clock).parts()) {
                double[] masses = new double[points];
                Arrays.setAll(masses, i -> width * rule.weights()[i] * part.density(from + width * rule.points()[i]));
                // The rule cannot integrate a singular density, but the panel's mass is known.
                double sum = from == part.origin() && part.isSingular()
                        ? DoubleStream.of(masses).sum()
                        : 0;
                double factor = part.weight() * (sum > 0 ? part.cumulative(from + width) / sum : 1);
                for (int i = 0; i < points; i++) {
                    firing[i][clock] += factor * masses[i];
                }
            }
        }
        for (int i = 0; i < points; i++) {
            double time = from + width * rule.points()[i];
            for (int clock = 0; clock < delays.size(); clock++) {
                firing[i][clock] *= survival(time, clock);
            }
            double survival = survival(time, -1);
            nodes.add(new Node(time, width, survival, survival * width * rule.weights()[i], firing[i]));
        }
    }

    /** That all clocks but one last beyond a time. */
    private double survival(double time, int except) {
        double product = 1;
        for (int clock = 0; clock < delays.size(); clock++) {
            product *= clock == except ? 1 : delays.get(clock).survival(time);
        }
        return product;
    }
}
