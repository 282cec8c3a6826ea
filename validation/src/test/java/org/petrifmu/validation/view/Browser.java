package org.petrifmu.validation.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.petrifmu.export.Program;

/** Headless Chromium, driven through ChromeDriver by the W3C WebDriver protocol: its clicks and keys are real ones. */
final class Browser implements AutoCloseable {
    static final String ENTER = "\uE007";
    static final String LEFT = "\uE012";
    static final String RIGHT = "\uE014";

    /** Only a hang takes this long. */
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Process driver;
    private String address;

    Browser(Path profile) throws IOException {
        Program.require("install chromium and chromium-driver", "chromedriver", "--version");
        driver = new ProcessBuilder("chromedriver", "--port=0")
                .redirectErrorStream(true)
                .start();
        try {
            address = "http://127.0.0.1:" + port() + "/session";
            List<String> flags = new ArrayList<>(List.of(
                    "--headless",
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--disable-dev-shm-usage",
                    "--window-size=1440,1040",
                    "--user-data-dir=" + profile));
            if ("root".equals(System.getProperty("user.name"))) {
                flags.add("--no-sandbox");
            }
            Map<String, Object> wanted = Map.of(
                    "goog:chromeOptions", Map.of("args", flags),
                    "goog:loggingPrefs", Map.of("browser", "ALL"),
                    "timeouts", Map.of("script", PATIENCE.toMillis() / 2));
            address += "/"
                    + post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                            .get("sessionId")
                            .asText();
        } catch (IOException | RuntimeException | Error e) {
            stop();
            throw e;
        }
    }

    private String port() throws IOException {
        BufferedReader output = driver.inputReader(StandardCharsets.UTF_8);
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            Matcher started = Pattern.compile("successfully on port (\\d+)").matcher(line);
            if (started.find()) {
                // A full pipe would stop the driver.
                Thread drain = new Thread(() -> output.lines().forEach(unread -> {}));
                drain.setUncaughtExceptionHandler((thread, closed) -> {});
                drain.setDaemon(true);
                drain.start();
                return started.group(1);
            }
        }
        throw new IOException("chromedriver ended without naming its port");
    }

    void open(Path page) {
        post("/url", Map.of("url", page.toUri().toString()));
    }

    /** The value of a JavaScript expression, in which {@code all(selector)} lists elements. */
    JsonNode evaluate(String expression) {
        String script = "const all = selector => [...document.querySelectorAll(selector)]; return " + expression;
        return post("/execute/sync", Map.of("script", script, "args", List.of()));
    }

    List<String> strings(String expression) {
        List<String> all = new ArrayList<>();
        evaluate(expression).forEach(each -> all.add(each.asText()));
        return all;
    }

    void await(String condition) {
        evaluate("new Promise(done => { const look = () => (" + condition
                + ") ? done() : setTimeout(look, 20); look(); })");
    }

    /** What a reader sees of an element; empty if it is hidden. */
    String text(String selector) {
        return send("GET", path(selector) + "/text", null).asText();
    }

    void click(String selector) {
        post(path(selector) + "/click", Map.of());
    }

    /** Replaces a field's text and confirms it. */
    void enter(String selector, String text) {
        post(path(selector) + "/value", Map.of("text", "\uE009a\uE000" + text + ENTER));
    }

    void press(String key) {
        act("key", List.of(Map.of("type", "keyDown", "value", key), Map.of("type", "keyUp", "value", key)));
    }

    void hover(String selector) {
        act("pointer", List.of(at("pointerMove", selector, 0, 0)));
    }

    /** From one offset from the element's middle to another. */
    void drag(String selector, int fromX, int fromY, int toX, int toY) {
        act(
                "pointer",
                List.of(
                        at("pointerMove", selector, fromX, fromY),
                        Map.of("type", "pointerDown", "button", 0),
                        at("pointerMove", selector, toX, toY),
                        Map.of("type", "pointerUp", "button", 0)));
    }

    void wheel(String selector, int pixels) {
        act(
                "wheel",
                List.of(Map.of(
                        "type", "scroll", "origin", find(selector), "x", 0, "y", 0, "deltaX", 0, "deltaY", pixels)));
    }

    /** Errors and warnings on the console since the last call, such as exceptions and what the policy blocked. */
    List<String> complaints() {
        return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
    }

    void screenshot(Path png) throws IOException {
        Files.createDirectories(png.toAbsolutePath().getParent());
        Files.write(
                png, Base64.getDecoder().decode(send("GET", "/screenshot", null).asText()));
    }

    private Map<String, Object> at(String type, String selector, int x, int y) {
        return Map.of("type", type, "origin", find(selector), "x", x, "y", y, "duration", 0);
    }

    private void act(String device, List<Map<String, Object>> actions) {
        post("/actions", Map.of("actions", List.of(Map.of("type", device, "id", device, "actions", actions))));
    }

    private JsonNode find(String selector) {
        return post("/element", Map.of("using", "css selector", "value", selector));
    }

    private String path(String selector) {
        return "/element/" + find(selector).elements().next().asText();
    }

    private JsonNode post(String path, Object body) {
        return send("POST", path, body);
    }

    private JsonNode send(String method, String path, Object body) {
        try {
            HttpRequest request = HttpRequest.newBuilder(URI.create(address + path))
                    .timeout(PATIENCE)
                    .method(
                            method,
                            body == null
                                    ? HttpRequest.BodyPublishers.noBody()
                                    : HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)))
                    .build();
            HttpResponse<String> response = http.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                    .join();
            JsonNode value = JSON.readTree(response.body()).get("value");
            assertThat(response.statusCode())
                    .as("%s %s: %s", path, body, value.path("message"))
                    .isEqualTo(200);
            return value;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            send("DELETE", "", null);
        } finally {
            stop();
        }
    }

    private void stop() {
        driver.descendants().forEach(ProcessHandle::destroyForcibly);
        driver.destroyForcibly().onExit().join();
    }
}
