package org.petrifmu.formats.netfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.net.Parameter;

class FittedDelayTest {
    private static final String NET = """
            time_unit: h
            places: {Ok: 1}
            transitions:
              fail:
                in: Ok
                delay: {data: lives.csv, %s}
            measures: {reliability: "at(24, Ok)"}
            """;

    @TempDir
    Path folder;

    private Path net(String rows, String settings) throws IOException {
        Files.writeString(folder.resolve("lives.csv"), rows.replace('/', '\n'));
        return Files.writeString(folder.resolve("net.yaml"), NET.formatted(settings));
    }

    private static Parameter first(Path net) {
        return NetFile.load(net, Map.of(), new Diagnostics()).parameters().get(0);
    }

    @Test
    void theFitFollowsTheDataAndIsInTheNetsUnit() throws IOException {
        Parameter mean = first(net("days/1/3", "distribution: exponential"));
        assertThat(mean.name()).isEqualTo("fail_mean");
        assertThat(mean.nominal()).isEqualTo(48);
        assertThat(mean.unit()).isEqualTo("h");
        assertThat(mean.isSettable()).isTrue();
        assertThat(first(net("days/1/5", "distribution: exponential")).nominal())
                .isEqualTo(72);
        assertThat(first(net("1/4", "distribution: lognormal, unit: d")).nominal())
                .isCloseTo(Math.log(48), within(1e-7));
    }

    @Test
    void aSubnetsDataAreConvertedToTheTopNetsUnit() throws IOException {
        Path part = net("days/1/3", "distribution: exponential");
        Files.writeString(part, Files.readString(part).replace("time_unit: h\n", ""));
        Path top = Files.writeString(folder.resolve("top.yaml"), "time_unit: min\nsubnets: {part: {net: net.yaml}}");
        assertThat(first(top).nominal()).isEqualTo(2880);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hours/5       | distribution: weibull                      | the only failure is the longest time
            hours/5/-1    | distribution: weibull                      | lives.csv:3: column 'hours'
            miles/5/7     | distribution: weibull                      | give the transition a 'speed' in miles per h
            hours/5/7     | distribution: weibull, unit: d             | is in hours, but
            hours/5/7     | distribution: gamma                        | there is no distribution 'gamma'
            hours/5/7     | method: mle                                | the key 'distribution' is missing
            hours/5/7     | distribution: weibull, fix: {sigma: 1}     | no parameter 'sigma'
            t,s/5,1/7,0   | distribution: weibull                      | 'failed: 1' or 'failed: 0'
            """)
    void aFitThatDoesNotExistIsAnErrorAtItsLine(String rows, String settings, String message) throws IOException {
        Path net = net(rows, settings);
        assertThat(catchThrowableOfType(BadInputException.class, () -> first(net))
                        .errors())
                .singleElement()
                .asString()
                .contains("net.yaml:6: transition 'fail', delay: ", message);
    }
}
