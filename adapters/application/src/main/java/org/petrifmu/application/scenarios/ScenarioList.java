package org.petrifmu.application.scenarios;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.application.JobResult;
import org.petrifmu.application.RefusedException;
import org.petrifmu.formats.scenario.Scenario;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.io.text.JsonOutput;

/** The bundled models, with their descriptions by name. */
public final class ScenarioList implements JobResult {
    private final List<Scenario> all = RefusedException.translating(Scenarios::all);

    public Map<String, String> descriptions() {
        Map<String, String> descriptions = new LinkedHashMap<>();
        all.forEach(each -> descriptions.put(each.name(), each.description()));
        return descriptions;
    }

    @Override
    public List<String> lines() {
        int width = all.stream().mapToInt(each -> each.name().length()).max().orElse(0) + 2;
        return all.stream()
                .map(each -> each.name() + " ".repeat(width - each.name().length()) + each.description())
                .toList();
    }

    @Override
    public String json() {
        ObjectNode document = JsonNodeFactory.instance.objectNode();
        ArrayNode items = document.putArray("scenarios");
        all.forEach(scenario -> items.addObject()
                .put("name", scenario.name())
                .put("description", scenario.description())
                .put("net", scenario.net())
                .put("system", scenario.system()));
        return JsonOutput.of(document);
    }
}
