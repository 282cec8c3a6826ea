package org.petrifmu.cosim.master;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;

/**
 * Chooses the leaders of a system: the components that may end a step early, at an event.
 *
 * <p>Leaders step first, each only as far as those before it came, and the others follow to that instant. So every
 * component must take steps of any length, and every leader but the last must be able to take a step back.
 */
public final class EarlyReturn {
    private EarlyReturn() {}

    /** The leaders in the order in which they step. A warning names each component that cannot be one. */
    public static List<Member> leaders(List<Member> members, Consumer<Diagnostic> warnings) {
        List<Member> wanting = members.stream()
                .filter(member -> member.model().mightReturnEarly())
                .sorted(Comparator.comparing((Member member) -> !member.model().canSaveState())
                        .thenComparing(Member::name))
                .toList();
        List<String> rigid = members.stream()
                .filter(member -> !member.model().canVaryStep())
                .map(member -> "'" + member.name() + "'")
                .toList();
        List<Member> leaders = new ArrayList<>();
        for (Member member : wanting) {
            Member last = leaders.isEmpty() ? null : leaders.get(leaders.size() - 1);
            if (!rigid.isEmpty()) {
                warnings.accept(late(member, String.join(" and ", rigid) + " cannot take a shorter step"));
            } else if (last != null && !last.model().canSaveState()) {
                warnings.accept(late(member, "neither it nor '" + last.name() + "' can save its state to step back"));
            } else {
                leaders.add(member);
            }
        }
        return leaders;
    }

    private static Diagnostic late(Member member, String reason) {
        return new Diagnostic(
                Code.ASSUMPTION,
                member.location(),
                "component '" + member.name() + "'",
                "its events show only at the end of their step, since " + reason
                        + "; 'early_return: false' says that this is meant");
    }
}
