package org.petrifmu.formats.foreign;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.xml.XmlElement;

/** Picks one of the nets that a file holds. */
final class Pages {
    private Pages() {}

    /** By its name, or else by its number from 1. Without a choice there must be only one. */
    static XmlElement choose(
            List<XmlElement> nets, Function<XmlElement, String> nameOf, @Nullable String choice, Location file) {
        if (nets.isEmpty()) {
            throw new BadInputException(Code.MISSING, file, "", "holds no net; is it the right file?");
        }
        List<XmlElement> named = nets.stream()
                .filter(net -> choice == null || nameOf.apply(net).equals(choice))
                .toList();
        if (named.size() == 1) {
            return named.get(0);
        }
        if (named.isEmpty() && choice != null && choice.matches("[1-9]\\d{0,5}")) {
            int number = Integer.parseInt(choice);
            if (number <= nets.size()) {
                return nets.get(number - 1);
            }
        }
        String all = nets.stream().map(net -> "'" + nameOf.apply(net) + "'").collect(Collectors.joining(", "));
        String trouble = choice == null
                ? "holds " + nets.size() + " nets: "
                : "has " + (named.isEmpty() ? "no net '" : "several nets '") + choice + "'; it holds ";
        throw new BadInputException(
                Code.AMBIGUOUS,
                file,
                "",
                trouble + all + "; choose one by its name or number, as in \"" + file.source() + "#"
                        + nameOf.apply(nets.get(0)) + "\"");
    }
}
