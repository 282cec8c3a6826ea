package org.petrifmu.cosim.cyclejump;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.engine.distribution.RandomStream;

/** An even sample of bounded size from all that is offered (reservoir sampling). */
final class Reservoir<T> {
    final List<T> items = new ArrayList<>();
    private long offered;

    void offer(RandomStream random, Supplier<T> item) {
        long at = offered < CycleJumpConstants.POOL ? offered : (long) (random.uniform() * (double) (offered + 1));
        offered++;
        if (at == items.size() && at < CycleJumpConstants.POOL) {
            items.add(item.get());
        } else if (at < items.size()) {
            items.set((int) at, item.get());
        }
    }
}
