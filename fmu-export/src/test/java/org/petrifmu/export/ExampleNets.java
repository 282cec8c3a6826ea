package org.petrifmu.export;

import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.List;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetBuilder;

/** The nets that the tests export. The programs in {@code src/test/c} know their variables by name. */
public final class ExampleNets {
    private static final NetBuilder SENSOR = net().parameters("rate", 30)
            .inputs("load", 0)
            .places("Up", 1, "Down", 0, "Lost", 0)
            .transition(
                    "fail", rate("rate * (1 + load / 40)").in("Up").out("Down").out("Lost"))
            .transition("mend", rate(100).in("Down").in("Lost").out("Up"));

    public static final Net EVERY_FEATURE = net().named("every_feature")
            .description("Uses each feature of a net, and fires each transition within 50 s.")
            .timeUnit("min")
            .limits("firings_per_step", 20000, "clocks", 32)
            .nonNegativeParameter("base_rate", 60)
            .unit("1/min", "Rate of wear at no load")
            .parameters("second", 0.016666666666666666, "double_rate", "2 * base_rate")
            .drawnParameter("usage", "lognormal(mu=0, sigma=0.3)")
            .parameters("wheels", 3)
            .enumInput("phase", "urban", List.of("parking", "urban", "highway"))
            .boundedInput("load", 20, 0, 40)
            .unit("kW")
            .boundedInput("ambient", 20.1, -10, 40)
            .unit("degC")
            .integerInput("crew", 2, 1, 4)
            .unit("people")
            .inputs("service", true)
            .table("overload", List.of(0, 20, 40), List.of(1, 1.2, 2), null)
            .table("tariff", List.of(0, 30), List.of(1, 3), "hold")
            .definitions("stress", "usage * overload(load) * exp((ambient - 20) / 50)")
            .places("Ok", 1, "Worn", 0)
            .boundedPlace("Failed", 0, 1)
            .boundedPlace("Queue", "wheels", "6 + crew")
            .places("Done", 0, "Lost", 0)
            .transition(
                    "wear",
                    rate("base_rate * stress")
                            .in("Ok")
                            .out("Worn")
                            .guard("phase != parking")
                            .injectable())
            .transition(
                    "fail",
                    delay("weibull(scale=second, shape=2.3)")
                            .in("Worn")
                            .out("Failed")
                            .speed("stress")
                            .memory("age")
                            .guard("load > 5"))
            .transition("repair", weight("1 + Done").in("Failed").out("Ok").guard("service"))
            .transition("replace", weight(2).in("Failed").out("Ok").guard("service"))
            .transition("arrive", rate("double_rate").out("Queue", 2))
            .transition(
                    "serve",
                    delay("gamma(0.7, 2 * second)").in("Queue").out("Done").servers("crew"))
            .transition(
                    "leave",
                    delay("uniform(0, 5 * second)")
                            .in("Queue")
                            .servers("infinite")
                            .memory("age"))
            .transition("renege", rate(10).in("Queue").servers("infinite").inhibit("Failed"))
            .transition("flush", weight(1).in("Done", "Done").priority(2).guard("Done >= 3"))
            .transition("tick", delay("deterministic(second)").priority(2))
            .transition("tock", delay("deterministic(second)").priority(2))
            .transition("memoryless", delay("exponential(second)"))
            .transition(
                    "peaked",
                    delay("triangular(0, second, 3 * second)").speed("if(phase == parking, 0, sqrt(load + 1))"))
            .transition("phased", delay("erlang(3, second)"))
            .transition("bell", delay("normal(second, second)"))
            .transition("skewed", delay("lognormal(log(second), 0.5)"))
            .transition("tub", delay("bathtub(0.3, second, 0.5, second, 4, second)"))
            .transition("mixed", delay("mixture(0.5, deterministic(second), 0.5, uniform(0, second))"))
            .subnets("wheel", "wheels", SENSOR, "rate", "20 * index", "load", "load", "Lost", "Lost")
            .reward("cost", "12 * Failed + tariff(load)", "repair", 600, "serve", "Queue")
            .unit("EUR")
            .outputs("failed", "Failed > 0")
            .enumOutput(
                    "mode",
                    "if(Failed > 0, stopped, if(Worn > 0, derated, normal))",
                    List.of("normal", "derated", "stopped"))
            .outputs("power", "min(load, 30) * max(1 - Worn / 2, 0)^2")
            .unit("kW")
            .outputs("working", "sum(wheel, Up)", "rounded", "floor(abs(ambient)) + ceil(-load)")
            .build();

