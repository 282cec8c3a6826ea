package org.petrifmu.validation.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a command printed, and what it took from its start to its end. */
record Outcome(String output, double seconds, double cpuSeconds, double residentBytes) {
    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(output);
    }

    /** The numbers on the last line. */
    double[] numbers() {
        String text = output.strip();
        return Arrays.stream(text.substring(text.lastIndexOf('\n') + 1).split(" +"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The number that follows the first match of a pattern. */
    double numberAfter(String pattern) {
        Matcher matcher =
                Pattern.compile(pattern + "\\s*([0-9.]+([eE][-+]?[0-9]+)?)").matcher(output);
        if (!matcher.find()) {
            throw new IllegalStateException("no number after '" + pattern + "' in:\n" + output);
        }
        return Double.parseDouble(matcher.group(1));
    }
}
