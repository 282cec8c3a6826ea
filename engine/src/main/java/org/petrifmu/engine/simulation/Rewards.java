package org.petrifmu.engine.simulation;

import java.util.Arrays;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.net.Reward;

/**
 * The accumulated rewards of a run. One is accumulated only when its rate changes, so the sums do not depend on how
 * time is cut into steps. Mirrored by {@code net_stepper.h}.
 */
final class Rewards {
    private static final int ACCUMULATED = 0;
    private static final int RATE = 1;
    private static final int SINCE = 2;
    private static final int SIZE = 3;

    private final CompiledNet compiled;
    private final TokenGame game;
    private final FutureEventList events;
    private final double[] accounts;

    Rewards(CompiledNet compiled, TokenGame game, FutureEventList events) {
        this.events = events;
        this.compiled = compiled;
        this.game = game;
        accounts = new double[SIZE * compiled.rewardRates().length];
    }

    void clear() {
        Arrays.fill(accounts, 0);
    }

    double total(int reward) {
        int at = SIZE * reward;
        return accounts[at + ACCUMULATED]
                + accounts[at + RATE] * events.elapsed(compiled.rules().length + reward, accounts[at + SINCE]);
    }

    void setRate(int reward, double rate) {
        int at = SIZE * reward;

        if (rate != accounts[at + RATE]) {
            accounts[at + ACCUMULATED] = total(reward);
            accounts[at + RATE] = finite(reward, "rate", rate);
            accounts[at + SINCE] = events.now;
        }
    }

    void setTotal(int reward, double total) {
        accounts[SIZE * reward + ACCUMULATED] = finite(reward, "total", total);
        accounts[SIZE * reward + SINCE] = events.now;
    }

    /** Call before the tokens move. */
    void addImpulses(FiringRule rule) {
        int[] rewards = rule.impulseRewards();
        for (int i = 0; i < rewards.length; i++) {
            accounts[SIZE * rewards[i] + ACCUMULATED] +=
                    finite(rewards[i], "impulse", game.value(rule.impulseAmounts()[i]));
        }
    }

    private double finite(int index, String what, double value) {
        if (!Double.isFinite(value)) {
            Reward reward = compiled.net().rewards().get(index);
            throw new BadInputException(
                    Code.RUN,
                    reward.location(),
                    "reward '" + reward.name() + "'",
                    "its " + what + " " + Range.FINITE.refusal(value));
        }
        return value;
    }

    void copyFrom(Rewards other) {
        System.arraycopy(other.accounts, 0, accounts, 0, accounts.length);
    }
}
