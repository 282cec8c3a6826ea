package org.petrifmu.formats.ssp;

import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.io.xml.XmlElement;

/** The annotations that we understand: our own, and the step sizes of libcosim and OMSimulator. */
final class Annotations {
    static final String OURS = "org.petrifmu";
    static final String LIBCOSIM = "com.opensimulationplatform";
    private static final String OMSIMULATOR = "org.openmodelica";

    /** An attribute that gives a step in seconds. */
    record Step(XmlElement element, String attribute) {
        /** Whether it only bounds a step that the other tool would vary. */
        boolean isUpperLimit() {
            return attribute.equals("maximumStepSize");
        }
    }

    private Annotations() {}

    static List<XmlElement> settings(XmlElement owner) {
        return of(owner, OURS)
                .flatMap(annotation -> annotation.all("Settings").stream())
                .toList();
    }

    /** Those of the first tool that has any. OMSimulator has one for each system. */
    static List<Step> steps(XmlElement root) {
        List<XmlElement> information = root.first("System").stream()
                .flatMap(Annotations::simulationInformation)
                .toList();
        return Stream.of(
                        having(settings(root).stream(), "step"),
                        having(
                                root.all("DefaultExperiment").stream()
                                        .flatMap(experiment -> of(experiment, LIBCOSIM))
                                        .flatMap(annotation ->
                                                annotation.all("Algorithm", "FixedStepAlgorithm").stream()),
                                "baseStepSize"),
                        having(information.stream(), "stepSize", "fixedStepSize", "maximumStepSize"))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** OMSimulator's releases have put this element in three places, and its values either on it or on its child. */
    private static Stream<XmlElement> simulationInformation(XmlElement system) {
        Stream<XmlElement> own = Stream.concat(
                        Stream.of(system),
                        of(system, OMSIMULATOR)
                                .flatMap(annotation ->
                                        Stream.concat(Stream.of(annotation), annotation.all("Annotations").stream())))
                .flatMap(holder -> holder.all("SimulationInformation").stream())
                .flatMap(element -> Stream.concat(Stream.of(element), element.children().stream()));
        return Stream.concat(
                own, system.all("Elements", "System").stream().flatMap(Annotations::simulationInformation));
    }

    private static List<Step> having(Stream<XmlElement> elements, String... attributes) {
        return elements.flatMap(element -> Stream.of(attributes)
                        .filter(name -> !element.get(name).isBlank())
                        .limit(1)
                        .map(name -> new Step(element, name)))
                .toList();
    }

    private static Stream<XmlElement> of(XmlElement owner, String type) {
        return owner.all("Annotations", "Annotation").stream()
                .filter(annotation -> annotation.get("type").equals(type));
    }
}
