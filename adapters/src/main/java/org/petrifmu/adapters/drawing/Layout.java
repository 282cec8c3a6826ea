package org.petrifmu.adapters.drawing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the nodes and arcs of a graph lie, in its order, within a rectangle that starts at the origin. */
record Layout(double width, double height, List<Spot> spots, List<Route> routes) {
    /** A node, and the centre of its label; the text is aligned towards the node. */
    record Spot(Point centre, double width, double height, boolean round, Point label) {
        /** Where the line from the centre towards a point leaves the node. */
        Point rim(Point towards) {
            Point way = towards.minus(centre).unit();
            double reach = round ? width / 2 : Math.min(width / 2 / Math.abs(way.x()), height / 2 / Math.abs(way.y()));
            return centre.plus(way.times(reach));
        }
    }

    /** A chain of cubic Bézier curves: a start, and then two control points and an end for each. */
    record Route(List<Point> points, @Nullable Point label) {
        /** Points along the route, a given number to each curve. */
        List<Point> samples(int each) {
            List<Point> samples = new ArrayList<>(List.of(points.get(0)));
            for (int i = 0; i + 3 < points.size(); i += 3) {
                for (int step = 1; step <= each; step++) {
                    double t = (double) step / each;
                    Point middle = points.get(i + 1).towards(points.get(i + 2), t);
                    Point early = points.get(i).towards(points.get(i + 1), t).towards(middle, t);
                    Point late = middle.towards(points.get(i + 2).towards(points.get(i + 3), t), t);
                    samples.add(early.towards(late, t));
                }
            }
            return samples;
        }
    }
}
