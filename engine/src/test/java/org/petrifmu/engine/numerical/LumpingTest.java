package org.petrifmu.engine.numerical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.engine.numerical.SolutionAssert.solve;
import static org.petrifmu.engine.numerical.SolutionAssert.study;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.simulation.TokenGame;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.statespace.StateText;

/** Interchangeable copies: against closed forms, and against the same nets with their copies told apart. */
class LumpingTest {
    private static final NetBuilder UNIT = net().parameters("lambda", 0.01)
            .places("Up", 1, "Down", 0)
            .transition("fail", rate("lambda").in("Up").out("Down"))
            .transition("repair", rate(0.1).in("Down").out("Up"));
    private static final double DOWN = 0.01 / 0.11;

    private static double atLeast(int k, int n, double p) {
        BinomialDistribution binomial = new BinomialDistribution(null, n, p);
        return IntStream.rangeClosed(k, n).mapToDouble(binomial::probability).sum();
    }

    @Test
    void fiftyCopiesAreFiftyOneStates() {
        double time = 0;
        double step = 0;
        for (int down = 0; down < 20; down++) {
            step = (1 + 0.1 * down * step) / (0.01 * (50 - down));
            time += step;
        }
        SolutionAssert solved = solve(net().subnets("u", 50, UNIT)
                        .measures("u", "steady(sum(u, Down) >= 30)", "mttf", "mean_time_to(sum(u, Down) >= 20)"))
                .isAbout("u", atLeast(30, 50, DOWN))
                .isAbout("mttf", time)
                .hasStates(51);
        assertThat(solved.result().notes()).anyMatch(note -> note.endsWith("50 copies of 'u'."));
    }

    @Test
    void meansOfSingleCopiesKeepAllLumped() {
        solve(net().subnets("u", 50, UNIT)
                        .measures(
                                "one",
                                "steady(u[7].Down)",
                                "two",
                                "steady(u[1].Down and u[50].Down)",
                                "flow",
                                "throughput(u[3].fail)",
                                "early",
                                "at(5, 1 - u[2].Up)"))
                .is("one", DOWN)
                .is("two", DOWN * DOWN)
                .is("flow", 0.1 * DOWN)
                .is("early", -DOWN * Math.expm1(-0.55))
                .hasStates(51);
    }

    @Test
    void aRewardWithManyImagesKeepsItsCopiesApart() {
        solve(net().subnets("u", 50, UNIT)
                        .measures(
                                "four",
                                "steady(u[1].Down and u[2].Down and u[3].Down and u[4].Down)",
                                "one",
                                "steady(u[9].Down)"))
                .is("four", Math.pow(DOWN, 4))
                .is("one", DOWN)
                .hasStates(5 * 47);
    }

    @Test
    void aConditionOnOneCopyKeepsThatCopyApart() {
        solve(net().subnets("u", 50, UNIT).measures("p", "reach(30, u[7].Down > 0)"))
                .is("p", -Math.expm1(-0.3))
                .hasStates(51);
    }

    @Test
    void ratesThatDependOnTheIndexSplitTheCopies() {
        solve(net().subnets("u", 30, UNIT, "lambda", "if(index <= 10, 0.02, 0.01)")
                        .measures("all", "steady(all(u, Up))"))
                .is("all", Math.pow(0.1 / 0.12, 10) * Math.pow(1 - DOWN, 20))
                .hasStates(11 * 21);
        solve(net().subnets("u", 4, UNIT, "lambda", "0.01 * index").measures("last", "steady(u[4].Down)"))
                .is("last", 0.04 / 0.14)
                .hasStates(16);
    }

    @Test
    void aCopyThatStartsDownIsKeptApart() {
        NetBuilder unit = UNIT.parameters("down", 0).places("Up", "1 - down", "Down", "down");
        solve(net().subnets("u", 20, unit, "down", "index == 1").measures("first", "at(5, u[1].Up)"))
                .is("first", -(1 - DOWN) * Math.expm1(-0.55))
                .hasStates(2 * 20);
    }

    @Test
    void nestedCopiesAndSeveralGroupsAreLumpedAtOnce() {
        NetBuilder rack = net().subnets("disk", 3, UNIT).definitions("lost", "sum(disk, Down) >= 2");
        solve(net().subnets("rack", 8, rack)
                        .subnets("fan", 5, UNIT)
                        .measures(
                                "p",
                                "steady(sum(rack, lost) >= 2 and any(fan, Up))",
                                "one",
                                "steady(rack[2].disk[3].Down)"))
                .isAbout("p", atLeast(2, 8, atLeast(2, 3, DOWN)) * (1 - Math.pow(DOWN, 5)))
                .is("one", DOWN)
                .hasStates(165 * 6);
    }

