package org.petrifmu.reports.drawing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The cells of a fine grid that something has been drawn on. */
final class OccupancyGrid {
    private static final double CELL = 4;

    /** A longer stretch is followed more coarsely, which bounds the work for an arc. */
    private static final int MAX_STEPS = 40;

    private record Cell(int x, int y) {
        @Override
        public int hashCode() {
            return x * 40_503 + y;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Cell that && x == that.x && y == that.y;
        }
    }

    private final Set<Cell> taken = new HashSet<>();

    /** At least two points, about a cell apart, along a line. */
    static List<Point> resample(List<Point> line) {
        List<Point> points = new ArrayList<>(List.of(line.get(0)));
        for (int i = 1; i < line.size(); i++) {
            int steps = (int) Math.min(
                    MAX_STEPS, 1 + line.get(i).minus(line.get(i - 1)).length() / CELL);
            for (int step = 1; step <= steps; step++) {
                points.add(line.get(i - 1).towards(line.get(i), (double) step / steps));
            }
        }
        return points;
    }

    void addLine(List<Point> line) {
        resample(line).forEach(point -> add(point, 0, 0));
    }

    void add(Point centre, double width, double height) {
        cells(centre, width, height, taken::add);
    }

    int count(Point centre, double width, double height) {
        return cells(centre, width, height, taken::contains);
    }

    private static int cells(Point centre, double width, double height, Predicate<Cell> test) {
        int count = 0;
        for (int x = cell(centre.x() - width / 2); x <= cell(centre.x() + width / 2); x++) {
            for (int y = cell(centre.y() - height / 2); y <= cell(centre.y() + height / 2); y++) {
                count += test.test(new Cell(x, y)) ? 1 : 0;
            }
        }
        return count;
    }

    private static int cell(double coordinate) {
        return (int) Math.max(-1e9, Math.min(1e9, Math.floor(coordinate / CELL)));
    }
}
