package org.petrifmu.application.validate;

import java.util.List;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.system.SystemFiles;

/** One run of one method, for all the cases that share a model and its settings. */
abstract class CaseRun {
    final List<Case> cases;

    CaseRun(List<Case> cases) {
        this.cases = List.copyOf(cases);
    }

    /** Reads the model; throws a {@link BadInputException} for its errors and those of the cases' measures. */
    static CaseRun of(List<Case> cases, Diagnostics diagnostics) {
        return SystemFiles.isSystem(cases.get(0).model().file())
                ? new SystemCaseRun(cases, diagnostics)
                : new NetCaseRun(cases, diagnostics);
    }

    abstract List<Outcome> judge(Settings settings);

    final String label() {
        return cases.get(0).model().label() + ", " + cases.get(0).method();
    }

    /** An outcome for each case, in their order. A method that fails makes them all misses. */
    final List<Outcome> run(int threads) {
        Case.WorkCounter effort = cases.get(0).effort();
        try {
            return judge(Settings.defaults()
                    .withError(effort.error())
                    .withConfidence(Outcome.CONFIDENCE)
                    .withMaxSeconds(effort.maxSeconds())
                    .withSeed(effort.seed())
                    .withThreads(threads));
        } catch (NotApplicableException e) {
            return failed("the method does not apply: " + String.join("; ", e.reasons()));
        } catch (BadInputException | ComponentException e) {
            return failed("the run failed: " + e.getMessage());
        }
    }

    private List<Outcome> failed(String reason) {
        return cases.stream().map(each -> Outcome.failed(each, reason)).toList();
    }
}
