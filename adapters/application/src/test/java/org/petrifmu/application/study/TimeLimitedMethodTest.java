package org.petrifmu.application.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.StopWarning;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Dispatcher;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.scenario.Scenarios;

class TimeLimitedMethodTest {
    private static final Study STUDY = Study.of(
            NetFile.load(Scenarios.net(Path.of("two_of_three")), Map.of(), new Diagnostics()),
            Settings.defaults().withMaxSeconds(1));

    private record Scripted(Function<Monitor, Result> script) implements Method {
        @Override
        public String name() {
            return "scripted";
        }

        @Override
        public Set<Query.Kind> answers() {
            return Set.of();
        }

        @Override
        public Result run(Study study, Monitor monitor) {
            return script.apply(monitor);
        }
    }

    private static Result done() {
        return new Result("scripted", Map.of(), true, 0, 0, OptionalLong.empty(), List.of(), List.of());
    }

    @Test
    void leavesBehindAMethodThatIsStillPreparingAndTellsItToStop() {
        CompletableFuture<Boolean> prepared = new CompletableFuture<>();
        CompletableFuture<Boolean> told = new CompletableFuture<>();
        Method method = new Scripted(monitor -> {
            prepared.join();
            told.complete(monitor.stopRequested());
            return done();
        });

        Result result = new TimeLimitedMethod(method, () -> true).run(STUDY, Monitor.NONE);
        prepared.complete(true);

        assertThat(result.measures().values()).containsOnly(Estimate.NOT_REACHED);
        assertThat(result.warnings()).containsExactly(StopWarning.atTimeLimit(1));
        assertThat(told.join()).isTrue();
    }

    @Test
    void waitsForAMethodThatSamples() {
        AtomicBoolean sampling = new AtomicBoolean();
        CompletableFuture<Boolean> foundOverdue = new CompletableFuture<>();
        Method method = new Scripted(monitor -> {
            ((Dispatcher) monitor).runner("scripted", List.of()).close();
            sampling.set(true);
            foundOverdue.join();
            LockSupport.parkNanos(50_000_000);
            return done();
        });

        Result result = new TimeLimitedMethod(method, () -> sampling.get() && foundOverdue.complete(true))
                .run(STUDY, Monitor.NONE);

        assertThat(result.converged()).isTrue();
    }

    @Test
    void passesOnARefusal() {
        Method method = new Scripted(monitor -> {
            throw new NotApplicableException("scripted", List.of("no"));
        });

        assertThatThrownBy(() -> new TimeLimitedMethod(method, () -> false).run(STUDY, Monitor.NONE))
                .isInstanceOf(NotApplicableException.class);
    }
}
