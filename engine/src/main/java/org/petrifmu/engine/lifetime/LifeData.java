package org.petrifmu.engine.lifetime;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.jspecify.annotations.Nullable;

/** Observations in order of age, with ties merged and failures before suspensions. */
public final class LifeData {
    private static final Comparator<Observation> ORDER = (a, b) -> a.time() != b.time()
            ? Double.compare(a.time(), b.time())
            : a.failed() != b.failed() ? Boolean.compare(b.failed(), a.failed()) : Double.compare(a.end(), b.end());
    private static final GaussIntegrator SPREAD = new GaussIntegratorFactory().legendre(8, 0, 1);

    private final List<Observation> rows = new ArrayList<>();
    private final List<Observation> terms;
    private final List<Observation> recorded;
    private final UnrecordedSurvivors unrecorded;
    private double failures;
    private double suspensions;
    private double longest;
    private double firstFailure = Double.POSITIVE_INFINITY;
    private boolean exactFailures;
    private boolean clusteredFailures;

    public LifeData(List<Observation> observations) {
        this(observations, null, UnrecordedSurvivors.NONE);
    }

    private LifeData(
            List<Observation> observations, @Nullable List<Observation> recorded, UnrecordedSurvivors unrecorded) {
        this.unrecorded = unrecorded;
        List<Observation> sorted = new ArrayList<>(observations);
        sorted.sort(ORDER);
        boolean spread = false;
        for (Observation row : sorted) {
            int last = rows.size() - 1;
            if (last >= 0 && ORDER.compare(rows.get(last), row) == 0) {
                rows.set(last, row.withCount(row.count() + rows.get(last).count()));
            } else {
                rows.add(row);
            }
            longest = Math.max(longest, row.end());
            if (row.failed()) {
                failures += row.count();
                firstFailure = Math.min(firstFailure, row.end());
                exactFailures |= !row.isCluster();
                clusteredFailures |= row.isCluster();
            } else {
                suspensions += row.count();
                spread |= row.isCluster();
            }
        }
        terms = spread ? spreadSuspensions() : rows;
        this.recorded = recorded == null ? terms : recorded;
    }

    /** The estimated suspensions serve ranks and plots; the likelihood does without them. */
    LifeData with(UnrecordedSurvivors survivors, List<Observation> estimated) {
        List<Observation> all = new ArrayList<>(rows);
        all.addAll(estimated);
        return new LifeData(all, terms, survivors);
    }

    /** The terms without estimated suspensions. */
    List<Observation> recorded() {
        return recorded;
    }

    UnrecordedSurvivors unrecorded() {
        return unrecorded;
    }

    private List<Observation> spreadSuspensions() {
        List<Observation> spread = new ArrayList<>();
        for (Observation row : rows) {
            if (row.failed() || !row.isCluster()) {
                spread.add(row);
                continue;
            }
            for (int i = 0; i < SPREAD.getNumberOfPoints(); i++) {
                double age = row.time() + SPREAD.getPoint(i) * (row.end() - row.time());
                spread.add(Observation.suspension(age, row.count() * SPREAD.getWeight(i)));
            }
        }
        spread.sort(ORDER);
        return spread;
    }

    List<Observation> rows() {
        return rows;
    }

    /** The rows with each cluster of suspensions spread evenly over its ages, by Gauss's rule. */
    List<Observation> terms() {
        return terms;
    }

    public double failures() {
        return failures;
    }

    public double suspensions() {
        return suspensions;
    }

    public double units() {
        return failures + suspensions;
    }

    public double longest() {
        return longest;
    }

    /** The earliest age by which a unit is known to have failed. */
    public double firstFailure() {
        return firstFailure;
    }

    boolean hasExactFailures() {
        return exactFailures;
    }

    public boolean hasClusteredFailures() {
        return clusteredFailures;
    }

    boolean hasOverlappingClusters() {
        double reach = 0;
        for (Observation row : rows) {
            if (row.failed() && row.isCluster()) {
                if (row.time() < reach) {
                    return true;
                }
                reach = row.end();
            }
        }
        return false;
    }
}
