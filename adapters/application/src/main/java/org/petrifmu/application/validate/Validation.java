package org.petrifmu.application.validate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.study.Methods;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;

/** A set of cases, sorted into the fewest runs. */
public final class Validation {
    /** What cases must have in common to share a run. */
    private record Key(
            Path file,
            Map<String, String> set,
            @Nullable Double step,
            String method,
            double maxSeconds,
            Case.@Nullable WorkCounter effort) {
        static Key of(Case each) {
            Map<String, String> set = new TreeMap<>();
            each.model().set().forEach((name, value) -> set.put(name, value.value()));
            return new Key(
                    each.model().file().normalize(),
                    set,
                    each.model().step(),
                    each.method(),
                    each.effort().maxSeconds(),
                    each.method().equals(Methods.NUMERICAL) ? null : each.effort());
        }
    }

    private final List<Case> cases;
    private final List<CaseRun> trials = new ArrayList<>();

    /** Reads every model, so that no error waits behind a long run. Throws a {@link BadInputException} with all. */
    public Validation(List<Case> cases, Diagnostics diagnostics) {
        this.cases = List.copyOf(cases);
        Map<Key, List<Case>> runs = new LinkedHashMap<>();
        for (Case each : cases) {
            if (each.outOfReach().isEmpty()) {
                runs.computeIfAbsent(Key.of(each), key -> new ArrayList<>()).add(each);
            }
        }
        for (List<Case> shared : runs.values()) {
            Diagnostics found = new Diagnostics();
            try {
                trials.add(CaseRun.of(shared, found));
            } catch (BadInputException e) {
                diagnostics.errors(e.errors());
            }
            diagnostics.warningsOf(found);
        }
        diagnostics.throwIfErrors();
    }

    public int runs() {
        return trials.size();
    }

    /** An outcome for each case, in their order. {@code progress} hears of each run before it starts. */
    public List<Outcome> run(int threads, Consumer<String> progress) {
        IdentityHashMap<Case, Outcome> outcomes = new IdentityHashMap<>();
        for (int i = 0; i < trials.size(); i++) {
            CaseRun trial = trials.get(i);
            progress.accept("[" + (i + 1) + "/" + trials.size() + "] " + trial.label());
            trial.run(threads).forEach(outcome -> outcomes.put(outcome.of(), outcome));
        }
        return cases.stream()
                .map(each -> outcomes.getOrDefault(each, Outcome.outOfReach(each)))
                .toList();
    }
}