    /** Each input provokes an error at run time. The texts would break C, XML or HTML unless they were escaped. */
    public static final Net ERRORS = net().named("faults */ \"; #include <x> ??/ ${guid}")
            .description("<script>alert(1)</script> & ]]> --> \" \\ \1 \n ${tables} 電池 😀")
            .timeUnit("s")
            .inputs("rate", 1)
            .unit("<b>\"&", "*/ \"/><injected a=\"")
            .inputs("root", 1, "loop", false, "flood", false, "hurry", false, "shout", 1)
            .places("A", 1, "B", 0, "Heap", 2_000_000_000)
            .transition("wear", rate("rate * sqrt(root)"))
            .transition("there", weight(1).in("A").out("B").guard("loop"))
            .transition("back", weight(1).in("B").out("A"))
            .transition("pour", rate(100).out("Heap", 100_000_000).guard("flood"))
            .transition("race", rate("1e6").guard("hurry"))
            .transition("%s%n#1*/??/<i>ü", rate("shout"))
            .limits("firings_per_instant", 1000, "firings_per_step", 10000)
            .build();

    /** Every kind of edge of a chain. */
    public static final Net MARKOVIAN = net().named("markovian")
            .timeUnit("s")
            .parameters("base_rate", 0.5, "fast", "1e6 * base_rate", "spares", 1)
            .boundedInput("load", 0, 0, 10)
            .enumInput("phase", "urban", List.of("parking", "urban", "highway"))
            .places("Ok", 1, "Spare", "spares", "Worn", 0, "Checking", 0, "Failed", 0, "Wait", 1, "Test", 0)
            .transition("wear", rate("base_rate * load").in("Ok").out("Worn").injectable())
            .transition("check", weight(1).in("Worn").out("Checking").guard("phase == parking"))
            .transition("again", weight("1 + load").in("Checking").out("Worn"))
            .transition("replace", weight(1).in("Checking").in("Spare").out("Ok"))
            .transition("giveUp", weight(0.1).in("Checking").out("Failed"))
            .transition(
                    "fail",
                    delay("erlang(3, 2)")
                            .in("Worn")
                            .out("Failed")
                            .speed("load")
                            .guard("phase != urban")
                            .injectable())
            .transition(
                    "repair",
                    rate("if(phase == highway, fast, 0.3)").in("Failed").out("Ok"))
            .transition("restock", rate(0.2).out("Spare").inhibit("Spare"))
            .transition("tick", rate("fast"))
            .transition(
                    "inspect",
                    delay("deterministic(0.35)").in("Wait").out("Test").guard("phase != highway"))
            .transition("find", weight(1).in("Worn").out("Failed").guard("Test").priority(3))
            .transition("done", weight(1).in("Test").out("Wait").priority(2))
            .reward("cost", "12 * Failed", "replace", "600 + load")
            .outputs("power", "20 * Ok / (1 + load)")
            .enumOutput("mode", "Worn + 2 * Failed", List.of("normal", "derated", "stopped"))
            .build();

    public static final Net METRONOME = net().named("metronome")
            .description("Shows any drift of the clock, in a unit in which neither the step nor the tick is exact.")
            .timeUnit("h")
            .inputs("load", 0)
            .places("Ok", 1, "Failed", 0, "Waiting", 0)
            .transition("tick", delay("deterministic(0.1 / 3600)"))
            .transition("fail", rate("1000 * exp(load / 2)").in("Ok").out("Failed"))
            .transition("call", weight(1).in("Failed").out("Waiting"))
            .transition(
                    "repair",
                    delay("weibull(scale=1 / 3600, shape=1.5)").in("Waiting").out("Ok"))
            .reward("elapsed", 3600)
            .build();

    private ExampleNets() {}
}
