package org.petrifmu.formats.netfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.engine.spec.NetSpec.Binding;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.xml.XmlWriter;

/** Reads the single declarations of one net, each in its short or long form. */
final class Declarations {
    /** Stands in for a value whose error is already reported. What the resolver says about it is dropped. */
    static final Text UNREAD = new Text("", new Location("unread", -1));

    private static final Pattern TOKEN_COUNT = Pattern.compile("#([\\p{L}_][\\p{L}\\p{N}_]*)");
    private static final Pattern COORDINATE = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private final Document document;
    private final Set<String> places;
    private final Diagnostics diagnostics;
    private boolean whole = true;

    Declarations(Document document, Set<String> places, Diagnostics diagnostics) {
        this.document = document;
        this.places = places;
        this.diagnostics = diagnostics;
    }

    /** False once an error has cost names that other parts of the net may use. */
    boolean isWhole() {
        return whole;
    }

    NetSpec.Parameter parameter(Node.Entry entry) {
        if (!(entry.value() instanceof Node.Mapping)) {
            return NetSpec.Parameter.of(entry.key(), shortForm("parameter", entry));
        }
        Fields fields = longForm("parameter", entry, Keys.PARAMETER);
        boolean lost = !fields.isUnderstood() && !fields.has("value") && !fields.has("draw");
        return new NetSpec.Parameter(
                entry.key(),
                lost ? UNREAD : optional(fields, "value"),
                optional(fields, "draw"),
                optional(fields, "min"),
                optional(fields, "max"),
                unit(fields),
                fields.string("description"),
                false);
    }

    NetSpec.Input input(Node.Entry entry) {
        if (!(entry.value() instanceof Node.Mapping)) {
            Text start = isOmitted(entry.value()) ? null : shortForm("input", entry);
            return new NetSpec.Input(entry.key(), null, List.of(), truthInLowerCase(start), null, null, "", "");
        }
        Fields fields = longForm("input", entry, Keys.INPUT);
        Text start = optional(fields, "start");
        return new NetSpec.Input(
                entry.key(),
                fields.text("type"),
                values(fields),
                fields.has("values") ? start : truthInLowerCase(start),
                optional(fields, "min"),
                optional(fields, "max"),
                unit(fields),
                fields.string("description"));
    }

    NetSpec.Table table(Node.Entry entry) {
        Fields fields = longForm("table", entry, Keys.TABLE);
        List<Text> x = points(fields, "x");
        List<Text> y = points(fields, "y");
        boolean lost = x.contains(UNREAD) || y.contains(UNREAD);
        return new NetSpec.Table(
                entry.key(),
                lost ? List.of(UNREAD) : x,
                lost ? List.of(UNREAD) : y,
                fields.text("interpolation"),
                fields.string("description"));
    }

    NetSpec.Definition definition(String kind, List<String> keys, Node.Entry entry) {
        if (!(entry.value() instanceof Node.Mapping)) {
            return new NetSpec.Definition(entry.key(), shortForm(kind, entry), "", "");
        }
        Fields fields = longForm(kind, entry, keys);
        return new NetSpec.Definition(
                entry.key(), required(fields, "value"), unit(fields), fields.string("description"), fields.text("as"));
    }

    NetSpec.Place place(Node.Entry entry) {
        if (!(entry.value() instanceof Node.Mapping)) {
            return new NetSpec.Place(
                    entry.key(), isOmitted(entry.value()) ? null : shortForm("place", entry), null, "", null);
        }
        Fields fields = longForm("place", entry, Keys.PLACE);
        return new NetSpec.Place(
                entry.key(),
                optional(fields, "tokens"),
                optional(fields, "capacity"),
                fields.string("description"),
                position(fields));
    }

    NetSpec.Transition transition(Node.Entry entry, FittedDelay fits) {
        Fields fields = longForm("transition", entry, Keys.TRANSITION);
        boolean lost = !fields.isUnderstood() && !fields.has("rate") && !fields.has("delay") && !fields.has("weight");
        return new NetSpec.Transition(
                entry.key(),
                arcs(fields, "in"),
                arcs(fields, "out"),
                arcs(fields, "inhibit"),
                lost ? UNREAD : optional(fields, "rate"),
                fields.node("delay") instanceof Node.Mapping data
                        ? fits.read(entry.key().value(), fields, data)
                        : optional(fields, "delay"),
                optional(fields, "weight"),
                optional(fields, "guard"),
                optional(fields, "priority"),
                optional(fields, "servers"),
                fields.text("memory"),
                optional(fields, "speed"),
                fields.flag("injectable"),
                fields.string("description"),
                position(fields));
    }

    private NetSpec.@Nullable Position position(Fields fields) {
        Node node = fields.node("at");
        if (node == null) {
            return null;
        }
        List<Node> items = node instanceof Node.Sequence list ? list.items() : List.of();
        double[] point = items.stream()
                .mapToDouble(item -> item instanceof Node.Scalar number
                                && COORDINATE.matcher(number.value()).matches()
                        ? Double.parseDouble(number.value())
                        : Double.NaN)
                .toArray();
        if (point.length != 2 || !Double.isFinite(point[0]) || !Double.isFinite(point[1])) {
            diagnostics.error(
                    Code.SYNTAX, node.location(), fields.element("at"), "expected two numbers, as in [120, 80]");
            return null;
        }
        return new NetSpec.Position(point[0], point[1]);
    }

