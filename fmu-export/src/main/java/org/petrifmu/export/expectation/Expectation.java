package org.petrifmu.export.expectation;

import java.util.List;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.export.CModel;
import org.petrifmu.export.description.ModelInterface;
import org.petrifmu.export.source.BundledC;
import org.petrifmu.export.source.ModelSources;

/**
 * A net as the C model that carries the probability of every state.
 *
 * @param states those that any inputs may reach, vanishing ones too
 */
public record Expectation(CModel model, int states) {
    public static final String MODE = "expectation";

    /** The values of {@code --mode}, and of the key {@code mode} in a system file. */
    public static final List<String> MODES = List.of("sample", MODE);

    private static final String HEADER = "chain_model.h";
    private static final List<String> RUN_TIME = List.of(
            HEADER,
            "chain_types.h",
            "chain_state.h",
            "chain_graph.h",
            "chain_vanishing.h",
            "chain_uniformization.h",
            "chain_matrix.h",
            "chain_implicit.h",
            "chain_clocks.h",
            "chain_stepper.h",
            "chain_instance.h",
            "chain_serialize.h");

    /** Throws a {@link BadInputException} with every reason why the net cannot be an expectation FMU. */
    public static Expectation of(Net written) {
        ExpectationNet view = new ExpectationNet(written);
        Net net = view.net();
        List<Variable> variables = view.variables();
        ParametricChain chain = ParametricChain.of(net);

        ModelSources source = ModelSources.of(RUN_TIME, ChainTables.of(net, variables, chain));
        ModelInterface modelInterface = ModelInterface.of(net, variables, false);
        return new Expectation(
                new CModel(net, modelInterface, source, HEADER, BundledC.resource("expectation.html")),
                chain.states.size());
    }

    /** The parameters of a net, with those as constants that shape its states. */
    public static List<Parameter> parameters(Net net) {
        return ExpectationNet.parameters(net);
    }
}
