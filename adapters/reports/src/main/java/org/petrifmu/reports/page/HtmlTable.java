package org.petrifmu.reports.page;

import java.util.ArrayList;
import java.util.List;

/** A table that scrolls sideways on a narrow screen. A cell is an {@link Html} or text. */
public final class HtmlTable {
    private final List<Html> headings = new ArrayList<>();
    private final List<String> styles = new ArrayList<>();
    private final List<Html> rows = new ArrayList<>();

    public HtmlTable text(String heading) {
        return column(heading, "text");
    }

    public HtmlTable number(String heading) {
        return column(heading, "number");
    }

    private HtmlTable column(String heading, String style) {
        headings.add(Html.of("<th class=\"{}\">{}</th>", style, heading));
        styles.add(style);
        return this;
    }

    public HtmlTable row(Object... cells) {
        List<Html> row = new ArrayList<>();
        for (int i = 0; i < cells.length; i++) {
            row.add(Html.of("<td class=\"{}\">{}</td>", styles.get(i), cells[i]));
        }
        rows.add(Html.of("<tr>{}</tr>\n", Html.join(row)));
        return this;
    }

    public Html render() {
        return Html.of(
                "<div class=\"table\"><table>\n<thead><tr>{}</tr></thead>\n<tbody>\n{}</tbody></table></div>\n",
                Html.join(headings),
                Html.join(rows));
    }
}
