package org.petrifmu.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.net.Limits;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.TimeUnit;

class AutomaticMethodTest {
    /** Converges, gives up or refuses, as it is told. */
    private record Fake(String name, String outcome) implements Method {
        @Override
        public Set<Query.Kind> answers() {
            return EnumSet.allOf(Query.Kind.class);
        }

        @Override
        public List<String> obstacles(Study study) {
            return List.of();
        }

        @Override
        public Result run(Study study, Monitor monitor) {
            if (outcome.equals("refuses")) {
                throw new NotApplicableException(name, List.of("too many states"));
            }
            return new Result(
                    name,
                    Map.of(),
                    outcome.equals("converges"),
                    0,
                    0,
                    OptionalLong.empty(),
                    List.of(),
                    List.of(),
                    List.of(new Levels("m", "", List.of())));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "converges, converges, restart",
        "gives up, converges, reserve",
        "gives up, gives up, restart",
        "gives up, refuses, restart"
    })
    void reserveAnswersOnlyWhereRestartCannot(String restart, String reserve, String chosen) {
        Net net = new Net(
                "net",
                "",
                TimeUnit.SECOND,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Limits.DEFAULT,
                Location.NONE);
        Method automatic = new AutomaticMethod(
                new Fake("numerical", "refuses"),
                new Fake("plain", "converges"),
                new Fake("restart", restart),
                List.of(new Fake("reserve", reserve)));
        Result result = automatic.run(Study.of(net, Settings.defaults()), Monitor.NONE);
        assertThat(result.method()).isEqualTo(chosen);
        assertThat(result.notes().get(0)).containsIgnoringCase(chosen).contains("too many states");
    }
}