    @Test
    void erlangPhasesMoveWithTheirCopies() {
        NetBuilder unit =
                UNIT.transition("repair", delay("erlang(2, 10)").in("Down").out("Up"));
        solve(net().subnets("u", 30, unit).measures("u", "steady(sum(u, Down) >= 10)"))
                .isAbout("u", atLeast(10, 30, DOWN))
                .hasStates(31 * 32 / 2);
    }

    @Test
    void aSharedCrewGivesTheMachineRepairmanModel() {
        NetBuilder unit = UNIT.places("Crew", 0, "Busy", 0)
                .transition("start", weight(1).in("Down").in("Crew").out("Busy"))
                .transition("repair", rate(0.4).in("Busy").out("Up").out("Crew"));
        double term = 1;
        double sum = 1;
        for (int down = 1; down <= 50; down++) {
            term *= (51 - down) * 0.01 / (0.4 * Math.min(down, 2));
            sum += term;
        }
        solve(net().places("Crew", 2).subnets("u", 50, unit, "Crew", "Crew").measures("idle", "steady(Crew == 2)"))
                .is("idle", 1 / sum)
                .hasStates(51);
    }

    /** Every copy answers each test, so the tests alone pass through 2^30 markings. A copy is repaired at the rate 0.1 * 0.9. */
    @Test
    void aTestOfAllCopiesAtOnceHasFewVanishingMarkings() {
        NetBuilder unit = net().places("Up", 1, "Down", 0, "Done", 0, "Test", 0)
                .transition("fail", rate(0.01).in("Up").out("Down"))
                .transition(
                        "pass",
                        weight(1).guard("Test and Up and not Done").out("Done").priority(3))
                .transition(
                        "find",
                        weight(0.9)
                                .guard("Test and not Done")
                                .in("Down")
                                .out("Up")
                                .out("Done")
                                .priority(3))
                .transition(
                        "miss",
                        weight(0.1)
                                .guard("Test and Down and not Done")
                                .out("Done")
                                .priority(3))
                .transition("clear", weight(1).guard("not Test").in("Done"));
        solve(net().places("Test", 0)
                        .subnets("u", 30, unit, "Test", "Test")
                        .transition("begin", rate(0.1).out("Test"))
                        .transition("end", weight(1).in("Test").priority(2))
                        .measures("down", "steady(sum(u, Down))", "found", "throughput(u[4].find)"))
                .is("down", 30 * 0.1)
                .is("found", 0.009)
                .hasStates(31);
    }

    /** Both copies are in B only if the second enters it before the first has left. */
    @Test
    void theOrderOfImmediatesCountsWhereAConditionSeesIt() {
        NetBuilder unit = net().places("A", 1, "B", 0, "C", 0)
                .transition("ab", weight(1).in("A").out("B"))
                .transition("bc", weight(1).in("B").out("C"));
        solve(net().subnets("u", 2, unit).measures("p", "reach(1, all(u, B))")).is("p", 0.5);
    }

    /** Between two tests the failed copies are binomial, and each test repairs all. */
    @Test
    void copiesWithProofTestsOfTheirOwnAreLumped() {
        NetBuilder unit = net().places("Up", 1, "Down", 0, "Wait", 1, "Test", 0)
                .transition("fail", rate(1e-5).in("Up").out("Down"))
                .transition("tick", delay("deterministic(8760)").in("Wait").out("Test"))
                .transition("fix", weight(1).in("Down").out("Up").guard("Test").priority(2))
                .transition("done", weight(1).in("Test").out("Wait"));
        double year = atLeast(10, 50, -Math.expm1(-0.0876));
        solve(net().subnets("u", 50, unit)
                        .measures(
                                "at",
                                "at(9760, sum(u, Down) >= 3)",
                                "one",
                                "steady(u[5].Down)",
                                "life",
                                "reach(3 * 8760, sum(u, Down) >= 10)"))
                .isAbout("at", atLeast(3, 50, -Math.expm1(-0.01)))
                .isAbout("one", 1 + Math.expm1(-0.0876) / 0.0876)
                .isAbout("life", 1 - Math.pow(1 - year, 3))
                .hasStates(51);
    }

