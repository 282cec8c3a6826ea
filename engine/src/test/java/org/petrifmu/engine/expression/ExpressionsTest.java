package org.petrifmu.engine.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.engine.spec.NetBuilder.net;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.compile.Formulas;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.simulation.EnginePlayer;
import org.petrifmu.engine.simulation.Player;

class ExpressionsTest {
    private static Player evaluating(String expression) {
        return EnginePlayer.of(net().parameters("three", 3)
                .inputs("half", 0.5)
                .enumInput("gear", "high", List.of("off", "low", "high"))
                .enumInput("fan", "off", List.of("on", "off"))
                .table("curve", List.of(0, 1, 3), List.of(10, 20, 0), "linear")
                .table("stairs", List.of(0, 1, 3), List.of(10, 20, 0), "hold")
                .places("Two", 2, "Empty", 0, "odd name", 7)
                .realOutput("result", expression));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + Two * three | 7
            10 - Two - three | 5
            12 / Two / three | 2
            1 / Two | 0.5
            -Two^2 | -4
            Two^three^2 | 512
            Two^-1 | 0.5
            '#Two + `odd name`' | 9
            (Two > 1) + (Two >= 2) + (Two < 2) + (Two <= 1) + (Two == 2) + (Two != 2) | 3
            not Two == 3 | 1
            Two > 0 or Empty > 0 and false | 1
            Two and three | 1
            Empty > 0 and Two / Empty > 1 | 0
            Empty == 0 or sqrt(-Two) > 1 | 1
            if(Empty > 0, log(-Two), half) | 0.5
            min(three, Two, 5) + max(half, Empty) | 2.5
            abs(-Two) + floor(-half) + ceil(half) + sqrt(8 * Two) | 6
            log(exp(Two)) | 2
            curve(half) + curve(Two) | 25
            curve(-Two) + curve(5 * Two) | 10
            stairs(half) + stairs(Two / 2) + stairs(Two) | 50
            (gear == off) + 2 * (fan == off) + 4 * (low < gear) | 6
            gear.off + 10 * fan.off + high | 12
            """)
    void meansWhatAnEngineerExpects(String expression, double expected) {
        assertThat(evaluating(expression).get("result")).isCloseTo(expected, within(1e-14));
    }

    @Test
    void aDefinitionPassesOnNamedValuesThatAreAlsoPlaces() {
        Player net = EnginePlayer.of(net().definitions("state", "if(Failed > 0, state.Failed, Ok)")
                .places("Ok", 5, "Failed", 0)
                .enumOutput("state", "state", List.of("Ok", "Failed"))
                .outputs("stopped", "state == Failed", "running", "Ok == state"));
        assertThat(net.get("state")).isZero();
        assertThat(net.get("stopped")).isZero();
        assertThat(net.get("running")).isOne();
    }

    @Test
    void undefinedValueDoesNotPassAsFalse() {
        assertThatThrownBy(() -> evaluating("if(sqrt(-Two) > 1, 1, 0)").start(0))
                .hasMessageContaining("output 'result'")
                .hasMessageContaining("NaN");
    }

    /** Conditions that cannot be NaN compile to jumps; overflow and division must not slip in among them. */
    @Test
    void compiledCodeAgreesWithAWalkOfTheTree() {
        Net net = net().parameters("big", 1e308)
                .inputs("x", -1e308)
                .places("Empty", 0, "Two", 2)
                .build();
        Random random = new Random(1);
        List<Expression> expressions =
                Stream.generate(() -> randomExpression(random, 4)).limit(3000).toList();
        Formulas formulas = new Formulas(net, expressions);
        int[] marking = {0, 2};
        double[] values = {1e308, -1e308};
        int undefined = 0;
        for (int i = 0; i < expressions.size(); i++) {
            double expected = expressions
                    .get(i)
                    .evaluate(leaf -> leaf.operator() == Operator.PLACE
                            ? marking[leaf.index()]
                            : values[leaf.operator() == Operator.INPUT ? 1 : 0]);
            assertThat((Double) formulas.evaluate(i, marking, values))
                    .as("%s", expressions.get(i))
                    .isEqualTo((Double) expected);
            undefined += Double.isNaN(expected) ? 1 : 0;
        }
        assertThat(undefined).isBetween(100, 1500);
    }

    private static Expression randomExpression(Random random, int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            return switch (random.nextInt(4)) {
                case 0 -> Expression.constant(random.nextInt(4) - 1);
                case 1 -> Expression.place(random.nextInt(2));
                case 2 -> Expression.reference(Operator.PARAMETER, 0, ValueType.REAL);
                default -> Expression.reference(Operator.INPUT, 0, ValueType.REAL);
            };
        }
        Operator operator = Operator.values()[random.nextInt(Operator.NEGATE.ordinal(), Operator.values().length)];
        return Expression.of(
                operator,
                Stream.generate(() -> randomExpression(random, depth - 1))
                        .limit(operator.arity())
                        .toArray(Expression[]::new));
    }

    @Test
    void sumOfThousandsOfTermsCompiles() {
        String sum =
                IntStream.rangeClosed(1, 20_000).mapToObj(i -> i + " * Two").collect(Collectors.joining(" + "));
        assertThat(evaluating(sum).get("result")).isEqualTo(20_000.0 * 20_001);
    }

    @Test
    void branchesTakeNamedValuesWhileConditionsTakeDefinitions() {
        Player net = EnginePlayer.of(net().definitions("failed", "Down > 0", "state", "if(failed, failed, ok)")
                .places("Down", 1)
                .enumOutput("direct", "if(failed, failed, ok)", List.of("ok", "worn", "failed"))
                .outputs("indirect", "state"));
        assertThat(net.get("direct")).isEqualTo(2);
        assertThat(net.get("indirect")).isEqualTo(2);
    }
}
