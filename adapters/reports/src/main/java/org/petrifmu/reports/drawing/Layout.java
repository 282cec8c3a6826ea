package org.petrifmu.reports.drawing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the nodes and arcs of a graph lie, in its order, within a rectangle that starts at the origin. */
record Layout(double width, double height, List<NodeBounds> nodeBounds, List<Route> routes) {
    /** A node, and the centre of its label; the text is aligned towards the node. */
    record NodeBounds(Point centre, double width, double height, boolean round, Point label) {
        /** Where the line from the centre towards a point leaves the node. */
        Point boundaryPoint(Point towards) {
            Point direction = towards.minus(centre).unit();
            double reach = round
                    ? width / 2
                    : Math.min(width / 2 / Math.abs(direction.x()), height / 2 / Math.abs(direction.y()));
            return centre.plus(direction.times(reach));
        }

        NodeBounds moved(Point by) {
            return new NodeBounds(centre.plus(by), width, height, round, label.plus(by));
        }
    }

    /** A chain of cubic Bézier curves: a start, and then two control points and an end for each. */
    record Route(List<Point> points, @Nullable Point label) {
        private static final double CORNER = 12;

        /** Straight from point to point, with rounded corners. */
        static Route through(List<Point> polyline, @Nullable Point label) {
            List<Point> points = new ArrayList<>(List.of(polyline.get(0)));
            for (int i = 1; i < polyline.size() - 1; i++) {
                Point corner = polyline.get(i);
                lineTo(points, tangentPoint(corner, polyline.get(i - 1)));
                points.addAll(List.of(corner, corner, tangentPoint(corner, polyline.get(i + 1))));
            }
            lineTo(points, polyline.get(polyline.size() - 1));
            return new Route(points, label);
        }

        private static Point tangentPoint(Point corner, Point other) {
            return corner.towards(
                    other, Math.min(0.4, CORNER / other.minus(corner).length()));
        }

        private static void lineTo(List<Point> points, Point end) {
            Point start = points.get(points.size() - 1);
            points.addAll(List.of(start.towards(end, 1.0 / 3), start.towards(end, 2.0 / 3), end));
        }

        Route moved(Point by) {
            return new Route(points.stream().map(by::plus).toList(), label == null ? null : label.plus(by));
        }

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
