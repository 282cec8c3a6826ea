package org.petrifmu.reports.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.petrifmu.engine.Version;

/** The frame of every report: one HTML file that loads nothing and runs no script. */
public final class Page {
    private final String kind;
    private final String title;
    private final String description;
    private final List<Html> figures = new ArrayList<>();
    private final List<Html> sections = new ArrayList<>();

    /** The kind, such as "Co-simulation report", stands above the title; the description may be empty. */
    public Page(String kind, String title, String description) {
        this.kind = kind;
        this.title = title;
        this.description = description;
    }

    /** Adds a headline figure under the title. */
    public Page figure(String label, String value, String unit) {
        figures.add(Html.of("<div><dt>{}</dt><dd>{} <small>{}</small></dd></div>\n", label, value, unit));
        return this;
    }

    public Page section(String heading, List<Html> content) {
        sections.add(Html.of("<section>\n<h2>{}</h2>\n{}</section>\n", heading, Html.join(content)));
        return this;
    }

    public static Html note(String text) {
        return Html.of("<p class=\"note\">{}</p>\n", text);
    }

    /** A label that stands out in a table. */
    public static Html badge(String text) {
        return Html.of("<span class=\"badge\">{}</span>", text);
    }

    /** Content that is folded away until the reader asks for it. */
    public static Html folded(String summary, Html content) {
        return Html.of("<details><summary>{}</summary>\n{}</details>\n", summary, content);
    }

    public String render() {
        return Html.of(
                        """
                        <!DOCTYPE html>
                        <html lang="en">
                        <head>
                        <meta charset="utf-8"/>
                        <meta name="viewport" content="width=device-width, initial-scale=1"/>
                        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
                        <title>{}</title>
                        <style>
                        {}</style>
                        </head>
                        <body>
                        <header>
                        <p class="kind">{}</p>
                        <h1>{}</h1>
                        <p class="description">{}</p>
                        <dl class="figures">
                        {}</dl>
                        </header>
                        <main>
                        {}</main>
                        <footer>Written by petrifmu {}</footer>
                        </body>
                        </html>
                        """,
                        title,
                        resource(Page.class, "report.css"),
                        kind,
                        title,
                        description,
                        Html.join(figures),
                        Html.join(sections),
                        Version.NUMBER)
                .toString();
    }

    /** A style sheet or a script that is bundled beside a class, with the same line ends on every system. */
    public static Html resource(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name))) {
            return Html.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
