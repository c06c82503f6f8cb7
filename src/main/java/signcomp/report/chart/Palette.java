package signcomp.report.chart;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import signcomp.evidence.Figure;

/**
 * The looks of the series of one section. A name has one colour in every figure, and two names that
 * share a figure have different ones.
 */
public final class Palette {
  /** Those of Okabe and Ito; their yellow is darkened for white paper. */
  private static final List<String> COLOURS =
      List.of("#0072b2 #d55e00 #009e73 #222222 #cc79a7 #e69f00 #56b4e9 #a39a12".split(" ", -1));

  private static final String GREY = "#6b7683";
  private static final String DASHES = "6 4";
  private static final String DOTS = "1.5 3";

  private final Map<String, Integer> indices = new HashMap<>();

  public Palette(List<Figure> figures) {
    List<List<String>> together = figures.stream().map(Palette::colouredNames).toList();
    for (String name : together.stream().flatMap(List::stream).distinct().toList()) {
      BitSet taken = new BitSet();
      together.stream()
          .filter(names -> names.contains(name))
          .flatMap(List::stream)
          .filter(indices::containsKey)
          .forEach(other -> taken.set(indices.getOrDefault(other, 0)));
      indices.put(name, taken.nextClearBit(0));
    }
  }

  List<PaintedSeries> paint(Figure figure) {
    List<Figure.Series> all = series(figure);
    int stepsLeft = (int) all.stream().filter(s -> s.style() == Figure.Style.STEPS).count();
    int guides = 0;
    List<PaintedSeries> painted = new ArrayList<>();
    for (Figure.Series series : all) {
      int index = indices.getOrDefault(series.name(), 0);
      int depth = series.style() == Figure.Style.STEPS ? --stepsLeft : 0;
      String colour = COLOURS.get(index % COLOURS.size());
      String dashes = series.style() == Figure.Style.DASHED ? DASHES : "none";
      if (series.style() == Figure.Style.GUIDE) {
        colour = GREY;
        dashes = guides++ % 2 == 0 ? DASHES : DOTS;
      } else if (index >= COLOURS.size()) {
        dashes = DOTS;
      }
      painted.add(new PaintedSeries(series, index, colour, dashes, depth));
    }
    return painted;
  }

  static List<Figure.Series> series(Figure figure) {
    return figure instanceof Figure.HeatMap map ? map.markers() : ((Figure.Plot) figure).series();
  }

  private static List<String> colouredNames(Figure figure) {
    return series(figure).stream()
        .filter(s -> s.style() != Figure.Style.GUIDE)
        .map(s -> s.name())
        .toList();
  }
}
