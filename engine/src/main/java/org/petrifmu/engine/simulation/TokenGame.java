package org.petrifmu.engine.simulation;

import java.util.List;
import org.petrifmu.engine.compile.CompiledDistribution;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.compile.Formulas;
import org.petrifmu.engine.compile.Functions;
import org.petrifmu.engine.compile.Terms;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.distribution.DelayDistribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.distribution.Sampler;
import org.petrifmu.engine.expression.Arithmetic;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.net.Transition;

/**
 * A net without time: its marking, parameters and inputs, and the rules of enabling and firing. A number out of its
 * range is a {@link BadInputException}. Mirrored by {@code net_token_game.h}.
 */
public final class TokenGame {
    private final CompiledNet compiled;
    private final FiringRule[] rules;
    private final int[] arcPlaces;
    private final Functions[] functions;
    private final double[] tables;
    private final List<Terms.Derived> derived;
    private final boolean drawsParameters;

    private final int[] marking;
    private final double[] values;

    /** The multiplicity of each arc; for those that vary, the one last evaluated. */
    private final int[] multiplicities;

    private boolean parametersChanged = true;

    private ParameterSampler parameterSampler = ParameterSampler.PLAIN;

    public TokenGame(CompiledNet compiled) {
        this.compiled = compiled;
        rules = compiled.rules();
        arcPlaces = compiled.arcPlaces();
        functions = compiled.functions();
        tables = compiled.tables();
        derived = compiled.terms().derived();
        drawsParameters = compiled.net().parameters().stream().anyMatch(parameter -> parameter.draw() != null);
        marking = new int[compiled.initialTokens().length];
        values = compiled.initialValues();
        multiplicities = new int[arcPlaces.length];
    }

    /** The tokens of each place. This is the live array, so that a state space search can write a marking into it. */
    public int[] marking() {
        return marking;
    }

    public double value(int term) {
        return term >= 0
                ? values[term]
                : functions[~term >> Functions.BLOCK_BITS].evaluate(~term, marking, values, tables);
    }

    public double value(Formulas formulas, int formula) {
        return formulas.evaluate(formula, marking, values);
    }

    public double parameter(int parameter) {
        return values[parameter];
    }

    /** For a settable parameter; acts at the next {@link #start}. */
    public void setParameter(int parameter, double value) {
        values[parameter] = value;
        parametersChanged = true;
    }

    public double input(int input) {
        return values[compiled.terms().inputSlot(input)];
    }

