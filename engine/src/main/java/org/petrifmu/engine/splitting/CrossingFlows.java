package org.petrifmu.engine.splitting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What pilot runs show of the way to the rare event, and the thresholds that follow from it.
 *
 * <p>The <em>flow</em> through an importance is how often an unsplit run rises past it. RESTART does best when about
 * as many trials enter each level, so the trials of a level are inversely proportional to its flow.
 */
final class CrossingFlows implements TrialObserver {

    /** The sums for one value of the importance. The first three are differences to the next higher value. */
    private static final class Cell {
        double flow;
        double forcedFlow;
        double crossings;
        double time;
        double work;

        void add(Cell other) {
            flow += other.flow;
            forcedFlow += other.forcedFlow;
            crossings += other.crossings;
            time += other.time;
            work += other.work;
        }
    }

    final MissedPaths missedPaths;

    private Map<Double, Cell> cells = new HashMap<>();

    /** Values are rounded down to multiples of this power of 2 once there are too many; else it is 0. */
    private double grid;

    private long levelCrossings;
    private final double[] hitsByOrigin;
    private double hits;
    private double squaredHits;
    private double agedHits;
    private double dwelling;
    private double agedDwelling;
    private double longestTimeToEvent;

    CrossingFlows(int candidates) {
        missedPaths = new MissedPaths(candidates);
        hitsByOrigin = new double[candidates];
    }

    @Override
    public void moved(double from, double to, int fromLevel, int toLevel, double weight, boolean forced) {
        levelCrossings += toLevel - fromLevel;
        cross(from, to, weight, forced);
    }

    @Override
    public void hit(double from, double weight, double age, boolean forced, int origin) {
        cross(from, Double.POSITIVE_INFINITY, weight, forced);
        hits += weight;
        if (origin >= 0) {
            hitsByOrigin[origin] += weight;
        }
        squaredHits += weight * weight;
        agedHits += weight * age;
    }

    @Override
    public void stayed(double importance, double weight, double span) {
        Cell cell = cell(importance);
        cell.time += weight * span;
        cell.work += weight;
    }

    @Override
    public void dwelt(double weightedSpan, double age) {
        dwelling += weightedSpan;
        agedDwelling += weightedSpan * age;
        longestTimeToEvent = Math.max(longestTimeToEvent, age);
    }

    @Override
    public void happened(int candidate, int level) {
        missedPaths.happened(candidate, level);
    }

    @Override
    public void unnoticed(int candidate, int level, double share, double weight) {
        missedPaths.unnoticed(candidate, level, share, weight);
    }

    @Override
    public void raised(int candidate, int level, double followed, double weight) {
        missedPaths.raised(candidate, level, followed, weight);
    }

    @Override
    public void fast(int candidate, boolean brief) {
        missedPaths.fast(candidate, brief);
    }

    @Override
    public void pending(int candidate) {
        missedPaths.pending(candidate);
    }

    /** As many hits of equal weight would say as much. */
    double effectiveHits() {
        return hits > 0 ? hits / (squaredHits / hits) : 0;
    }

    /** The share of the rare event that came about in side trials of this candidate. */
    double shareOf(int candidate) {
        return hits > 0 ? hitsByOrigin[candidate] / hits : 0;
    }

    /** The mean time from the first split to the rare event. */
    double meanTimeToEvent() {
        return Math.max(hits > 0 ? agedHits / hits : 0, dwelling > 0 ? agedDwelling / dwelling : 0);
    }

    /** The longest time from the first split to an instant in the rare event. */
    double longestTimeToEvent() {
        return longestTimeToEvent;
    }

    /** The highest importance seen. */
    double summit() {
        return cells.keySet().stream()
                .filter(value -> value < Double.POSITIVE_INFINITY)
                .max(Double::compare)
                .orElse(Double.NEGATIVE_INFINITY);
    }

    /** The work that one crossing of a threshold brings, given what the runs took beyond that of unsplit ones. */
    double workPerCrossing(double extraWork, int costOfCopy) {
        return Math.max(
                RestartConstants.LEAST_CROSSING_WORK + 2 * costOfCopy,
                levelCrossings < RestartConstants.LEAST_CROSSINGS ? 0 : extraWork / (double) levelCrossings);
    }

