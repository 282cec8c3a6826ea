package org.petrifmu.export;

import org.petrifmu.engine.net.Net;
import org.petrifmu.export.description.ModelInterface;
import org.petrifmu.export.source.BundledC;
import org.petrifmu.export.source.ModelSources;

/**
 * What goes under an FMI layer: C code that keeps the contract of {@code fmu_model.h}, and what an importer is told
 * of it.
 *
 * @param net whose transitions the documentation lists
 * @param header the file of the source that is to be included
 * @param behaviour items of an HTML list that tell a user how the model behaves
 */
public record CModel(Net net, ModelInterface modelInterface, ModelSources source, String header, String behaviour) {
    /** The model that plays one random path of the net. */
    public static CModel sample(Net net) {
        return new CModel(
                net, ModelInterface.of(net), ModelSources.of(net), "net_model.h", BundledC.resource("sample.html"));
    }
}
