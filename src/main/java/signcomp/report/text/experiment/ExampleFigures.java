package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import signcomp.evidence.Envelope;
import signcomp.evidence.Figure;
import signcomp.evidence.Figure.Axis;
import signcomp.evidence.Figure.Scale;
import signcomp.evidence.Figure.Series;
import signcomp.evidence.Figure.Style;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.ExampleTable;
import signcomp.experiment.MethodRun;
import signcomp.experiment.RollStudy;
import signcomp.experiment.RunTrace;
import signcomp.experiment.SignMethod;
import signcomp.experiment.TableCell;
import signcomp.experiment.reservoir.ReservoirPlant;
import signcomp.experiment.reservoir.ReservoirStudy;
import signcomp.io.Resources;
import signcomp.number.Lists;
import signcomp.paper.SignPatterns;

/** The figures on the paper's examples. Their words are in experiment-figures.txt. */
final class ExampleFigures {
  private static final String WORDS = Resources.text("/signcomp/report/experiment-figures.txt");
  private static final int MAP_POINTS = 80;

  private ExampleFigures() {}

  static Figure.Plot plot(String id, List<Series> series) {
    String line = WORDS.lines().filter(each -> each.startsWith(id + " ")).findFirst().orElseThrow();
    String[] row = Stream.of(line.split(" \\| ", -1)).map(String::strip).toArray(String[]::new);
    Axis x = new Axis(row[2], row[3], row[4].equals("log") ? Scale.LOG : Scale.LINEAR);
    Axis y = new Axis(row[5], row[6], row[7].equals("log") ? Scale.LOG : Scale.LINEAR);
    return new Figure.Plot(id, row[1], row[8], x, y, series);
  }

  /** A series through one point for each item. */
  static <T> Series through(
      String name, Style style, Collection<T> items, Function<T, Double> x, Function<T, Double> y) {
    return new Series(name, style, items.stream().map(x).toList(), items.stream().map(y).toList());
  }

  static List<Figure> roll(RollStudy study) {
    ExampleTable table = study.table();
    RollStudy.MismatchScan lengths = study.lengthScan();
    List<Figure> all = new ArrayList<>();
    all.add(plot("roll-rho1-mismatch", Lists.map(study.gainScans(), ExampleFigures::mismatch)));
    all.add(plot("roll-lambda0-mismatch", List.of(mismatch(lengths))));
    all.addAll(both("roll-sigma", table, eachMethod(norm(1e-4, "sigma"))));
    all.addAll(both("roll-command", table, eachMethod((name, run) -> line(name, run, "u1"))));
    for (SignMethod method : List.of(SignMethod.PROPOSED, SignMethod.IDENTIFIER)) {
      all.addAll(both("roll-signs-" + method.word(), table, runs -> signs(runs, method)));
    }
    Series switches = scanned(lengths, Style.POINTS, TableCell.Metric.SWITCHES::of);
    all.add(plot("roll-lambda0-switches", List.of(switches)));
    return all;
  }

  static List<Figure> servo(ExampleTable table) {
    List<Figure> all = new ArrayList<>(both("servo-paths", table, ExampleFigures::paths));
    all.addAll(both("servo-error", table, eachMethod(norm(1e-7, "e1", "e2"))));
    all.addAll(both("servo-control", table, eachMethod(norm(0.1, "u1", "u2"))));
    all.addAll(both("servo-index", table, eachMethod(ExampleFigures::patternIndex)));
    return all;
  }

  static List<Figure> reservoir(ReservoirStudy study) {
    RunTrace trace = study.runs().proposed().trace();
    List<Series> fluxes =
        List.of(
            line("Controlled well 1", trace, "u1"),
            column("Controlled well 2", Style.DASHED, trace, "u2"),
            line("Source", trace, "Qs"));
    List<Series> signs =
        List.of(
            column("S, both wells", Style.STEPS, trace, "S1"),
            column("N₁", Style.STEPS, trace, "N1"),
            column("N₂", Style.STEPS, trace, "N2"));
    ReservoirPlant.Snapshot field = study.standard().peakField();
    Function<Integer, Double> x = well -> ReservoirPlant.wellX(study.runs().settings(), well);
    Function<Integer, Double> y = well -> ReservoirPlant.wellY(study.runs().settings(), well);
    return List.of(
        plot("reservoir-error", List.of(norm(0, "sigma").apply("|σ|", trace))),
        plot("reservoir-fluxes", fluxes),
        plot("reservoir-signs", signs),
        new Figure.HeatMap(
            "reservoir-pressure",
            "Pressure change",
            "At t = " + Phrases.of(study.standard().peakTime()) + " h, when the error is largest.",
            new Axis("x", "km", Scale.LINEAR),
            new Axis("y", "km", Scale.LINEAR),
            new Axis("P", "MPa", Scale.LINEAR),
            field.centres(MAP_POINTS),
            field.centres(MAP_POINTS),
            field.pressure(MAP_POINTS),
            List.of(
                through("Controlled wells", Style.POINTS, List.of(0, 1), x, y),
                through("Source", Style.POINTS, List.of(2), x, y))));
  }

