package signcomp.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A signal of any length in bounded memory. A long one is thinned to the first, lowest, highest and
 * last point of each of 500 slices of its span, so every peak that a chart could show survives.
 */
public final class Envelope {
  private static final int SLICES = 500;

  /** The most points that {@link #series} gives. */
  public static final int MOST_POINTS = 4 * SLICES;

  private record Point(double x, double y) {}

  private List<Point> points = new ArrayList<>();

  /** Adds a point, whose x is at least the last one's. */
  public void add(double x, double y) {
    int size = points.size();
    if (size >= 2 && points.get(size - 1).y() == y && points.get(size - 2).y() == y) {
      points.remove(size - 1);
    }
    points.add(new Point(x, y));
    if (points.size() > 4 * MOST_POINTS) {
      points = thinned();
    }
  }

  /** The points so far. */
  public Figure.Series series(String name, Figure.Style style) {
    List<Point> kept = points.size() > MOST_POINTS ? thinned() : points;
    return new Figure.Series(
        name, style, kept.stream().map(Point::x).toList(), kept.stream().map(Point::y).toList());
  }

  private List<Point> thinned() {
    List<Point> kept = new ArrayList<>();
    int first = 0;
    while (first < points.size()) {
      int last = first;
      int lowest = first;
      int highest = first;
      while (last + 1 < points.size() && slice(last + 1) == slice(first)) {
        last++;
        lowest = points.get(last).y() < points.get(lowest).y() ? last : lowest;
        highest = points.get(last).y() > points.get(highest).y() ? last : highest;
      }
      IntStream.of(first, lowest, highest, last)
          .sorted()
          .distinct()
          .forEach(i -> kept.add(points.get(i)));
      first = last + 1;
    }
    return kept;
  }

  private int slice(int index) {
    double start = points.get(0).x();
    double span = points.get(points.size() - 1).x() - start;
    return span > 0
        ? Math.min(SLICES - 1, (int) ((points.get(index).x() - start) / span * SLICES))
        : 0;
  }
}
