package org.petrifmu.validation.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cli.Main;

/**
 * The page of {@code petrifmu view} in Chromium. The nets have fixed delays, so what the page has to show is worked out
 * by hand. Screenshots of the scenarios are left in {@code target/screenshots}.
 */
@Tag("interop")
class ViewPageTest {
    /** At power 1, bake fires at 10, 24 and 38, each time with unload at once, and cool 4 later. */
    private static final String OVEN = """
            name: oven
            time_unit: s
            inputs: {power: {start: 1, min: 0, unit: kW}}
            places: {Raw: 7, Hot: 0, Cooling: 0, Done: 0}
            transitions:
              bake:
                description: Bakes two at a time.
                in: {Raw: 2}
                out: Hot
                inhibit: Cooling
                guard: power > 0
                delay: deterministic(10)
                speed: power
                memory: age
              unload: {in: Hot, out: Cooling, weight: 1}
              cool: {in: Cooling, out: Done, delay: deterministic(4)}
            rewards: {energy: {rate: 2 * power, impulse: {cool: 100}}}
            outputs: {phase: {value: Cooling, values: [baking, resting]}}
            """;

    /** Pairs of visible symbols and texts that overlap by more than a pixel, other than a box and what it holds. */
    private static final String OVERLAPS = """
            all('#canvas .symbol, #canvas .name, #canvas .hint, #canvas .multiplicity')
              .map(element => ({element, box: element.getBoundingClientRect()})).filter(each => each.box.width > 0)
              .flatMap((a, i, list) => list.slice(0, i).filter(b =>
                !a.element.parentNode.contains(b.element) && !b.element.parentNode.contains(a.element)
                && Math.min(a.box.right, b.box.right) - Math.max(a.box.left, b.box.left) > 1
                && Math.min(a.box.bottom, b.box.bottom) - Math.max(a.box.top, b.box.top) > 1)
              .map(b => a.element.parentNode.textContent + ' / ' + b.element.parentNode.textContent))""";

    /** Visible arcs with an end more than 2 pixels from its node. */
    private static final String LOOSE_ARCS = """
            all('.arc[data-ends] > .line').filter(line => line.getBoundingClientRect().x > 0).filter(line => {
              const nodes = line.closest('.sheet').querySelectorAll(':scope > .node > .symbol');
              return line.parentNode.dataset.ends.split(' ').some((node, end) => {
                const at = line.getPointAtLength(end * line.getTotalLength()).matrixTransform(line.getScreenCTM());
                const box = nodes[node].getBoundingClientRect();
                return Math.max(box.left - at.x, at.x - box.right, box.top - at.y, at.y - box.bottom) > 2;
              });
            }).map(line => line.parentNode.dataset.ends)""";

