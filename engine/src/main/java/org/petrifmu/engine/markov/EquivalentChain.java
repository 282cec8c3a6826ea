package org.petrifmu.engine.markov;

/**
 * A Markov chain with the long-run rewards and the mean times of a semi-Markov process. If a visit to state i lasts
 * m(i) on average, earns R(i) and leads to j with probability P(i, j), the chain has the rates P(i, j) / m(i) and the
 * reward rates R(i) / m(i).
 *
 * @param rewards for each reward, its rate in each state
 * @param initial where the chain starts, and what was earned before
 * @param target the absorbing state that a mean time waits for, or -1
 * @param relativeError bounds that of each rate
 * @param truncationRate bounds the rates that truncation has cut off a row
 */
public record EquivalentChain(
        RateMatrix rates,
        double[][] rewards,
        StateVector initial,
        int target,
        double relativeError,
        double truncationRate) {}
