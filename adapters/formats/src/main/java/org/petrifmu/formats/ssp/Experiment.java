package org.petrifmu.formats.ssp;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.formats.ssp.FmuLoader.Proposal;
import org.petrifmu.io.xml.XmlElement;

/**
 * Finds the times of a run. SSP has no place for a step, and need not give a stop time.
 *
 * @param proposals those of the system's FMUs
 */
record Experiment(XmlElement root, List<Proposal> proposals, Attributes attributes) {
    /** So many steps at least, where only the FMUs' stop time is known. */
    private static final int STEPS = 1000;

    /** Enters start, stop and step. What the caller does not need may be missing. */
    void enter(MappingBuilder tree, boolean needsStep, boolean needsStop) {
        XmlElement experiment = root.first("DefaultExperiment").orElse(root);
        OptionalDouble agreed = root.first("DefaultExperiment").isEmpty() ? commonStop() : OptionalDouble.empty();
        String stop = experiment.get("stopTime").strip().replaceFirst("^\\+?INF$", "");
        tree.at(experiment.location()).put("start", experiment.get("startTime")).put("stop", stop);
        if (needsStop && agreed.isPresent()) {
            tree.put("stop", agreed.getAsDouble());
            attributes.warning(
                    Code.ASSUMPTION,
                    root,
                    "states no stopTime, so the run stops at " + Numbers.format(agreed.getAsDouble())
                            + " s, as all its FMUs propose; --stop changes that");
        } else if (needsStop && stop.isEmpty()) {
            attributes.error(Code.MISSING, experiment, "states no finite stopTime; give one with --stop SECONDS");
        }
        if (!needsStep) {
            return;
        }
        List<Annotations.Step> steps = Annotations.steps(root);
        if (!steps.isEmpty()) {
            enterLeast(steps, tree);
        } else if (agreed.isPresent()) {
            double step = proposals.stream()
                    .mapToDouble(Proposal::step)
                    .filter(own -> own > 0)
                    .reduce(agreed.getAsDouble() / STEPS, Math::min);
            tree.put("step", step);
            attributes.warning(
                    Code.ASSUMPTION,
                    root,
                    "states no communication step, so " + Numbers.format(step)
                            + " s is tried; check the result with a smaller --step");
        } else {
            attributes.error(Code.MISSING, experiment, "states no communication step; give one with --step SECONDS");
        }
    }

    /** Present if every FMU proposes the same run from time 0. */
    private OptionalDouble commonStop() {
        double stop = proposals.isEmpty() ? Double.NaN : proposals.get(0).stop();
        boolean agree = proposals.stream()
                .allMatch(own -> own.stop() == stop && (own.start() == 0 || Double.isNaN(own.start())));
        return agree && stop > 0 && Double.isFinite(stop) ? OptionalDouble.of(stop) : OptionalDouble.empty();
    }

    private void enterLeast(List<Annotations.Step> steps, MappingBuilder tree) {
        Annotations.Step least = Collections.min(
                steps, Comparator.comparingDouble(step -> attributes.number(step.element(), step.attribute(), 0)));
        String seconds = least.element().get(least.attribute()).strip();
        tree.at(least.element().location()).put("step", seconds);
        steps.stream()
                .filter(Annotations.Step::isUpperLimit)
                .findFirst()
                .ifPresent(varied -> attributes.warning(
                        Code.ASSUMPTION,
                        varied.element(),
                        "OMSimulator would vary the step here, but this master keeps to " + seconds
                                + " s; check the result with a smaller --step"));
    }
}
