package org.petrifmu.engine.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.engine.spec.TransitionBuilder;

class QuantitiesTest {
    private static final NetBuilder BASE = net().timeUnit("h").places("Ok", 1, "Failed", 0);
    private static final NetBuilder LABELLED = BASE.parameters("fit", 500)
            .unit("FIT")
            .parameters("lam", 1e-6)
            .unit("1/h")
            .parameters("ms", 10)
            .unit("ms")
            .parameters("mttf", 1000)
            .unit("h")
            .parameters("life", 15)
            .unit("years")
            .parameters("year", 8766)
            .unit("h")
            .parameters("nano", 1e-9, "dc", 0.99, "q", "500 FIT", "span", "90 min")
            .inputs("age", 0)
            .unit("h")
            .inputs("idle", 0)
            .unit("s")
            .inputs("load", 1, "hot", false)
            .table("curve", List.of(0, 1), List.of(1, 4), null)
            .table("perHour", List.of(0, 1), List.of(1e-9, 4e-9), null)
            .definitions("both", "fit * Ok", "converted", "fit * nano")
            .reward("down", "Failed")
            .impulseReward("count", "fail", 1)
            .transition("fail", rate(1).in("Ok").out("Failed"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            h   | 500 FIT            | 5e-7    | 1/h
            h   | 90 min             | 1.5     | h
            h   | 15 years           | 131490  | h
            h   | 2 Weeks            | 336     | h
            s   | 10ms               | 0.01    | s
            s   | 5 µs               | 5e-6    | s
            s   | 36 FIT             | 1e-11   | 1/s
            min | 1.5e1 h            | 900     | min
            min | 2 Hz               | 120     | 1/min
            d   | 1e-3/h             | 0.024   | 1/d
            d   | 1e-3 /h            | 0.024   | 1/d
            d   | 1e-3 1/h           | 0.024   | 1/d
            d   | 2 per hour         | 48      | 1/d
            h   | 1 / 30 min         | 2       | 1/h
            h   | 1 d / 2 h          | 12      | ""
            d   | 1e-3 h^-1          | 0.024   | 1/d
            h   | -(2 d) ^ 2         | -2304   | ""
            h   | min(2 min, 1 s) * 0 + min(3 h, 2 d) | 3 | h
            """)
    void aQuantityIsItsValueInTheNetsUnit(String timeUnit, String text, double value, String unit) {
        Parameter parameter = BASE.timeUnit(timeUnit)
                .parameters("x", text)
                .build()
                .parameters()
                .get(0);
        assertThat(parameter.nominal()).isEqualTo(value);
        assertThat(parameter.unit()).isEqualTo(unit);
        assertThat(parameter.isSettable()).isTrue();
    }

    @Test
    void namesThatLookLikeUnitsKeepTheirMeaning() {
        Net net = BASE.parameters(
                        "h", 4, "s", 5, "min", 6, "FIT", 7, "x", "8/h + 10 /s + min(min, FIT) * 2", "y", "h * 2 h")
                .build();
        assertThat(net.parameters()).map(Parameter::nominal).containsExactly(4.0, 5.0, 6.0, 7.0, 16.0, 8.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            5 m          | 'm' is no unit of time or rate
            5 Ms         | 'Ms' is no unit
            5 per km     | 'per km' is no unit
            (2 + 3) h    | a unit can only follow a number
            1 / d        | unknown name 'd'
            1/2 h + 1 h  | a rate and a time cannot be added
            10^3 h       | an exponent is a time
            2 h^2        | the power could be the unit's
            2 / 1e-6/h   | could be read in two ways
            1e308 years  | too large
            """)
    void aBadQuantityIsRefused(String text, String message) {
        assertThatThrownBy(BASE.parameters("x", text)::build)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rate  | fit                       | give parameter 'fit' the value '500 FIT' and drop its 'unit'
            rate  | fit * Ok                  | 'fit' is labelled FIT but is used as a value in 1/h
            rate  | 2 * fit * (1 - dc)        | 'fit' is labelled FIT
            rate  | fit * 1e9                 | 'fit' is labelled FIT
            rate  | fit * if(hot, 10, 1)      | 'fit' is labelled FIT
            rate  | fit * (1 + load)          | 'fit' is labelled FIT
            rate  | fit * curve(load)         | 'fit' is labelled FIT
            rate  | if(hot, fit, 0)           | 'fit' is labelled FIT
            rate  | fit + lam                 | meets a value in 1/h
            rate  | converted + fit           | 'fit' is labelled FIT
            rate  | both                      | 'fit' is labelled FIT
            rate  | 1 / life                  | 'life' is labelled years
            rate  | lam * (idle > 2 h)        | 'idle' is labelled s but meets a value in h
            rate  | lam * exp(-fit * age)     | 'fit' is labelled FIT
            rate  | mttf                      | is a time, but a rate is needed
            rate  | 10 ms * Ok                | is a time, but a rate is needed
            rate  | 1 / q                     | is a time, but a rate is needed
            rate  | q * span                  | is a pure number, but a rate is needed
            delay | deterministic(ms)         | 'ms' is labelled ms but is used as a value in h
            delay | uniform(ms / 2, 2 * ms)   | 'ms' is labelled ms
            delay | weibull(life, 2)          | 'life' is labelled years
            delay | lognormal(log(ms), 0.3)   | 'ms' is labelled ms
            delay | mixture(0.5, deterministic(1), 0.5, erlang(2, ms)) | 'ms' is labelled ms
            delay | exponential(lam)          | is a rate, but a time is needed
            delay | exponential(2 * q)        | is a rate, but a time is needed
            delay | deterministic(1/2 h)      | is a rate, but a time is needed
            delay | weibull(2, 400 h)         | 'shape' is a time
            delay | lognormal(10 ms, 0.3)     | the logarithm of the median
            """)
    void aTimingThatContradictsItsUnitsIsRefused(String key, String text, String message) {
        assertRefused(LABELLED.transition("t", timing(key, text)), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rate  | fit * 1e-9
            rate  | fit / 1e9 * Ok
            rate  | fit * 2e-9
            rate  | fit / 1000 / 1000 / 1000
            rate  | fit * 10^-9
            rate  | fit * 1 FIT
            rate  | fit * nano + lam
            rate  | converted + q
            rate  | fit * load
            rate  | fit * perHour(load)
            rate  | lam * 1e-9
            rate  | 1e-9 * age
            rate  | 2 / mttf * (age / mttf)^1.5
            rate  | 1 / (life * year)
            rate  | q * (1 + age / 1000 h) * Ok
            rate  | 2 / span
            rate  | lam * (idle > 7200)
            delay | deterministic(ms / 3.6e6)
            delay | deterministic(ms / 1000 / 3600)
            delay | deterministic(ms * 1 ms)
            delay | weibull(life * 8760, 2)
            delay | weibull(life * year, 2, 90 min)
            delay | exponential(1 / q)
            delay | uniform(0, span + 1)
            delay | lognormal(log(10 ms) - 0.045, 0.3)
            delay | lognormal(log(ms) - log(3.6e6), 0.3)
            """)
    void aFactorThatMightConvertRaisesNoAlarm(String key, String text) {
        assertThat(LABELLED.transition("t", timing(key, text)).build().transitions())
                .hasSize(2);
    }

    @Test
    void aWrongTimeUnitIsTheOnlyError() {
        assertThatThrownBy(LABELLED.timeUnit("hours").transition("t", rate("lam"))::build)
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        e -> assertThat(e.errors()).map(Diagnostic::element).containsExactly("time_unit"));
    }