    NetSpec.Reward reward(Node.Entry entry) {
        if (!(entry.value() instanceof Node.Mapping)) {
            return new NetSpec.Reward(entry.key(), shortForm("reward", entry), List.of(), "", "");
        }
        Fields fields = longForm("reward", entry, Keys.REWARD);
        List<Binding> impulses = bindings(fields, "impulse");
        boolean lost = !fields.has("rate") && impulses.isEmpty() && !fields.isUnderstood();
        return new NetSpec.Reward(
                entry.key(),
                lost ? UNREAD : optional(fields, "rate"),
                impulses,
                unit(fields),
                fields.string("description"));
    }

    NetSpec.Output output(Node.Entry entry) {
        if (!(entry.value() instanceof Node.Mapping)) {
            return new NetSpec.Output(entry.key(), shortForm("output", entry), null, List.of(), "", "");
        }
        Fields fields = longForm("output", entry, Keys.OUTPUT);
        return new NetSpec.Output(
                entry.key(),
                required(fields, "value"),
                fields.text("type"),
                values(fields),
                unit(fields),
                fields.string("description"));
    }

    List<Binding> bindings(Fields fields, String key) {
        Node node = fields.node(key);
        whole &= node == null || node.isBlank() || node instanceof Node.Mapping;
        return fields.entries(key).stream()
                .map(entry -> new Binding(
                        entry.key(),
                        expression(
                                entry.value(),
                                fields.element(key) + " '" + entry.key().value() + "'")))
                .toList();
    }

    Fields longForm(String kind, Node.Entry entry, List<String> keys) {
        return document.fields(entry.value(), element(kind, entry), keys);
    }

    @Nullable
    Text optional(Fields fields, String key) {
        Node node = fields.node(key);
        return node == null ? null : expression(node, fields.element(key));
    }

    private Text required(Fields fields, String key) {
        Text text = fields.require(key) ? optional(fields, key) : null;
        return text == null ? UNREAD : text;
    }

    private List<Text> values(Fields fields) {
        Node node = fields.node("values");
        whole &= node == null ? fields.isUnderstood() : node.isBlank() || node instanceof Node.Sequence;
        return fields.texts("values");
    }

    private List<Text> points(Fields fields, String key) {
        List<Text> points = fields.items(key).stream()
                .map(item -> expression(item, fields.element(key)))
                .toList();
        boolean reported = !fields.require(key) || (fields.node(key) instanceof Node.Scalar word && !word.isBlank());
        return reported ? List.of(UNREAD) : points;
    }

    private Text shortForm(String kind, Node.Entry entry) {
        return expression(entry.value(), element(kind, entry));
    }

    private List<Binding> arcs(Fields fields, String key) {
        Node node = fields.node(key);
        if (node == null || isOmitted(node)) {
            return List.of();
        }
        if (node instanceof Node.Mapping) {
            return bindings(fields, key);
        }
        Map<String, List<Text>> mentions = new LinkedHashMap<>();
        for (Node item : node instanceof Node.Sequence list ? list.items() : List.of(node)) {
            Text place = document.expression(item, fields.element(key));
            if (place != null && place.value().contains(",") && !places.contains(place.value())) {
                diagnostics.error(
                        Code.SYNTAX,
                        place.location(),
                        fields.element(key),
                        "write several places as [" + place.value() + "]");
            } else if (place != null) {
                mentions.computeIfAbsent(place.value(), name -> new ArrayList<>())
                        .add(place);
            }
        }
        return mentions.values().stream()
                .map(same -> new Binding(
                        same.get(0),
                        new Text(Integer.toString(same.size()), same.get(0).location())))
                .toList();
    }

    /** As the net's FMU will spell it, so that a system sees the same unit in both. */
    private static String unit(Fields fields) {
        return XmlWriter.oneLine(fields.string("unit"));
    }

    private Text expression(Node node, String element) {
        Text text = document.expression(node, element);
        if (text == null) {
            return UNREAD;
        }
        String comment = ((Node.Scalar) node).comment();
        Matcher count = TOKEN_COUNT.matcher(comment);
        if (count.lookingAt() && places.contains(count.group(1))) {
            diagnostics.warning(
                    Code.SYNTAX,
                    text.location(),
                    element,
                    "YAML reads '" + comment + "' as a comment, so the expression is just '" + text.value()
                            + "'; put it in quotes if there is more to it, or else a space after the '#'");
        }
        return text;
    }

    /** YAML also spells them True and TRUE. */
    private static @Nullable Text truthInLowerCase(@Nullable Text text) {
        return text != null && text.value().matches("(?i)true|false")
                ? new Text(text.value().toLowerCase(Locale.ROOT), text.location())
                : text;
    }

    /** Blank, and not because a {@code #Place} was taken for a comment. */
    private static boolean isOmitted(Node node) {
        return node.isBlank()
                && !TOKEN_COUNT.matcher(((Node.Scalar) node).comment()).lookingAt();
    }

    private static String element(String kind, Node.Entry entry) {
        return kind + " '" + entry.key().value() + "'";
    }
}