    @Test
    void theWayToADeadMarkingIsARealOne() {
        NetBuilder unit = net().places("A", 1, "B", 0, "C", 0, "D", 0, "Fuel", 0)
                .transition("ab", rate(1).in("A").in("Fuel").out("B"))
                .transition("bc", weight(1).in("B").out("C"))
                .transition("cd", rate(1).in("C").in("Fuel").out("D"));
        NetBuilder net =
                net().places("Fuel", 5).subnets("u", 4, unit, "Fuel", "Fuel").measures("m", "steady(Fuel)");
        List<String> warnings = solve(net).result().warnings().stream()
                .filter(each -> each.startsWith("Dead"))
                .toList();
        assertThat(warnings).hasSize(2);
        for (String warning : warnings) {
            assertThat(warning).endsWith(replay(net, warning.replaceAll(".*after firing | nothing can.*", "")) + ".");
        }
    }

    /** The marking after some firings, all of which must be enabled. */
    private static String replay(NetBuilder declared, String firings) {
        Net net = study(declared).net();
        TokenGame game = new TokenGame(CompiledNet.of(net));
        game.start(new RandomStream(0, 0));
        List<String> names = net.transitions().stream().map(Transition::name).toList();
        for (String name : firings.split(", ", -1)) {
            assertThat(game.degree(names.indexOf(name))).as(name).isPositive();
            game.fire(names.indexOf(name));
        }
        return StateText.marking(net, game.marking());
    }