    @Test
    void aSpeedMayConvert() {
        assertThat(LABELLED.transition("t", rate("fit").speed("nano"))
                        .transition("u", delay("deterministic(ms)").speed(3.6e6))
                        .build()
                        .transitions())
                .hasSize(3);
        assertRefused(LABELLED.transition("t", rate("fit").speed(2)), "'fit' is labelled FIT");
        assertRefused(
                LABELLED.transition("t", delay("deterministic(q)").speed("load")), "is a rate, but a time is needed");
    }

    @Test
    void labelsAreHeldToTheNetsUnitAndToTheirOwnValue() {
        assertRefused(
                BASE.timeUnit("s").parameters("lam", 1e-6).unit("1/h").transition("t", rate("lam")),
                "as a value in 1/s");
        assertRefused(
                BASE.parameters("lam", "500 FIT").unit("FIT").transition("t", rate("lam")), "its value is in 1/h");
        assertRefused(
                BASE.drawnParameter("lam", "uniform(100, 900)").unit("FIT").transition("t", rate("lam")),
                "'lam' is labelled FIT");
        assertRefused(LABELLED.outputs("x", "mttf").unit("min"), "is labelled min, but its value is in h");
        assertRefused(LABELLED.reward("x", "Failed > 0").unit("min"), "is labelled min, but its value is in h");
        assertThat(LABELLED.reward("y", "60 * Failed")
                        .unit("min")
                        .outputs("x", "q / 1 FIT")
                        .unit("FIT")
                        .build()
                        .outputs())
                .hasSize(1);
    }

