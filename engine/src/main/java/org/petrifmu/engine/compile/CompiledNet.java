package org.petrifmu.engine.compile;

import org.petrifmu.engine.net.Net;

/**
 * The one compiled form of a net, from which both the engine and the generated C run. It is shared between threads, so
 * nobody may write to its arrays. Numbers are terms (see {@link Terms}).
 *
 * @param functions the terms' functions as bytecode, in blocks
 * @param parameters the term of each parameter; a settable one is its own slot
 * @param draws the distribution of each parameter, or {@link CompiledDistribution#NONE}
 * @param withinCapacity for each place, whether its tokens fit
 * @param arcMultiplicities negative just where the multiplicity can change during a run
 * @param groups lists of dependents: a transition's index, or the number of transitions plus a reward's index
 * @param inputGroups the group that depends on each input
 * @param allInputsGroup those groups in one
 */
public record CompiledNet(
        Net net,
        Terms terms,
        Functions[] functions,
        double[] tables,
        int[] parameters,
        CompiledDistribution[] draws,
        int[] initialTokens,
        int[] withinCapacity,
        FiringRule[] rules,
        int[] arcPlaces,
        int[] arcMultiplicities,
        int[] rewardRates,
        int[] outputs,
        int[][] groups,
        int[] inputGroups,
        int allInputsGroup,
        EnablingFilters filters,
        FiringScripts scripts,
        ScriptUnroller unroller,
        InputDependence inputDependence) {

    public static CompiledNet of(Net net) {
        return new NetCompiler(net).compile();
    }

    /** The same code for a net that differs only in the values of settable parameters. */
    public CompiledNet withParameterValues(Net other) {
        return new CompiledNet(
                other,
                terms,
                functions,
                tables,
                parameters,
                draws,
                initialTokens,
                withinCapacity,
                rules,
                arcPlaces,
                arcMultiplicities,
                rewardRates,
                outputs,
                groups,
                inputGroups,
                allInputsGroup,
                filters,
                scripts,
                unroller,
                inputDependence);
    }

    /** The value array of a new run. */
    public double[] initialValues() {
        double[] values = terms.initialValues();
        for (int i = 0; i < parameters.length; i++) {
            if (net.parameters().get(i).isSettable()) {
                values[i] = net.parameters().get(i).nominal();
            }
        }
        return values;
    }

    public int count(FiringRule.Kind kind) {
        int count = 0;
        for (FiringRule rule : rules) {
            count += rule.kind() == kind ? 1 : 0;
        }
        return count;
    }
}