    /**
     * The thresholds for further runs.
     *
     * @param entries how many trials should enter each level in one run
     * @param push a further factor for the highest level, to get past a step that nothing has taken yet
     */
    Thresholds thresholds(int runs, double entries, double push, SideTrials sideTrials) {
        TreeMap<Double, Cell> sorted = new TreeMap<>(cells);
        double[] values =
                sorted.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        Cell[] above = new Cell[values.length + 1];
        double[] flows = new double[values.length + 1];
        above[values.length] = new Cell();
        // From the top down the sums grow, so tiny flows do not drown in the rounding of large ones.
        for (int i = values.length - 1; i >= 0; i--) {
            above[i] = new Cell();
            above[i].add(above[i + 1]);
            above[i].add(cell(values[i]));
            flows[i] = Math.max(flows[i + 1], above[i].flow / runs);
        }
        List<Integer> steps = new ArrayList<>(List.of(0));
        List<Double> trials = new ArrayList<>(List.of(1.0));
        for (int i = 1;
                i < values.length
                        && values[i] < Double.POSITIVE_INFINITY
                        && steps.size() < RestartConstants.MOST_LEVELS;
                i++) {
            // Below the median a threshold would only repeat the usual course of a run.
            if (above[i].work < above[0].work / 2
                    && above[i].crossings >= RestartConstants.LEAST_CROSSINGS
                    && flows[i] > 0) {
                boolean last = above[i + 1].crossings < 1;
                boolean natural = !last && flows[i + 1] > 0 && above[i + 1].forcedFlow < above[i + 1].flow / 2;
                // A hard step that only chance can take needs more trials below it.
                double wanted = entries / flows[i] * (last ? push : natural ? Math.sqrt(flows[i] / flows[i + 1]) : 1);
                if (wanted >= RestartConstants.LEAST_FACTOR * trials.get(trials.size() - 1)
                        && wanted < RestartConstants.MOST_TRIALS) {
                    steps.add(i);
                    trials.add(wanted);
                }
            }
        }
        steps.add(values.length);
        Thresholds thresholds = new Thresholds(
                new double[trials.size()], new double[trials.size()], new double[trials.size()], sideTrials);
        for (int level = 0; level < trials.size(); level++) {
            double time = (above[steps.get(level)].time - above[steps.get(level + 1)].time) / runs * trials.get(level);
            thresholds.thresholds()[level] = level == 0 ? Double.NEGATIVE_INFINITY : values[steps.get(level)];
            thresholds.trials()[level] = trials.get(level);
            thresholds.inspections()[level] = time > 0
                    ? RestartConstants.INSPECTIONS_PER_ENTRY * entries / time
                    : level > 0 ? thresholds.inspections()[level - 1] : 0;
        }
        return thresholds;
    }

    private void cross(double from, double to, double weight, boolean forced) {
        Cell change = new Cell();
        change.flow = weight;
        change.forcedFlow = forced ? weight : 0;
        change.crossings = weight > 0 ? 1 : 0;
        cell(to).add(change);
        change.flow = -change.flow;
        change.forcedFlow = -change.forcedFlow;
        change.crossings = -change.crossings;
        cell(from).add(change);
    }

    private Cell cell(double importance) {
        Cell cell = cells.get(rounded(importance));
        if (cell == null && cells.size() >= RestartConstants.MOST_CELLS) {
            coarsen();
        }
        return cell != null ? cell : cells.computeIfAbsent(rounded(importance), value -> new Cell());
    }

    private double rounded(double importance) {
        return (grid == 0 ? importance : Math.floor(importance / grid) * grid) + 0.0;
    }

    private void coarsen() {
        double[] finite = cells.keySet().stream()
                .mapToDouble(Double::doubleValue)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double spacing = (finite[finite.length * 3 / 4] - finite[finite.length / 4])
                * RestartConstants.CELL_SPREAD
                / RestartConstants.MOST_CELLS;
        grid = Math.max(2 * grid, Math.scalb(1.0, Math.getExponent(spacing)));
        Map<Double, Cell> fine = cells;
        cells = new HashMap<>();
        fine.forEach((value, cell) ->
                cells.computeIfAbsent(rounded(value), key -> new Cell()).add(cell));
    }
}
