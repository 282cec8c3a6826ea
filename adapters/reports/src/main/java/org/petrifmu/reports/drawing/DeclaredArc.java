package org.petrifmu.reports.drawing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.spec.NetSpec;

/**
 * An arc of a transition, with what its declaration says of it.
 *
 * @param multiplicity empty for 1, and {@code all} for as many tokens as the place holds
 */
record DeclaredArc(Role role, Arc arc, String multiplicity, List<Point> bends) {
    /** Which of a transition's lists the arc is in. */
    enum Role {
        IN,
        OUT,
        INHIBIT
    }

    static final String ALL_TOKENS = "all";

    /** Stands in for an expression whose text is not known. */
    static final String UNKNOWN = "calculated";

    static List<DeclaredArc> of(Transition transition, NetSpec.@Nullable Transition spec) {
        List<DeclaredArc> all = new ArrayList<>();
        add(all, Role.IN, transition.in(), spec == null ? List.of() : spec.in());
        add(all, Role.OUT, transition.out(), spec == null ? List.of() : spec.out());
        add(all, Role.INHIBIT, transition.inhibit(), spec == null ? List.of() : spec.inhibit());
        return all;
    }

    private static void add(List<DeclaredArc> all, Role role, List<Arc> arcs, List<NetSpec.Binding> written) {
        // Arcs keep their order, unless two to one place were merged.
        boolean paired = arcs.size() == written.size();
        for (int i = 0; i < arcs.size(); i++) {
            Arc arc = arcs.get(i);
            Expression count = arc.multiplicity();
            String text = paired ? written.get(i).value().value() : UNKNOWN;
            if (count.isConstant()) {
                text = count.isConstant(1) ? "" : Numbers.format(count.value());
            } else if (role == Role.IN && count.equals(Expression.place(arc.place()))) {
                text = ALL_TOKENS;
            }
            List<Point> bends =
                    paired ? written.get(i).bends().stream().map(Point::of).toList() : List.of();
            all.add(new DeclaredArc(role, arc, text, bends));
        }
    }
}