    @Test
    void aLabelFollowsAValueIntoASubnet() {
        NetBuilder part =
                net().places("Up", 1).transition("t", rate("r").in("Up")).parameters("r", 1);
        assertRefused(LABELLED.subnets("part", 3, part, "r", "fit * index"), "'fit' is labelled FIT");
        assertRefused(
                LABELLED.subnets("part", 3, part.unit("1/h"), "r", "fit"), "is labelled 1/h, but its value is in FIT");
        assertRefused(LABELLED.subnets("part", 3, part, "r", "10 ms"), "is a time, but a rate is needed");
        assertThat(BASE.subnets("part", 2, part, "r", "index * 500 FIT").build().parameters())
                .map(Parameter::nominal)
                .containsExactly(5e-7, 1e-6);
    }

    @Test
    void aValueFromOutsideIsCheckedAgainstTheOneThatItReplaces() {
        NetSpec spec = LABELLED.transition("t", rate("q + converted")).spec();
        for (Map<String, Text> set : List.of(Map.of("fit", Text.of("600 FIT")), Map.of("q", Text.of("1 h")))) {
            assertThatThrownBy(() -> NetResolver.resolve(spec, set, new Diagnostics()))
                    .isInstanceOf(BadInputException.class);
        }
        for (String value : List.of("600", "6e-7", "600 FIT")) {
            Diagnostics diagnostics = new Diagnostics();
            Net net = NetResolver.resolve(spec, Map.of("q", Text.of(value)), diagnostics);
            assertThat(diagnostics.warnings().stream().anyMatch(each -> each.code() == Code.UNIT))
                    .isEqualTo(value.equals("600"));
            assertThat(net.parameters())
                    .filteredOn(each -> each.name().equals("q"))
                    .map(Parameter::unit)
                    .containsExactly("1/h");
        }
    }

