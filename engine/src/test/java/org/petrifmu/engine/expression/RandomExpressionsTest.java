package org.petrifmu.engine.expression;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.compile.EnablingFilters;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetBuilder;

/** Properties of the parser, and of the filters that stand in for guards. */
class RandomExpressionsTest {
    /** From the loosest binding to the tightest, as the manual lists them. */
    private static final List<Sign> SIGNS = List.of(
            new Sign(Operator.OR, " or ", 1, 1, 2),
            new Sign(Operator.AND, " and ", 2, 2, 3),
            new Sign(Operator.NOT, "not ", 3, 0, 3),
            new Sign(Operator.LESS, "<", 4, 5, 5),
            new Sign(Operator.AT_LEAST, ">=", 4, 5, 5),
            new Sign(Operator.UNEQUAL, "!=", 4, 5, 5),
            new Sign(Operator.ADD, "+", 5, 5, 6),
            new Sign(Operator.SUBTRACT, "-", 5, 5, 6),
            new Sign(Operator.MULTIPLY, "*", 6, 6, 7),
            new Sign(Operator.DIVIDE, "/", 6, 6, 7),
            new Sign(Operator.NEGATE, "-", 7, 0, 7),
            new Sign(Operator.POWER, "^", 8, 9, 7));

    private final Random random = new Random(1);

    /** {@code left} and {@code right} are how tightly an operand must bind to go without brackets. */
    private record Sign(Operator operator, String text, int binding, int left, int right) {}

    private record Written(Expression tree, String text, int binding) {
        String as(int needed) {
            return binding < needed ? "(" + text + ")" : text;
        }
    }

    @Test
    void aTreeWrittenWithTheFewestBracketsIsReadBack() {
        List<Written> all = Stream.generate(() -> written(4)).limit(500).toList();
        NetBuilder declared = net().places("A", 0, "B", 0);
        for (int i = 0; i < all.size(); i++) {
            declared = declared.outputs("o" + i, all.get(i).text());
        }
        Net net = declared.build();
        for (int i = 0; i < all.size(); i++) {
            assertThat(net.outputs().get(i).value())
                    .as(all.get(i).text())
                    .isEqualTo(all.get(i).tree());
        }
    }

    @Test
    void anyRowOfTokensIsReadOrRefusedAtAPlace() {
        int read = 0;
        for (int round = 0; round < 20_000; round++) {
            String text = Stream.generate(
                            () -> pick("a f( ( ) ) , = == < - + ^ not and # ` . e 1 0 1e400 1e-400 [1] ü 𝜆 !"))
                    .limit(1 + random.nextInt(6))
                    .collect(joining(random.nextBoolean() ? " " : ""));
            try {
                Parser.parse(text);
                read++;
            } catch (SyntaxException e) {
                assertThat(e.getMessage()).contains("at character");
            }
        }
        assertThat(read).isBetween(200, 19_000);
    }

    @Test
    void aGateIsOpenWhereItsGuardHoldsAndOnlyThereIfItDecides() {
        NetBuilder declared = net().places("A", 0, "B", 0);
        for (int t = 0; t < 500; t++) {
            String guard = Stream.generate(this::comparison)
                    .limit(1 + random.nextInt(3))
                    .collect(joining(" and "));
            declared = declared.transition("t" + t, rate(1).guard(guard));
        }
        Net net = declared.build();
        EnablingFilters filters = CompiledNet.of(net).filters();
        int[] tokens = {0, 1, 2, 3, 4, 9, 10, 30, 31, Integer.MAX_VALUE - 1, Integer.MAX_VALUE};
        int deciding = 0;
        for (int t = 0; t < net.transitions().size(); t++) {
            Expression guard = net.transitions().get(t).guard();
            boolean decides = (filters.flags(t) & EnablingFilters.DECIDES) != 0;
            deciding += decides ? 1 : 0;
            for (int i = 0; i < tokens.length * tokens.length; i++) {
                int[] marking = {tokens[i % tokens.length], tokens[i / tokens.length]};
                boolean holds = guard.evaluate(place -> marking[place.index()]) == 1;
                boolean open = filters.margins(t, marking) >= 0;
                if (holds != open && (holds || decides)) {
                    throw new AssertionError(guard + " at " + marking[0] + ", " + marking[1]);
                }
            }
        }
        assertThat(deciding).isBetween(50, 450);
    }

    private String comparison() {
        String side = pick("A B");
        for (int steps = random.nextInt(3); steps > 0; steps--) {
            side = "(" + either(side, pick("+ - * /"), pick("0.1 3 -1 0 1e308 1e-300 B")) + ")";
        }
        return either(side, pick("< <= > >= == !="), pick("0 1 2 0.3 3 -2 2147483647"));
    }

    private String either(String a, String sign, String b) {
        return random.nextBoolean() ? a + " " + sign + " " + b : b + " " + sign + " " + a;
    }

    private Written written(int depth) {
        if (depth == 0 || random.nextInt(6) == 0) {
            int place = random.nextInt(2);
            return new Written(Expression.place(place), place == 0 ? "A" : "#B", 9);
        }
        Sign sign = SIGNS.get(random.nextInt(SIGNS.size()));
        Written right = written(depth - 1);
        String tail = sign.text() + right.as(sign.right());
        if (sign.operator().arity() == 1) {
            return new Written(Expression.of(sign.operator(), right.tree()), tail, sign.binding());
        }
        Written left = written(depth - 1);
        return new Written(
                Expression.of(sign.operator(), left.tree(), right.tree()), left.as(sign.left()) + tail, sign.binding());
    }

    private String pick(String words) {
        String[] all = words.split(" ", -1);
        return all[random.nextInt(all.length)];
    }
}
