package org.petrifmu.formats.foreign;

import java.util.Map;

/** The tools' expression languages. They share arithmetic, and differ in their words and in what a name may hold. */
enum Dialect {
    GREATSPN(Map.of("True", "true", "False", "false", "when", "when", "ever", "ever")),
    TIMENET(Map.of(
            "AND", "and", "OR", "or", "NOT", "not", "IF", "if", "ELSE", "else", "true", "true", "false", "false")),
    PIPE(Map.of());

    /** The reserved words, each with the symbol that the parser knows it by. */
    @SuppressWarnings("ImmutableEnumChecker")
    final Map<String, String> words;

    Dialect(Map<String, String> words) {
        this.words = words;
    }
}
