package org.petrifmu.engine.analysis;

import java.util.List;
import java.util.Map;

/**
 * What cycle jumping has found beside the measures.
 *
 * @param period in seconds
 * @param periodsRun the periods of real steps in all
 * @param errors by measure, the relative error of averaging that its interval includes
 * @param openLoop the measures for a plant that the nets' ageing does not reach; empty unless that was asked for
 */
public record Averaging(
        double period,
        long periodsRun,
        List<Regime> regimes,
        Map<String, Double> errors,
        Map<String, Estimate> openLoop) {
    /**
     * A class of slow markings in which the plant behaves alike.
     *
     * @param runs the real runs that have measured it
     * @param wearRates by name and unit, the mean rates and speeds that follow the plant
     */
    public record Regime(String name, double timeShare, int runs, Map<String, Double> wearRates) {}
}
