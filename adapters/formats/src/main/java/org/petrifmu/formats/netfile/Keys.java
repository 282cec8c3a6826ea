package org.petrifmu.formats.netfile;

import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.formats.fielddata.FitSpec;

/** The fixed keys of each part of a net file. The JSON Schema in docs/ lists the same. */
final class Keys {
    static final List<String> NET = List.of(
            "name",
            "description",
            "extends",
            "time_unit",
            "parameters",
            "inputs",
            "tables",
            "definitions",
            "places",
            "transitions",
            "templates",
            "subnets",
            "rewards",
            "outputs",
            "measures",
            "limits",
            "format",
            "$schema");
    static final List<String> PARAMETER = List.of("value", "draw", "min", "max", "unit", "description");
    static final List<String> INPUT = List.of("type", "values", "start", "min", "max", "unit", "description");
    static final List<String> TABLE = List.of("x", "y", "interpolation", "description");
    static final List<String> DEFINITION = List.of("value", "unit", "description");
    static final List<String> MEASURE = List.of("value", "as", "unit", "description");
    static final List<String> PLACE = List.of("tokens", "capacity", "at", "description");
    static final List<String> TRANSITION = List.of(
            "in",
            "out",
            "inhibit",
            "rate",
            "delay",
            "weight",
            "guard",
            "priority",
            "servers",
            "memory",
            "speed",
            "injectable",
            "at",
            "description");
    static final List<String> FITTED_DELAY = Stream.concat(
                    Stream.of("data", "columns", "fix"), FitSpec.SETTINGS.stream())
            .toList();
    static final List<String> SUBNET = List.of("net", "copies", "parameters", "inputs", "places", "description");
    static final List<String> REWARD = List.of("rate", "impulse", "unit", "description");
    static final List<String> OUTPUT = List.of("value", "type", "values", "unit", "description");

    private Keys() {}
}
