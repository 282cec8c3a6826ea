package org.petrifmu.formats.netwriter;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.io.xml.XmlWriter;

/** Collects what a format cannot hold. */
final class Losses {
    private final Set<Diagnostic> omissions = new LinkedHashSet<>();
    private final Set<Diagnostic> changes = new LinkedHashSet<>();

    /** The element that a loss is about. */
    record Site(Losses losses, Location location, String element) {
        Site key(String key) {
            return new Site(losses, location, element + ", " + key);
        }

        void omit(String message) {
            losses.omissions.add(new Diagnostic(Code.IGNORED, location, element, message));
        }

        void change(String message) {
            losses.changes.add(new Diagnostic(Code.CHANGED_BEHAVIOUR, location, element, message));
        }
    }

    Site at(Location location, String kind, String name) {
        return new Site(this, location, kind + " '" + name + "'");
    }

    Site at(Transition transition) {
        return at(transition.location(), "transition", transition.name());
    }

    Site at(Place place) {
        return at(place.location(), "place", place.name());
    }

    /** One line for a harmless loss that several elements share; none if there are no names. */
    void omit(String what, Stream<String> names) {
        String list = names.distinct().collect(Collectors.joining(", "));
        if (!list.isEmpty()) {
            omissions.add(new Diagnostic(Code.IGNORED, Location.NONE, what, list));
        }
    }

    List<Diagnostic> changes() {
        return List.copyOf(changes);
    }

    Conversion of(String text) {
        return new Conversion(text, List.copyOf(omissions), changes());
    }

    /** Keeps the warning with the file, wherever that is passed on to. */
    void comment(XmlWriter xml) {
        if (!changes.isEmpty()) {
            xml.comment("This net behaves differently from the one that it was converted from.");
            changes.forEach(change -> xml.comment(change.element() + ": " + change.message()));
        }
    }
}
