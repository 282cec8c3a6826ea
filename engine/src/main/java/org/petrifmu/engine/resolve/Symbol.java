package org.petrifmu.engine.resolve;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Expression;

/** A name that expressions can use. Its meaning is worked out at its first use, so order in the file does not matter. */
final class Symbol {
    enum Kind {
        PARAMETER,
        INPUT,
        DEFINITION,
        PLACE,
        OUTPUT,
        REWARD,
        MEASURE;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    final Kind kind;
    final Text name;
    final List<String> labels;
    final Supplier<Expression> definition;

    @Nullable
    Expression meaning;
    /** Known with its meaning. */
    Dimension dimension;

    /** The named values that a definition passes on; known with its meaning. */
    List<String> passedLabels = List.of();

    Symbol(Kind kind, Text name, List<String> labels, Supplier<Expression> definition) {
        this.kind = kind;
        this.dimension = kind == Kind.PLACE || !labels.isEmpty() ? Dimension.PURE : Dimension.UNKNOWN;
        this.name = name;
        this.labels = labels;
        this.definition = definition;
    }

    String element() {
        return kind.word() + " '" + name.value() + "'";
    }
}
