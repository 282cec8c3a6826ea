package org.petrifmu.formats.netwriter;

import java.util.List;
import org.petrifmu.engine.spec.NetSpec.Position;

/** A centre for every place and transition of a flat net, in the net's order. */
public record Positions(List<Position> places, List<Position> transitions) {}
