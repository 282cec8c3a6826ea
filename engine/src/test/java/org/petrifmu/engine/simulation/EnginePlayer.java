package org.petrifmu.engine.simulation;

import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetBuilder;

/** Plays a net in the engine. */
public final class EnginePlayer extends Player {
    final NetInstance instance;

    public EnginePlayer(Net net) {
        super(net);
        instance = new NetInstance(CompiledNet.of(net));
        instance.setListener((transition, seconds) ->
                firings.add(new Firing(net.transitions().get(transition).name(), seconds)));
    }

    public static EnginePlayer of(NetBuilder net) {
        return new EnginePlayer(net.build());
    }

    @Override
    protected void setVariable(int variable, double value) {
        run(() -> instance.set(variable, value));
    }

    @Override
    protected double getVariable(int variable) {
        double[] value = new double[1];
        run(() -> value[0] = instance.get(variable));
        return value[0];
    }

    @Override
    protected void initialize(double start) {
        run(() -> instance.initialize(start));
    }

    @Override
    protected void doStep(double from, double size) {
        run(() -> instance.step(from, size));
    }

    @Override
    protected void resetInstance() {
        instance.reset();
    }

    private static void run(Runnable call) {
        try {
            call.run();
        } catch (BadInputException e) {
            throw new Refusal(e.getMessage());
        }
    }
}