    @TempDir
    static Path profile;

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBrowser() throws IOException {
        browser = new Browser(profile);
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void nothingFailedAndNothingWasLoaded() {
        assertThat(browser.complaints()).isEmpty();
        assertThat(browser.strings("performance.getEntriesByType('resource').map(each => each.name)"))
                .isEmpty();
    }

    private void view(Object... arguments) {
        Path page = folder.resolve("page.html");
        StringWriter printed = new StringWriter();
        String[] line = Stream.of(List.of("view", "-o", page), List.of(arguments))
                .flatMap(List::stream)
                .map(String::valueOf)
                .toArray(String[]::new);
        assertThat(Main.run(line, new PrintWriter(printed), new PrintWriter(printed)))
                .as("%s", printed)
                .isZero();
        browser.open(page);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static String node(String name) {
        return "[data-id='"
                + browser.evaluate("all('.node:not(.reference) > .name').find(each => each.textContent === '" + name
                                + "').parentNode.dataset.id")
                        .asText()
                + "'].node:not(.reference)";
    }

    /** As drawn: the dots counted, or the number read. */
    private static List<String> marking() {
        return browser.strings("all('#canvas .place').map(place => place.querySelector('.count').textContent"
                + " || place.querySelector('.dots').getAttribute('d').split('h0').length - 1)");
    }

    private static List<String> rows(String section) {
        return browser.strings("all('#" + section
                + " .row').map(row => row.innerText.replace(/\\s+/g, ' ').trim()).filter(text => text)");
    }

    private static List<String> named(String style) {
        return browser.strings("all('#canvas .node." + style + " > .name').map(name => name.textContent)");
    }

    private static double time() {
        return Double.parseDouble(browser.evaluate("all('#time')[0].value").asText());
    }

    private static double measure(String selector, String property) {
        return browser.evaluate("all(\"" + selector + "\")[0].getBoundingClientRect()." + property)
                .asDouble();
    }

    @Test
    void stepsThroughTheFiringsAndBack() throws IOException {
        view(write("oven.yaml", OVEN), "--until", 50);
        assertThat(marking()).containsExactly("7", "0", "0", "0");
        assertThat(rows("enabled")).containsExactly("bake 10 s");

        browser.click("#next");
        assertThat(time()).isEqualTo(10);
        assertThat(marking()).containsExactly("5", "1", "0", "0");
        assertThat(named("fired")).containsExactly("bake");
        assertThat(named("enabled")).containsExactly("unload");
        assertThat(rows("enabled")).containsExactly("unload now", "bake waits");

        browser.press(Browser.RIGHT);
        assertThat(time()).isEqualTo(10);
        assertThat(marking()).containsExactly("5", "0", "1", "0");
        assertThat(rows("enabled")).containsExactly("cool 4 s", "bake keeps its age");
        assertThat(rows("outputs")).containsExactly("phase resting");

        browser.click("#next");
        assertThat(rows("log")).containsExactly("cool 14 s", "unload 10 s", "bake 10 s");
        assertThat(rows("rewards")).containsExactly("energy 128");

        browser.click("#back");
        browser.press(Browser.LEFT);
        assertThat(marking()).containsExactly("5", "1", "0", "0");
        assertThat(browser.text("#position")).isEqualTo("firing 1 of 9");

        browser.click("#last");
        assertThat(marking()).containsExactly("1", "0", "0", "3");
        assertThat(rows("rewards")).containsExactly("energy 400");
        assertThat(rows("enabled")).containsExactly("nothing");
    }

    @Test
    void scrubbingShowsClocksAndRewardsBetweenFirings() throws IOException {
        view(write("oven.yaml", OVEN), "--until", 40);

        browser.drag("#scrub", -100, 0, 0, 0);

        double time = time();
        assertThat(time).isCloseTo(20, within(0.5));
        assertThat(marking()).containsExactly("5", "0", "0", "1");
        assertThat(Double.parseDouble(rows("rewards").get(0).replace("energy ", "")))
                .isCloseTo(100 + 2 * time, within(1e-3));
        String bake = node("bake");
        assertThat(browser.evaluate("all(\"" + bake + " > .clock\").map(bar => bar.getAttribute('width')"
                                + " * bar.getAttribute('height'))[0]")
                        .asDouble())
                .as("the filled share of the box's inside, 32 by 10")
                .isCloseTo(320 * (time - 14) / 10, within(0.5));
    }

    @Test
    void clocksFollowATrace() throws IOException {
        Path trace = write("power.csv", "time,power\n0,1\n2,0\n6,4\n30,4\n");
        view(write("oven.yaml", OVEN), "--inputs", trace);

        browser.enter("#time", "5");
        assertThat(rows("inputs")).containsExactly("power 0 kW");
        assertThat(rows("enabled")).containsExactly("bake keeps its age");

        browser.enter("#time", "7");
        browser.hover(node("bake") + " > .symbol");
        assertThat(rows("rewards")).containsExactly("energy 12");
        assertThat(browser.text("#card"))
                .contains("deterministic transition", "Bakes two at a time.", "due in 1 s", "60 % run")
                .contains("deterministic(10)", "power > 0", "Raw (2)", "Inhibited by");
        browser.hover("h1");
        assertThat(browser.text("#card")).isEmpty();
    }

    @Test
    void timeDoesNotEnterWhatTheRecordingLeftOut() throws IOException {
        Path trace = write("power.csv", "time,power\n0,1\n1,2\n2,3\n3,0\n100000,0\n");
        view(write("oven.yaml", OVEN), "--inputs", trace);

        browser.enter("#time", "2.5");

        assertThat(time()).isEqualTo(1);
        assertThat(rows("inputs")).containsExactly("power 2 kW");
        assertThat(browser.text("#notes")).contains("time moves in jumps");
    }

    @Test
    void playsByFiringsOrByTimeAndPauses() throws IOException {
        view(write("oven.yaml", OVEN), "--until", 50);
        browser.enter("#speed", "40");
        browser.click("#play");
        browser.await("all('#play')[0].ariaPressed === 'false'");
        assertThat(time()).isEqualTo(50);
        assertThat(marking()).containsExactly("1", "0", "0", "3");

        // At this speed the first firing is hours away.
        browser.click("#pace option[value=time]");
        browser.enter("#speed", "0.001");
        browser.click("#play");
        browser.await("all('#time')[0].value > 0 && all('#time')[0].value < 10");
        browser.click("#play");
        double paused = time();
        browser.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
        assertThat(time()).isEqualTo(paused);
        assertThat(marking()).containsExactly("7", "0", "0", "0");
    }

    @Test
    void pansAndZooms() throws IOException {
        view(write("oven.yaml", OVEN), "--firings", 0);
        String raw = node("Raw") + " > .symbol";
        double x = measure(raw, "x");
        double width = measure(raw, "width");
        assertThat(browser.text("footer")).isEmpty();

        browser.drag("#canvas", 300, 0, 360, 20);
        assertThat(measure(raw, "x")).isCloseTo(x + 60, within(1.0));

        browser.wheel(raw, -300);
        browser.await("all(\"" + raw + "\")[0].getBoundingClientRect().width > " + 1.2 * width);
        assertThat(measure(raw, "x") + measure(raw, "width") / 2).isCloseTo(x + 60 + width / 2, within(3.0));

        browser.click("#fit");
        assertThat(measure(raw, "x")).isCloseTo(x, within(0.5));
    }

    @Test
    void subnetsFoldAndUnfoldWithoutOverlapsOrLooseArcs() throws IOException {
        view("braking", "--set", "mu=25");
        String place = node("Degraded") + " > .symbol";
        String box = node("wheel_speed_sensor");
        assertThat(measure(place, "width")).isZero();

        browser.click(box + " > .name");
        assertThat(measure(place, "width")).isGreaterThan(25);
        browser.click("#next");
        browser.hover(place);
        assertThat(browser.text("#card")).contains("wheel_speed_sensor.Degraded");
        screenshot("braking-unfolded");

        browser.click(box + " > .name");
        assertThat(measure(place, "width")).isZero();

        browser.enter("#find", "wheel[3].drain.Ok");
        assertThat(named("open")).containsExactly("wheel[3]", "drain");
        assertThat(browser.strings(OVERLAPS)).isEmpty();
        assertThat(browser.strings(LOOSE_ARCS)).isEmpty();
        screenshot("braking-nested");

        browser.click("#unfold-all");
        assertThat(named("open")).hasSize(14 + 8);
        assertThat(browser.strings(OVERLAPS)).isEmpty();
        browser.click("#fold-all");
        assertThat(named("open")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"robot_cab", "hev", "hybrid", "braking"})
    void scenariosAreLegible(String scenario) throws IOException {
        view(scenario);
        browser.drag("#scrub", 0, 0, 60, 0);
        screenshot(scenario);

        assertThat(browser.strings(OVERLAPS)).isEmpty();
        assertThat(browser.strings(LOOSE_ARCS)).isEmpty();
        assertThat(13 * browser.evaluate("all('#scene')[0].getScreenCTM().a").asDouble())
                .as("the size of a name in pixels, with the whole net in the window")
                .isGreaterThan(9);
    }

    @Test
    void namesAndDescriptionsStayText() throws IOException {
        String text = "</script></title></svg>\"'><img src=x onerror=document.title=1><!-- &amp; {} \\ 電池";
        String name = "<img src=x>\"'</text>";
        ObjectMapper json = new ObjectMapper();
        view(write("net.json", """
                {"name": TEXT, "description": TEXT, "time_unit": "s",
                 "inputs": {"mode": {"values": [NAME, "b"], "description": TEXT}},
                 "places": {NAME: {"tokens": 1, "description": TEXT}},
                 "transitions": {NAME: {"in": NAME, "rate": 1, "guard": "mode == 0"}}}
                """.replace("TEXT", json.writeValueAsString(text))
                .replace("NAME", json.writeValueAsString(name))));

        browser.hover(".place > .symbol");

        assertThat(browser.text("#card")).contains(name, text);
        assertThat(browser.evaluate("document.title").asText()).isEqualTo(text);
        assertThat(named("place")).containsExactly(name);
        assertThat(rows("inputs")).containsExactly("mode " + name);
        assertThat(browser.strings("all('img, script').map(each => each.localName)"))
                .containsExactly("script");
    }

    private static void screenshot(String name) throws IOException {
        browser.screenshot(Path.of("target", "screenshots", name + ".png"));
    }
}
