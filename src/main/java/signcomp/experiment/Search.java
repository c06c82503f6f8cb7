package signcomp.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import signcomp.evidence.Figure;
import signcomp.evidence.Figure.Series;
import signcomp.evidence.Figure.Style;
import signcomp.evidence.Table;
import signcomp.io.Decimals;
import signcomp.io.Progress;
import signcomp.number.Lists;

/**
 * Asks whether any values that the paper leaves out would give one row of Table 1. Each combination
 * runs once to the longest horizon; the metrics of every shorter one come from its trace. Nothing
 * found here feeds back into the defaults.
 *
 * @param tried how many combinations of settings and horizon were scored
 * @param curve at each horizon, the least distance over the combinations
 * @param nearest the best of them, run again at its own horizon
 */
record Search(Method method, int tried, Series curve, Reading nearest) {
  /** A miss in the number of switches counts as at least this relative difference. */
  private static final double WRONG_COUNT = 1;

  /** Every way to take one entry from each list of "name=value". */
  static List<String> combinations(List<List<String>> options) {
    List<String> all = List.of("");
    for (List<String> option : options) {
      all =
          all.stream()
              .flatMap(start -> option.stream().map(next -> (start + " " + next).strip()))
              .toList();
    }
    return all;
  }

  /** from, from + step and so on, up to {@code to}. */
  static List<Double> grid(double from, double step, double to) {
    return Each.index((int) Math.round((to - from) / step) + 1, i -> from + i * step);
  }

  static Search of(
      Reading printed,
      Method method,
      List<String> combinations,
      List<Double> horizons,
      List<String> errors) {
    Example example = printed.example();
    List<Cell> row = Cell.row(example, method);
    Settings longest =
        printed.settings().with("horizon", Decimals.full(horizons.get(horizons.size() - 1)));
    List<List<Double>> distances =
        combinations.parallelStream()
            .map(
                changes ->
                    distances(
                        row,
                        example.run(longest.withAll(changes), method, Progress.NONE),
                        horizons,
                        errors))
            .toList();
    double best = Double.POSITIVE_INFINITY;
    String bestChanges = "";
    List<Double> xs = new ArrayList<>();
    List<Double> ys = new ArrayList<>();
    for (int h = 0; h < horizons.size(); h++) {
      double least = Double.POSITIVE_INFINITY;
      for (int c = 0; c < combinations.size(); c++) {
        double distance = distances.get(c).get(h);
        least = Math.min(least, distance);
        if (distance < best) {
          best = distance;
          bestChanges = combinations.get(c) + " horizon=" + Decimals.full(horizons.get(h));
        }
      }
      if (Double.isFinite(least) && least > 0) {
        xs.add(horizons.get(h));
        ys.add(100 * least);
      }
    }
    String shown = printed.settings().withAll(bestChanges).changes();
    return new Search(
        method,
        combinations.size() * horizons.size(),
        new Series(method.title(), Style.LINE, xs, ys),
        printed.changed("nearest found", shown, List.of(method)));
  }

  /**
   * The worst relative difference in the row at each horizon; infinite where the run fell short.
   */
  static List<Double> distances(
      List<Cell> row, Trial trial, List<Double> horizons, List<String> errors) {
    Trace trace = trial.trace();
    List<Double> t = trace.column("t");
    List<Double> sigma = trace.norm(errors.toArray(String[]::new));
    List<Double> u =
        trace.norm(Each.index(errors.size(), i -> "u" + (i + 1)).toArray(String[]::new));
    List<Double> distances = new ArrayList<>();
    double peak = sigma.get(0);
    double error = 0;
    double effort = 0;
    int at = 0;
    for (double horizon : horizons) {
      for (; at + 1 < t.size() && t.get(at) < horizon * (1 - 1e-12); at++) {
        double h = t.get(at + 1) - t.get(at);
        error += h * (sigma.get(at) * sigma.get(at) + sigma.get(at + 1) * sigma.get(at + 1)) / 2;
        effort += h * (u.get(at) * u.get(at) + u.get(at + 1) * u.get(at + 1)) / 2;
        peak = Math.max(peak, sigma.get(at + 1));
      }
      long switches = trial.switches().stream().filter(change -> change.t() < horizon).count();
      double reached = t.get(at);
      distances.add(
          trial.end() < horizon
              ? Double.POSITIVE_INFINITY
              : distance(
                  row,
                  List.of(peak, error / reached, Math.sqrt(effort / reached), (double) switches)));
    }
    return distances;
  }

  private static double distance(List<Cell> row, List<Double> values) {
    double worst = 0;
    for (int i = 0; i < row.size(); i++) {
      double difference = Math.abs(row.get(i).difference(values.get(i)));
      boolean miscounts = row.get(i).metric() == Metric.SWITCHES && difference > 0;
      worst = Math.max(worst, miscounts ? Math.max(difference, WRONG_COUNT) : difference);
    }
    return worst;
  }

  /** Whether the nearest run reproduces the whole row. */
  boolean matches() {
    return nearest.matches(method) == Metric.values().length;
  }

  String summary() {
    Trial trial = nearest.trial(method);
    double worst =
        Cell.row(nearest.example(), method).stream()
            .mapToDouble(cell -> Math.abs(cell.difference(cell.metric().of(trial))))
            .max()
            .orElse(0);
    return "For the "
        + method.title().toLowerCase(Locale.ROOT)
        + ", the nearest of "
        + tried
        + " combinations "
        + (matches()
            ? "matches the whole row, to "
            : "matches " + nearest.matches(method) + " of 4 cells and is off by up to ")
        + Cell.percent(worst)
        + ".";
  }

  static Table table(Example example, List<Search> searches, String swept) {
    return new Table(
        example.word() + "-search",
        "The nearest runs in the sweep",
        "Swept: "
            + swept
            + " Each row may pick its own values, which is more freedom than the paper had. With this many tries, a near row may be chance.",
        TableOne.header("Run"),
        Each.map(searches, search -> TableOne.row(search.nearest(), search.method())));
  }

  static Figure figure(Example example, List<Search> searches) {
    List<Double> horizons = searches.get(0).curve().x();
    Series tolerance =
        new Series(
            "Tolerance",
            Style.GUIDE,
            List.of(Collections.min(horizons), Collections.max(horizons)),
            List.of(100 * Cell.TOLERANCE, 100 * Cell.TOLERANCE));
    return new Figure.Plot(
        example.word() + "-search",
        "How near any choice comes to Table 1",
        "At each horizon, the worst cell of a row under the best of the swept choices. A wrong number of switches counts as 100% or more.",
        Curves.linear("Horizon", "s"),
        Curves.log("Worst difference", "%"),
        Lists.concat(Each.map(searches, Search::curve), List.of(tolerance)));
  }
}
