package org.petrifmu.engine.spec;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Text;

/**
 * A net as its file declares it: nothing is parsed, resolved or checked yet, and null means "not given". The parts
 * mirror the keys of a net file. Readers of every format produce one; {@code NetResolver} turns it into a net.
 */
public record NetSpec(
        Text name,
        String description,
        @Nullable Text timeUnit,
        List<Parameter> parameters,
        List<Input> inputs,
        List<Table> tables,
        List<Definition> definitions,
        List<Place> places,
        List<Transition> transitions,
        List<Subnet> subnets,
        List<Reward> rewards,
        List<Output> outputs,
        List<Definition> measures,
        List<Binding> limits,
        Origin origin) {

    /** A net that extends no other and was not imported. */
    public NetSpec(
            Text name,
            String description,
            @Nullable Text timeUnit,
            List<Parameter> parameters,
            List<Input> inputs,
            List<Table> tables,
            List<Definition> definitions,
            List<Place> places,
            List<Transition> transitions,
            List<Subnet> subnets,
            List<Reward> rewards,
            List<Output> outputs,
            List<Definition> measures,
            List<Binding> limits) {
        this(
                name,
                description,
                timeUnit,
                parameters,
                inputs,
                tables,
                definitions,
                places,
                transitions,
                subnets,
                rewards,
                outputs,
                measures,
                limits,
                new Origin(false, List.of()));
    }

    /**
     * Where a net came from.
     *
     * @param imported whether it is in another tool's format, which has no time unit, so that one may be set
     * @param bases the files of the nets that it extends
     */
    public record Origin(boolean imported, List<String> bases) {}

    /** A point of a drawing, such as a node's centre: in pixels, with y downward and a place about 36 wide. */
    public record Position(double x, double y) {}

    /**
     * A name with an expression: an arc, an impulse, an argument of a subnet or a limit.
     *
     * @param bends where a drawn arc turns, in the direction of its arrow
     */
    public record Binding(Text name, Text value, List<Position> bends) {
        public Binding(Text name, Text value) {
            this(name, value, List.of());
        }
    }

    /**
     * Has a {@code value} or a distribution to {@code draw} from; with neither it is open, and has to be set.
     *
     * @param fitted whether a fit to data made it; its name is then located in the data file
     */
    public record Parameter(
            Text name,
            @Nullable Text value,
            @Nullable Text draw,
            @Nullable Text min,
            @Nullable Text max,
            String unit,
            String description,
            boolean fitted) {

        /** With nothing but its value, or open. */
        public static Parameter of(Text name, @Nullable Text value) {
            return new Parameter(name, value, null, null, null, "", "", false);
        }
    }

    /** Has a {@code type} of real, integer or boolean, or named {@code values}. */
    public record Input(
            Text name,
            @Nullable Text type,
            List<Text> values,
            @Nullable Text start,
            @Nullable Text min,
            @Nullable Text max,
            String unit,
            String description) {}

    /** A measured curve; {@code interpolation} is linear or hold. */
    public record Table(
            Text name, List<Text> x, List<Text> y, @Nullable Text interpolation, String description) {}

    /**
     * A named expression or a measure.
     *
     * @param unit a label, which converts nothing
     * @param as the unit that a measure's result is converted to
     */
    public record Definition(
            Text name,
            Text value,
            String unit,
            String description,
            @Nullable Text as) {
        public Definition(Text name, Text value, String unit, String description) {
            this(name, value, unit, description, null);
        }

        /** The unit that results are shown with. */
        public String shownUnit() {
            return as == null ? unit : as.value();
        }
    }

    /** Starts empty unless it has {@code tokens}. */
    public record Place(
            Text name,
            @Nullable Text tokens,
            @Nullable Text capacity,
            String description,
            @Nullable Position at) {}

    /** Has one of {@code rate}, {@code delay} and {@code weight}. An arc binds a place to its multiplicity. */
    public record Transition(
            Text name,
            List<Binding> in,
            List<Binding> out,
            List<Binding> inhibit,
            @Nullable Text rate,
            @Nullable Text delay,
            @Nullable Text weight,
            @Nullable Text guard,
            @Nullable Text priority,
            @Nullable Text servers,
            @Nullable Text memory,
            @Nullable Text speed,
            boolean injectable,
            String description,
            @Nullable Position at) {}

    /** Instances of another net. Each binding's name is the subnet's own; its value belongs to the enclosing net. */
    public record Subnet(
            Text name,
            NetSpec net,
            @Nullable Text copies,
            List<Binding> parameters,
            List<Binding> inputs,
            List<Binding> places,
            String description) {}

    /** An impulse binds a transition to what each of its firings earns. */
    public record Reward(Text name, @Nullable Text rate, List<Binding> impulses, String unit, String description) {}

    /** Takes its type from its expression unless it has a {@code type} or named {@code values}. */
    public record Output(
            Text name, Text value, @Nullable Text type, List<Text> values, String unit, String description) {}

    /** Its own file, and those of the nets that it extends. */
    public List<String> files() {
        return Stream.concat(Stream.of(name.location().source()), origin.bases().stream())
                .toList();
    }

    public NetSpec withMeasures(List<Definition> replacement) {
        return with(rewards, replacement);
    }

    public NetSpec plusRewards(List<Reward> more) {
        return with(Stream.concat(rewards.stream(), more.stream()).toList(), measures);
    }

    private NetSpec with(List<Reward> otherRewards, List<Definition> otherMeasures) {
        return new NetSpec(
                name,
                description,
                timeUnit,
                parameters,
                inputs,
                tables,
                definitions,
                places,
                transitions,
                subnets,
                otherRewards,
                outputs,
                otherMeasures,
                limits,
                origin);
    }
}