    @Test
    void anErrorNamesTheCopyThatItsWayLeadsTo() {
        NetBuilder unit = UNIT.transition("repair", rate("-Down").in("Down").out("Up"));
        assertThatThrownBy(() -> solve(net().subnets("u", 9, unit).measures("m", "steady(sum(u, Up))")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("after firing u[1].fail:")
                .hasMessageContaining("'u[1].repair'");
    }

    @Test
    void aLivelockOfOneCopyIsFound() {
        NetBuilder unit =
                UNIT.places("Fuse", 0).transition("burn", rate(1).in("Up").in("Fuse"));
        assertThat(solve(net().places("Fuse", 1)
                                .subnets("u", 3, unit, "Fuse", "Fuse")
                                .measures("m", "steady(u[1].Up)"))
                        .is("m", (1 - DOWN) * 2 / 3)
                        .result()
                        .warnings())
                .anySatisfy(
                        warning -> assertThat(warning)
                                .contains(
                                        "after firing u[1].burn the net stays for ever among 4 states, where 'u[2].fail', 'u[2].repair', 'u[3].fail', 'u[3].repair' can still fire"));
    }

    @Tag("slow")
    @Test
    void randomNetsAgreeWithTheirUnlumpedChains() {
        int nets = Integer.getInteger("petrifmu.nets", 12);
        int lumped = 0;
        for (int seed = 0; seed < nets; seed++) {
            Study study = study(List.<Function<Random, NetBuilder>>of(
                            LumpingTest::randomNet, LumpingTest::randomShockNet, LumpingTest::randomTestedNet)
                    .get(seed % 3)
                    .apply(new Random(seed)));
            Result actual = solve(study).result();
            Result expected = solve(Study.of(withoutCopies(study.net()), study.settings()))
                    .result();
            for (Map.Entry<String, Estimate> each : expected.measures().entrySet()) {
                double value = each.getValue().value();
                assertThat(new SolutionAssert(actual).estimate(each.getKey()).value())
                        .as("net %d, %s", seed, each.getKey())
                        .isCloseTo(value, within(1e-6 * Math.abs(value)));
            }
            lumped += actual.states().getAsLong() < expected.states().getAsLong() ? 1 : 0;
        }
        assertThat(lumped).isGreaterThan(nets / 4);
    }

    /** Three copies, in which any number may follow the copy's own marking, the others', or the copy's index. */
    private static NetBuilder randomNet(Random random) {
        Supplier<String> factor = () -> random.nextInt(12) == 0
                ? pick(random, "odd", "(1 + first)")
                : pick(random, "1", "2", "(1 + load)", "(1 + A)", "(1 + Pool)");
        NetBuilder unit = net().parameters("odd", 1)
                .inputs("load", 0, "first", 0)
                .places("A", 1, "B", 0, "C", 0, "Pool", 0)
                .transition(
                        "ab",
                        delay(pick(random, "exponential(2)", "erlang(2, 3)"))
                                .speed(factor.get())
                                .guard(pick(random, "true", "load < 2"))
                                .memory(pick(random, "age", "enabling"))
                                .in("A")
                                .out("B"))
                .transition(
                        "bc",
                        weight(factor.get())
                                .priority(factor.get())
                                .in("B")
                                .in("Pool")
                                .out("C"))
                .transition(
                        "ba",
                        pick(random, weight(factor.get()).guard("Pool > 0").priority(factor.get()), rate(factor.get()))
                                .in("B")
                                .out("A"))
                .transition("ca", rate(factor.get()).in("C").out("A").out("Pool"))
                .reward("cost", factor.get(), "bc", factor.get());
        return net().places("Pool", 1 + random.nextInt(2))
                .subnets(
                        "u", 3, unit, "Pool", "Pool", "odd", "1 + (index == 2)", "load", "sum(u, C)", "first", "u[1].C")
                .measures(
                        "a",
                        "steady(u[2].C)",
                        "b",
                        "at(2, u[1].C and u[3].A)",
                        "c",
                        "total(3, u[3].cost)",
                        "d",
                        "throughput(u.bc)",
                        "e",
                        "reach(2, sum(u, B) >= 2)",
                        "f",
                        "reach(2, u[2].C and any(u, B))");
    }

    /** A shock moves all copies at once, through vanishing markings that clocks, weights and rewards may notice. */
    private static NetBuilder randomShockNet(Random random) {
        Supplier<String> factor = () -> pick(random, "1", "1", "1", "2", "2", "3", "(1 + A)", "(1 + load)");
        NetBuilder unit = net().inputs("load", 0)
                .places("A", 1, "B", 0, "C", 0, "Shock", 0)
                .transition(
                        "ab",
                        weight(factor.get())
                                .guard("Shock")
                                .priority(factor.get())
                                .in("A")
                                .out("B"))
                .transition("ba", weight(factor.get()).priority(1).in("B").out("A"))
                .transition(
                        "bc",
                        weight(factor.get())
                                .priority(pick(random, 1, 1, 4))
                                .guard("Shock")
                                .in("B")
                                .out("C"))
                .transition(
                        "ca",
                        delay(pick(random, "exponential(2)", "erlang(2, 3)"))
                                .guard(pick(random, "true", "true", "load != 2"))
                                .in("C")
                                .out("A"))
                .reward("cost", 1, "bc", factor.get());
        return net().places("Shock", 0)
                .subnets("u", 3, unit, "Shock", "Shock", "load", pick(random, "sum(u, B)", "Shock"))
                .transition("begin", rate(1).out("Shock"))
                .transition("end", weight(1).in("Shock").priority(pick(random, 0, 1)))
                .measures(
                        "a",
                        "steady(u[2].C)",
                        "c",
                        "total(3, u[3].cost)",
                        "e",
                        "reach(2, sum(u, B) >= 2 or all(u, C))");
    }

    /** Each copy has clocks of its own, which are due together with the others' and may compete for a spare. */
    private static NetBuilder randomTestedNet(Random random) {
        Supplier<String> factor = () -> pick(random, "1", "1", "1", "1", "2", "2", "(1 + B)", "(1 + load)");
        NetBuilder unit = net().inputs("load", 0)
                .places("A", 1, "B", 0, "C", 0, "Test", 0, "Spare", 0)
                .transition("ab", rate(0.5).in("A").out("B"))
                .transition("tick", delay("deterministic(1)").out("Test").priority(factor.get()))
                .transition(
                        "overhaul",
                        delay(pick(random, "deterministic(2)", "deterministic(1.5)"))
                                .in("C", "C")
                                .out("A", "C")
                                .priority(factor.get()))
                .transition(
                        "find",
                        pick(random, weight(factor.get()), weight(1), weight(1).in("Spare"))
                                .in("Test")
                                .in("B")
                                .out("C"))
                .transition(
                        "miss",
                        weight(factor.get()).priority(pick(random, 0, 1)).in("Test"))
                .reward("cost", "B", "find", factor.get(), "tick", factor.get());
        return net().places("Spare", 1)
                .subnets("u", 3, unit, "Spare", "Spare", "load", pick(random, "sum(u, C)", "0"))
                .transition("restock", rate(1).inhibit("Spare").out("Spare"))
                .measures(
                        "a",
                        "steady(u[2].C)",
                        "c",
                        "total(3.2, u[3].cost)",
                        "e",
                        "reach(4.2, "
                                + pick(
                                        random,
                                        "sum(u, B) >= 2",
                                        "sum(u, A) == 0",
                                        "sum(u, C) >= 1 and any(u, B)",
                                        "sum(u, C) == 1",
                                        "sum(u, B + C) > 2")
                                + ")");
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Copies are known by their names. */
    private static Net withoutCopies(Net net) {
        return net.withPlaces(net.places().stream()
                .map(each ->
                        new Place(each.name().replace('[', '_'), each.tokens(), each.capacity(), "", each.location()))
                .toList());
    }
}
