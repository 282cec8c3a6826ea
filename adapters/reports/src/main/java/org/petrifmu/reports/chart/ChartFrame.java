package org.petrifmu.reports.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.petrifmu.reports.page.Html;

/**
 * What all charts share: title, legend, the horizontal axis and its markers. Shapes are SVG that stretches to the
 * page's width; text is HTML placed in percent, so that it keeps its size on any screen.
 */
final class ChartFrame {
    /** The width and height of the SVG's coordinate system. */
    static final int SIZE = 10_000;

    private final String title;
    private final Axis horizontal;
    private final List<Html> legend = new ArrayList<>();
    private final List<Html> markers = new ArrayList<>();

    ChartFrame(String title, Axis horizontal) {
        this.title = title;
        this.horizontal = horizontal;
    }

    void legend(String shape, Colour colour, String label) {
        if (!label.isEmpty()) {
            legend.add(Html.of("<li><i class=\"{} {}\"></i>{}</li>", shape, colour.style(), label));
        }
    }

    void marker(double x, String label) {
        double at = horizontal.fraction(x);
        Html text = label.isEmpty() ? Html.EMPTY : Html.of("<b>{}</b>", label);
        markers.add(Html.of(
                "<span class=\"marker {}\" style=\"left:{}%\">{}</span>",
                at > 0.5 ? "late" : "early", percent(at), text));
    }

    int x(double value) {
        return coordinate(horizontal.fraction(value));
    }

    /** Far-off points are pulled in, since browsers drop shapes with huge coordinates. */
    static int coordinate(double fraction) {
        return (int) Math.round(SIZE * Math.max(-100, Math.min(100, fraction)));
    }

    static String percent(double fraction) {
        return BigDecimal.valueOf(coordinate(fraction), 2).toPlainString();
    }

    Html render(String kind, String unit, Html shapes, Html overlay, boolean labelled) {
        StringBuilder grid = new StringBuilder();
        List<Html> ticks = new ArrayList<>();
        for (Axis.Tick tick : horizontal.ticks()) {
            grid.append('M').append(x(tick.value())).append(" 0V").append(SIZE);
            ticks.add(Html.of(
                    "<span style=\"left:{}%\">{}</span>", percent(horizontal.fraction(tick.value())), tick.label()));
        }
        Html axis = labelled
                ? Html.of("<div class=\"x\">{}<em>{}</em></div>", Html.join(ticks), horizontal.label())
                : Html.EMPTY;
        return Html.of(
                """
                <figure class="{}">
                <figcaption><h3>{} <small>{}</small></h3><ul>{}</ul></figcaption>
                <div class="plot"><svg viewBox="0 0 {} {}" preserveAspectRatio="none" role="img" aria-label="{}">
                <path class="grid" d="{}"/>
                {}</svg>{}{}</div>{}
                </figure>
                """,
                kind,
                title,
                unit,
                Html.join(legend),
                SIZE,
                SIZE,
                title,
                grid,
                shapes,
                overlay,
                Html.join(markers),
                axis);
    }
}
