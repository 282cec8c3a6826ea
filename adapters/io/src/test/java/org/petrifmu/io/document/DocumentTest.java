package org.petrifmu.io.document;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;

class DocumentTest {
    private final Diagnostics diagnostics = new Diagnostics();

    @Test
    void scalarsStayAsWritten() {
        assertThat(read("a.yaml", "On: No\nb: [1e-6, 010, 1.10, 1:30]")).isEqualTo("{On=No b=[1e-6 010 1.10 1:30]}");
        assertThat(read("a.json", "{\"a\": [1.10, 1E-400, true]}")).isEqualTo("{a=[1.10 1E-400 true]}");
    }

    @Test
    void ownKeysWinOverMergedOnesAndEarlierSourcesOverLater() {
        assertThat(read("a.yaml", "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {<<: [*a, *b], x: 3}\nd: *b"))
                .endsWith("c={y=1 z=2 x=3} d={y=2 z=2}}");
        assertThat(diagnostics.errors()).isEmpty();
    }

    @Test
    void findsACommentAfterCharactersBeyondTheBasicPlane() {
        Node.Mapping root = (Node.Mapping)
                Document.parse("a.yaml", "a: 𝜆𝜆\nb: 2 * #P", diagnostics).root();
        assertThat(((Node.Scalar) root.entries().get(1).value()).comment()).isEqualTo("#P");
    }

    @Test
    void limitsNestingAndAliases() {
        String deep = "{\"a\": " + "[".repeat(5000) + "]".repeat(5000) + "}";
        assertThatThrownBy(() -> read("a.yaml", deep)).hasMessageContaining("nested more than 100");
        assertThatThrownBy(() -> read("a.json", deep)).hasMessageContaining("nested more than 100");
        StringBuilder doubling = new StringBuilder("a0: &a0 [x]\n");
        for (int i = 1; i < 60; i++) {
            doubling.append("a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
        }
        assertThatThrownBy(() -> Document.parse("a.yaml", doubling.toString(), diagnostics))
                .hasMessageContaining("more than the limit of 3000000 keys and values");
        assertThatThrownBy(() -> read("a.yaml", "a: &a [*a]")).hasMessageContaining("has no anchor '&a'");
    }

    @Test
    void damagedTextIsReadOrRefusedWithItsSource() {
        String sound = "{\"a\": {\"b\": [1, \"f(x, y)\"]},\n \"c\": \"\\u00e4\"}\n";
        String marks = "{}[],:#&*!|>'\"%@`-?\\<~ \t\nUx0";
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 1000; i++) {
            StringBuilder text = new StringBuilder(i % 4 == 0 ? "a: &a\n  b: f(x, y) # c\nd:\n- *a\n" : sound);
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), "" + marks.charAt(random.nextInt(marks.length())));
            }
            String source = i % 4 == 1 ? "a.json" : "a.yaml";
            try {
                read(source, text.toString());
            } catch (BadInputException e) {
                assertThat(e.getMessage()).startsWith(source);
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 999);
    }

    private String read(String source, String text) {
        return show(Document.parse(source, text, diagnostics).root());
    }

    private static String show(Node node) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().stream()
                    .map(entry -> entry.key().value() + "=" + show(entry.value()))
                    .collect(joining(" ", "{", "}"));
        }
        if (node instanceof Node.Sequence list) {
            return list.items().stream().map(DocumentTest::show).collect(joining(" ", "[", "]"));
        }
        return ((Node.Scalar) node).value();
    }
}