    /** Each query is given the value 0.004. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            reach(8000 h, Failed > 0) / 8000 h | FIT    | 500
            reach(8000, Failed > 0) / 8000     | FIT    | 500
            total(1 d, count) / 1 d            | 1/d    | 0.004
            throughput(fail)                   | 1/year | 35.064
            mean_time_to(Failed > 0)           | s      | 14.4
            total(1 year, down)                | min    | 0.24
            steady(Failed) * 1 d               | min    | 5.76
            """)
    void aMeasureIsConvertedButLaterOnesReadItInTheNetsUnit(String formula, String as, double expected) {
        List<Measure> measures = LABELLED.convertedMeasure("m", formula, as)
                .convertedMeasure("twice", "m + m", as)
                .build()
                .measures();
        assertThat(measures).map(Measure::unit).containsOnly(as);
        assertThat(measures.get(0).value().evaluate(query -> 0.004)).isCloseTo(expected, withinPercentage(1e-12));
        assertThat(measures.get(1).value().evaluate(query -> 0.004)).isCloseTo(2 * expected, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            reach(8000 h, Failed > 0)          | FIT   | ""     | the measure is a pure number; divide it by a time
            1 - at(5, Ok)                      | h     | ""     | the measure is a pure number
            total(1 year, count)               | FIT   | ""     | the measure is a pure number
            reach(8000, Failed > 0) / 8000     | h     | ""     | the measure is a rate
            2 * mean_time_to(Failed > 0)       | FIT   | ""     | the measure is a time
            throughput(fail)                   | km    | ""     | 'km' is no unit
            throughput(fail)                   | FIT   | 1/h    | converted to FIT but labelled 1/h
            fit * steady(Ok)                   | FIT   | ""     | 'fit' is labelled FIT
            reach(8000, Failed > 0) / 8000     | ""    | FIT    | write 'as: FIT' in place of 'unit: FIT'
            reach(mttf, Failed > 0) / mttf     | ""    | FIT    | write 'as: FIT'
            reach(8000, Failed > 0)            | ""    | FIT    | is a probability
            throughput(fail)                   | ""    | 1/year | write 'as: 1/year'
            mean_time_to(Failed > 0)           | ""    | years  | write 'as: years'
            mean_time_to(Failed > 0)           | ""    | 1/h    | its value is a time
            total(100, down)                   | ""    | min    | write 'as: min'
            reach(life, Failed > 0)            | ""    | ""     | 'life' is labelled years
            reach(500 FIT, Failed > 0)         | ""    | ""     | is a rate, but a time is needed
            fit * 8000 h                       | ""    | ""     | 'fit' is labelled FIT
            """)
    void aMeasureThatContradictsItsUnitsIsRefused(String formula, String as, String unit, String message) {
        assertRefused(
                (as.isEmpty() ? LABELLED.measures("m", formula) : LABELLED.convertedMeasure("m", formula, as))
                        .unit(unit),
                message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            reach(8000, Failed > 0) / 8000 * 1e9 | FIT
            reach(8000, Failed > 0) * 1.25e5     | FIT
            throughput(fail) / 1 FIT             | FIT
            fit * steady(Ok)                     | FIT
            reach(8760, Failed > 0)              | 1/year
            total(87600, count) / 10             | 1/year
            throughput(fail) * 1 year            | 1/year
            mean_time_to(Failed > 0) / 8760      | years
            mean_time_to(Failed > 0) / year      | years
            steady(Failed) * 525600              | min
            throughput(fail) * 35040             | h
            """)
    void aMeasureThatConvertsItselfKeepsItsLabel(String formula, String unit) {
        assertThat(LABELLED.measures("m", formula).unit(unit).build().measures())
                .map(Measure::unit)
                .containsExactly(unit);
    }

    private static TransitionBuilder timing(String key, String text) {
        return key.equals("rate") ? rate(text) : delay(text);
    }

    private static void assertRefused(NetBuilder net, String message) {
        assertThatThrownBy(net::build)
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        e -> assertThat(e.errors()).map(Diagnostic::code).containsOnly(Code.UNIT))
                .hasMessageContaining(message);
    }

    private static List<Code> warnings(NetBuilder net, Map<String, Text> set) {
        Diagnostics diagnostics = new Diagnostics();
        NetResolver.resolve(net.spec(), set, diagnostics);
        return diagnostics.warnings().stream().map(Diagnostic::code).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "200, 300 FIT, true",
        "1, 2 years, true",
        "2e-7, 300 FIT, false",
        "8760, 2 years, false",
        "8, 10 min, false",
        "0, 10 ms, false"
    })
    void aQuantityInPlaceOfAPlainNumberOfThatUnitIsPointedOut(String declared, String given, boolean warns) {
        assertThat(warnings(BASE.parameters("x", declared), Map.of("x", Text.of(given)))
                        .contains(Code.UNIT))
                .isEqualTo(warns);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "reach(8000, Ok == 0) / 8000 * 1e9 | FIT | true",
                "mean_time_to(Ok == 0) / 8760 | years | true",
                "reach(8760, Ok == 0) / 8760 | 1/year | false",
                "mean_time_to(Ok == 0) / 2 | years | false"
            })
    void aSecondConversionIsPointedOut(String formula, String as, boolean warns) {
        assertThat(warnings(BASE.convertedMeasure("m", formula, as), Map.of()).contains(Code.UNIT))
                .isEqualTo(warns);
    }

    @ParameterizedTest
    @CsvSource({"failures/year", "demands per year"})
    void aLabelThatNamesWhatItCountsIsCheckedToo(String label) {
        assertThatThrownBy(BASE.parameters("lam", 0.1)
                        .unit(label)
                        .transition("fail", rate("lam").in("Ok"))::build)
                .hasMessageContaining("converts nothing");
    }
}