  /** A plot under each reading, with a title that says which it is. */
  private static List<Figure> both(
      String id, ExampleTable table, Function<ExampleRuns, List<Series>> draw) {
    List<Figure> figures = new ArrayList<>();
    for (ExampleRuns runs : table.readings()) {
      Figure.Plot plot = plot(id, draw.apply(runs));
      String name = figures.isEmpty() ? id : id + "-inferred";
      String title = plot.title() + ", " + Phrases.reading(runs);
      figures.add(new Figure.Plot(name, title, plot.caption(), plot.x(), plot.y(), plot.series()));
    }
    return figures;
  }

  private static Function<ExampleRuns, List<Series>> eachMethod(
      BiFunction<String, RunTrace, Series> draw) {
    return runs ->
        Lists.map(runs.example().methods(), m -> draw.apply(m.title, runs.run(m).trace()));
  }

  private static Series mismatch(RollStudy.MismatchScan scan) {
    return scanned(scan, Style.LINE, run -> 100 * scan.mismatch(run));
  }

  private static Series scanned(
      RollStudy.MismatchScan scan, Style style, Function<MethodRun, Double> y) {
    List<Double> ys = scan.runs().values().stream().map(y).toList();
    return new Series(scan.method().title, style, List.copyOf(scan.runs().keySet()), ys);
  }

  private static List<Series> signs(ExampleRuns runs, SignMethod method) {
    RunTrace trace = runs.run(method).trace();
    return List.of(
        line(method.title, trace, "N1"), column("True sign S", Style.GUIDE, trace, "S1"));
  }

  private static List<Series> paths(ExampleRuns runs) {
    return Lists.concat(
        eachMethod((name, trace) -> path(name, Style.LINE, trace, 1)).apply(runs),
        List.of(path("Reference", Style.GUIDE, runs.run(SignMethod.BASELINE).trace(), 0)));
  }

  /** y_m + weight·σ in the plane, by evenly spaced rows. */
  private static Series path(String name, Style style, RunTrace trace, int weight) {
    int stride = 1 + trace.size() / Envelope.MOST_POINTS;
    List<Integer> rows = Stream.iterate(0, row -> row < trace.size(), row -> row + stride).toList();
    Function<Integer, Double> x = row -> trace.get(row, "ym1") + weight * trace.get(row, "e1");
    Function<Integer, Double> y = row -> trace.get(row, "ym2") + weight * trace.get(row, "e2");
    return through(name, style, rows, x, y);
  }

  private static Series patternIndex(String name, RunTrace trace) {
    SignPatterns order = SignPatterns.binary(2);
    Function<Integer, Double> index = row -> order.indexOf(trace.signs(row, "N")).doubleValue();
    return overTime(name, Style.LINE, trace, index, 0);
  }

  /** The norm of some columns, leaving out values below {@code floor}. */
  private static BiFunction<String, RunTrace, Series> norm(double floor, String... columns) {
    return (name, trace) -> overTime(name, Style.LINE, trace, i -> trace.norm(i, columns), floor);
  }

  private static Series line(String name, RunTrace trace, String column) {
    return column(name, Style.LINE, trace, column);
  }

  private static Series column(String name, Style style, RunTrace trace, String column) {
    return overTime(name, style, trace, row -> trace.get(row, column), Double.NEGATIVE_INFINITY);
  }

  private static Series overTime(
      String name, Style style, RunTrace trace, Function<Integer, Double> ofRow, double floor) {
    Envelope envelope = new Envelope();
    IntStream.range(0, trace.size())
        .filter(row -> ofRow.apply(row) >= floor)
        .forEach(row -> envelope.add(trace.get(row, "t"), ofRow.apply(row)));
    return envelope.series(name, style);
  }
}
