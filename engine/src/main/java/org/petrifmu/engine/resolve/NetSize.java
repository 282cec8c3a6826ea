package org.petrifmu.engine.resolve;

import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.spec.NetSpec;

/** Counts a net as its subnets unfold, and refuses it before the copies that would pass a limit are made. */
final class NetSize {
    private static final int MAX_ELEMENTS = 500_000;
    private static final int MAX_ENTRIES = 2_000_000;
    private static final int MAX_LEVELS = 100;

    private final Diagnostics diagnostics;
    private long elements;
    private long entries;

    NetSize(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** Counts the copies without their own subnets. The top net is at level 0. */
    void add(NetSpec spec, int copies, int level, Text name) {
        elements += copies * elementsOf(spec);
        entries += copies * entriesOf(spec);
        if (level > MAX_LEVELS) {
            refuse(name, "subnets are nested more than " + MAX_LEVELS + " levels deep");
        }
        if (elements > MAX_ELEMENTS) {
            refuseSize(name, MAX_ELEMENTS + " elements");
        }
        if (entries > MAX_ENTRIES) {
            refuseSize(name, MAX_ENTRIES + " arcs, impulses and table points");
        }
    }

    private static long elementsOf(NetSpec spec) {
        return 1L
                + spec.places().size()
                + spec.transitions().size()
                + spec.parameters().size()
                + spec.inputs().size()
                + spec.definitions().size()
                + spec.tables().size()
                + spec.rewards().size()
                + spec.outputs().size();
    }

    private static long entriesOf(NetSpec spec) {
        return spec.transitions().stream()
                        .mapToLong(each -> (long) each.in().size()
                                + each.out().size()
                                + each.inhibit().size())
                        .sum()
                + spec.rewards().stream()
                        .mapToLong(each -> each.impulses().size())
                        .sum()
                + spec.tables().stream().mapToLong(each -> each.x().size()).sum();
    }

    private void refuseSize(Text name, String limit) {
        refuse(
                name,
                "with all copies unfolded the net has more than " + limit + "; fold identical components into tokens");
    }

    private void refuse(Text name, String message) {
        diagnostics.error(Code.LIMIT, name.location(), "'" + name.value() + "'", message);
        throw new BadInputException(diagnostics.errors());
    }
}
