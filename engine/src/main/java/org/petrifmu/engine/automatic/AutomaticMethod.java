package org.petrifmu.engine.automatic;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Query;

/**
 * Solves numerically the measures for which that is possible and affordable, and samples the others. The first notes
 * of the result say which and why. Short of a time limit, the choice depends on the study alone and not on the
 * machine's speed.
 */
public final class AutomaticMethod implements Method {
    public static final String NAME = "auto";

    private final Method quick;
    private final Method numerical;
    private final Method plain;
    private final Method rareEvent;
    private final List<Method> reserves;

    /**
     * Chooses among these.
     *
     * @param quick the numerical method, with limits that make a refusal cheap
     * @param numerical the same, which refuses only what sampling would answer sooner
     * @param rareEvent a simulation that turns to a rare-event method where it has to
     * @param reserves are tried where splitting gives up
     */
    public AutomaticMethod(Method quick, Method numerical, Method plain, Method rareEvent, List<Method> reserves) {
        this.quick = quick;
        this.numerical = numerical;
        this.plain = plain;
        this.rareEvent = rareEvent;
        this.reserves = reserves;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Set<Query.Kind> answers() {
        return Stream.concat(numerical.answers().stream(), rareEvent.answers().stream())
                .collect(Collectors.toSet());
    }

    @Override
    public Result run(Study study, Monitor monitor) {
        check(study);
        if (study.settings().replications() > 0) {
            return plain.run(study, monitor).withFirstNote("Simulated, since a number of replications was given.");
        }
        if (study.net().measures().isEmpty()) {
            return numerical.run(study, monitor);
        }
        Attempts attempts = new Attempts(study.settings(), monitor);
        MeasureSet measures = study.net().measureSet();
        SolvingStage solving = new SolvingStage(study, quick, numerical, attempts);
        SamplingStage sampling = new SamplingStage(
                measures,
                study.decisive(),
                new SamplingStage.Samplers(
                        sampler(plain, study),
                        sampler(rareEvent, study),
                        reserves.stream().map(each -> sampler(each, study)).toList()),
                attempts);
        Answers answers = attempts.inPasses(() -> {
            Answers found = new Answers(measures, study.decisive());
            sampling.run(found, solving.run(found));
            return found;
        });
        sampling.afterInterruption(answers);
        return answers.result(attempts.stopWarning());
    }

    private static SamplingMethod sampler(Method method, Study study) {
        return (selection, settings, monitor) ->
                method.run(selection.from(study).with(settings), monitor);
    }

    /**
     * The same choice for a model that can only be run, such as a co-simulation.
     *
     * @param reason why it is not solved, to follow the word "since"
     * @param rareEvent null if the model's runs cannot be split
     */
    public static Result sample(
            MeasureSet measures,
            int decisive,
            Settings settings,
            String reason,
            SamplingMethod plain,
            @Nullable SamplingMethod rareEvent,
            Monitor monitor) {
        Attempts attempts = new Attempts(settings, monitor);
        SamplingStage sampling = new SamplingStage(
                measures, decisive, new SamplingStage.Samplers(plain, rareEvent, List.of()), attempts);
        Map<Integer, Unsolved> all = new TreeMap<>();
        Unsolved unsolved = new Unsolved(reason, List.of(), false);
        IntStream.range(0, measures.all().size()).forEach(measure -> all.put(measure, unsolved));
        return attempts.inPasses(() -> {
                    Answers found = new Answers(measures, decisive);
                    sampling.run(found, all);
                    return found;
                })
                .result(attempts.stopWarning());
    }
}