    /** Compiled conditions count on an input being finite. */
    public void setInput(int input, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("input " + input + " " + Range.FINITE.refusal(value));
        }
        values[compiled.terms().inputSlot(input)] = value;
    }

    void showReward(Terms.RewardSlot where, double total) {
        values[where.slot()] = total;
    }

    /** Works out the parameters, drawing those that are drawn, and lays out the initial marking. */
    public void start(RandomStream random) {
        if (parametersChanged || drawsParameters) {
            deriveParameters(random);
            deriveConstants();
            parametersChanged = false;
        }
        for (int p = 0; p < marking.length; p++) {
            double tokens = value(compiled.initialTokens()[p]);
            marking[p] = Arithmetic.count(tokens);
            if (marking[p] < 0) {
                throw placeError(p, "its number of tokens " + Range.COUNT.refusal(tokens));
            }
        }
        for (int p = 0; p < marking.length; p++) {
            if (value(compiled.withinCapacity()[p]) != 1) {
                throw placeError(p, "starts with " + marking[p] + " tokens, more than its capacity");
            }
        }
    }

    /** From the next start on. */
    public void setParameterSampler(ParameterSampler sampler) {
        parameterSampler = sampler;
    }

    private void deriveParameters(RandomStream random) {
        for (int i = 0; i < compiled.parameters().length; i++) {
            Parameter parameter = compiled.net().parameters().get(i);
            CompiledDistribution draw = compiled.draws()[i];
            double value = value(compiled.parameters()[i]);
            String refusal = "";
            if (parameter.draw() != null) {
                double[] numbers = new double[draw.terms().length];
                refusal = evaluate(draw, numbers, 0, false);
                value = refusal.isEmpty() ? parameterSampler.draw(i, draw.families(), numbers, random) : 0;
            }
            if (refusal.isEmpty() && !Double.isFinite(value)) {
                refusal = Range.FINITE.refusal(value);
            } else if (refusal.isEmpty() && (value < parameter.min() || value > parameter.max())) {
                refusal = Range.refusal(value, parameter.min(), parameter.max());
            }
            if (!refusal.isEmpty()) {
                throw new BadInputException(
                        Code.RUN, parameter.location(), "parameter '" + parameter.name() + "'", refusal);
            }
            values[i] = value;
        }
    }

    private void deriveConstants() {
        for (Terms.Derived constant : derived) {
            values[constant.slot()] = value(~constant.function());
        }
        for (int t = 0; t < rules.length; t++) {
            for (int arc = rules[t].firstInput(); arc < rules[t].endOfArcs(); arc++) {
                if (compiled.arcMultiplicities()[arc] >= 0) {
                    evaluateArc(t, arc);
                }
            }
        }
    }

    /** Writes a distribution's numbers to {@code numbers[start]} onward. Returns what is wrong with them, or "". */
    String evaluate(CompiledDistribution draw, double[] numbers, int start, boolean delay) {
        int[] terms = draw.terms();
        for (int i = 0; i < terms.length; i++) {
            numbers[start + i] = value(terms[i]);
        }
        double total = 0;
        int at = start;
        for (Family family : draw.families()) {
            if (!Range.NOT_NEGATIVE.contains(numbers[at])) {
                return "a mixture weight " + Range.NOT_NEGATIVE.refusal(numbers[at]);
            }
            if (!family.accepts(numbers[at + 1], numbers[at + 2], numbers[at + 3], delay)) {
                return family.refusal(numbers[at + 1], numbers[at + 2], numbers[at + 3], delay);
            }
            total += numbers[at];
            at += Sampler.COMPONENT_SIZE;
        }
        return total > 0 ? "" : "all weights of the mixture are 0";
    }

    /** The distribution from which a transition's delay would be drawn now. */
    public DelayDistribution delay(int transition) {
        CompiledDistribution delay = rules[transition].delay();
        double[] numbers = new double[delay.terms().length];
        String refusal = evaluate(delay, numbers, 0, true);
        if (!refusal.isEmpty()) {
            throw error(transition, "its delay: " + refusal);
        }
        return DelayDistribution.of(delay.families(), numbers);
    }

    /** 0 if the transition is not enabled, else the number of its servers that are busy. */
    public int degree(int transition) {
        FiringRule rule = rules[transition];
        if (rule.dynamicArcs()) {
            return dynamicDegree(transition, rule);
        }
        return arcsAllow(rule) && guardHolds(transition, rule) ? busyServers(transition, rule) : 0;
    }

    /** The fixed arcs and the guard go first, since they may be what keeps a multiplicity in its range. */
    private int dynamicDegree(int transition, FiringRule rule) {
        int[] terms = compiled.arcMultiplicities();
        for (int arc = rule.firstInput(); arc < rule.firstOutput(); arc++) {
            if (terms[arc] >= 0 && (marking[arcPlaces[arc]] < multiplicities[arc]) == (arc < rule.firstInhibitor())) {
                return 0;
            }
        }
        if (!guardHolds(transition, rule)) {
            return 0;
        }
        evaluateArcs(transition, rule.firstInput(), rule.firstOutput());
        return arcsAllow(rule) ? busyServers(transition, rule) : 0;
    }

    private boolean arcsAllow(FiringRule rule) {
        for (int arc = rule.firstInput(); arc < rule.firstInhibitor(); arc++) {
            if (marking[arcPlaces[arc]] < multiplicities[arc]) {
                return false;
            }
        }
        for (int arc = rule.firstInhibitor(); arc < rule.firstOutput(); arc++) {
            if (marking[arcPlaces[arc]] >= multiplicities[arc]) {
                return false;
            }
        }
        return true;
    }

    private boolean guardHolds(int transition, FiringRule rule) {
        double guard = value(rule.guard());
        if (Double.isNaN(guard)) {
            throw error(transition, "its guard or a capacity " + Range.CONDITION.refusal(guard));
        }
        return guard != 0;
    }

    private int busyServers(int transition, FiringRule rule) {
        if (rule.singleServer()) {
            return 1;
        }
        double servers = value(rule.servers());
        boolean infinite = servers == Double.POSITIVE_INFINITY;
        int busy = infinite ? Integer.MAX_VALUE : Arithmetic.count(servers);
        if (busy < 0) {
            throw error(transition, "its number of servers " + Range.COUNT.refusal(servers));
        }
        for (int arc = rule.firstInput(); arc < rule.firstInhibitor(); arc++) {
            int multiplicity = multiplicities[arc];
            if (multiplicity > 0) {
                int tokens = marking[arcPlaces[arc]];
                busy = Math.min(busy, multiplicity == 1 ? tokens : tokens / multiplicity);
                infinite = false;
            }
        }
        return infinite ? 1 : busy;
    }

    /** Moves the tokens of an enabled transition. */
    public void fire(int transition) {
        FiringRule rule = rules[transition];
        if (rule.dynamicArcs()) {
            evaluateArcs(transition, rule.firstInput(), rule.endOfArcs());
        }
        for (int arc = rule.firstInput(); arc < rule.firstInhibitor(); arc++) {
            marking[arcPlaces[arc]] -= multiplicities[arc];
        }
        for (int arc = rule.firstOutput(); arc < rule.endOfArcs(); arc++) {
            int place = arcPlaces[arc];
            if (marking[place] > Integer.MAX_VALUE - multiplicities[arc]) {
                throw overflow(transition, place);
            }
            marking[place] += multiplicities[arc];
        }
    }

    /** One of the changes that a firing makes. */
    void move(int transition, int place, int change) {
        if ((marking[place] += change) < 0) {
            throw overflow(transition, place);
        }
    }

    private BadInputException overflow(int transition, int place) {
        return error(
                transition,
                "token overflow: place '" + compiled.net().places().get(place).name() + "' would hold more than "
                        + Integer.MAX_VALUE + " tokens");
    }

    private void evaluateArcs(int transition, int from, int to) {
        for (int arc = from; arc < to; arc++) {
            if (compiled.arcMultiplicities()[arc] < 0) {
                evaluateArc(transition, arc);
            }
        }
    }

    private void evaluateArc(int transition, int arc) {
        double multiplicity = value(compiled.arcMultiplicities()[arc]);
        multiplicities[arc] = Arithmetic.count(multiplicity);
        if (multiplicities[arc] < 0) {
            throw error(
                    transition,
                    "the multiplicity of '"
                            + compiled.net().places().get(arcPlaces[arc]).name() + "' "
                            + Range.COUNT.refusal(multiplicity));
        }
    }

    /** Of an enabled immediate transition. With weight 0 it does not fire. */
    public double weight(int transition) {
        return checked(transition, "weight", value(rules[transition].intensity()), Range.NOT_NEGATIVE);
    }

    public double speed(int transition) {
        return checked(transition, "speed", value(rules[transition].speed()), Range.NOT_NEGATIVE);
    }

    /** Of an exponential transition with this many busy servers, its speed included. */
    public double rate(int transition, int degree) {
        double rate = checked(transition, "rate", value(rules[transition].intensity()), Range.NOT_NEGATIVE);
        return checked(transition, "rate", rate * speed(transition) * degree, Range.NOT_NEGATIVE);
    }

    /** The same for a transition whose whole rate stands in a slot. */
    double plainRate(int transition, int slot) {
        return checked(transition, "rate", values[slot], Range.NOT_NEGATIVE);
    }

    public double priority(int transition) {
        return checked(transition, "priority", value(rules[transition].priority()), Range.FINITE);
    }

    private double checked(int transition, String what, double value, Range range) {
        if (!(value < Double.POSITIVE_INFINITY && value >= (range == Range.FINITE ? -Double.MAX_VALUE : 0))) {
            throw error(transition, "its " + what + " " + range.refusal(value));
        }
        return value;
    }

    public void copyFrom(TokenGame other) {
        System.arraycopy(other.marking, 0, marking, 0, marking.length);
        System.arraycopy(other.values, 0, values, 0, values.length);
        System.arraycopy(other.multiplicities, 0, multiplicities, 0, multiplicities.length);
        parametersChanged = other.parametersChanged;
    }

    BadInputException error(int index, String message) {
        Transition transition = compiled.net().transitions().get(index);
        return new BadInputException(
                Code.RUN, transition.location(), "transition '" + transition.name() + "'", message);
    }

    private BadInputException placeError(int index, String message) {
        Place place = compiled.net().places().get(index);
        return new BadInputException(Code.RUN, place.location(), "place '" + place.name() + "'", message);
    }
}
