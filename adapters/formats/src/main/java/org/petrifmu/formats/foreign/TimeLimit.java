package org.petrifmu.formats.foreign;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.spec.NetSpec.Position;

/**
 * GreatSPN's {@code TruncatedExp}, the minimum of an exponential delay and a fixed one, which is none of our
 * distributions. Two helpers race while the transition is enabled. The winner marks a place, which stops both clocks
 * and lets the transition, now immediate, fire.
 */
final class TimeLimit {
    private TimeLimit() {}

    static void race(Draft draft, Draft.Transition transition, Translation rate, Translation limit) {
        String name = transition.name.value();
        Draft.Place due = new Draft.Place(
                transition.source, draft.names.claim("place", name + ".due", transition.name.location()));
        due.at = beside(transition.at, 0, -54);
        // No name in an XML file holds this character.
        draft.places.put("\0" + name, due);
        helper(draft, transition, due, ".exponential", -45).set("rate", rate.text());
        helper(draft, transition, due, ".limit", 45)
                .set("delay", Translation.call("deterministic", limit).text());
        new Draft.Arc(due, transition, transition.in, true, false).add(one(due), List.of());
        transition.set("weight", "1");
        draft.diagnostics.warning(
                Code.ASSUMPTION,
                transition.name.location(),
                transition.label,
                "TruncatedExp is built as a race of two added transitions, which mark the added place '"
                        + due.name.value() + "'");
    }

    private static Draft.Transition helper(
            Draft draft, Draft.Transition transition, Draft.Place due, String suffix, double right) {
        String name = transition.name.value() + suffix;
        Draft.Transition helper = new Draft.Transition(
                transition.source, draft.names.claim("transition", name, transition.name.location()));
        helper.at = beside(transition.at, right, -54);
        helper.keys.putAll(transition.keys);
        helper.in.putAll(transition.in);
        helper.out.putAll(transition.in);
        helper.inhibit.putAll(transition.inhibit);
        new Draft.Arc(due, helper, helper.out, false, false).add(one(due), List.of());
        new Draft.Arc(due, helper, helper.inhibit, true, true).add(one(due), List.of());
        draft.transitions.put("\0" + name, helper);
        return helper;
    }

    private static Text one(Draft.Place due) {
        return new Text("1", due.name.location());
    }

    private static @Nullable Position beside(@Nullable Position at, double right, double down) {
        return at == null ? null : new Position(at.x() + right, at.y() + down);
    }
}
