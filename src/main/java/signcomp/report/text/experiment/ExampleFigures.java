package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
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
import signcomp.experiment.SignMethod;
import signcomp.experiment.TableCell;
import signcomp.experiment.reservoir.ReservoirPlant;
import signcomp.experiment.reservoir.ReservoirStudy;
import signcomp.io.Resources;
import signcomp.number.Lists;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.simulation.loop.Run.Sample;

/** The figures on the paper's examples. Their words are in experiment-figures.txt. */
final class ExampleFigures {
  private static final String WORDS = Resources.text("/signcomp/report/experiment-figures.txt");
  private static final int MAP_POINTS = 80;
  private static final double NO_FLOOR = Double.NEGATIVE_INFINITY;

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
    all.addAll(both("roll-sigma", table, eachMethod(1e-4, MethodRun::error)));
    all.addAll(both("roll-command", table, eachMethod(NO_FLOOR, (run, now) -> now.u().get(0))));
    for (SignMethod method : List.of(SignMethod.PROPOSED, SignMethod.IDENTIFIER)) {
      all.addAll(both("roll-signs-" + method.word(), table, runs -> signs(runs, method)));
    }
    Series switches = scanned(lengths, Style.POINTS, TableCell.Metric.SWITCHES::of);
    all.add(plot("roll-lambda0-switches", List.of(switches)));
    return all;
  }

  static List<Figure> servo(ExampleTable table) {
    List<Figure> all = new ArrayList<>(both("servo-paths", table, ExampleFigures::paths));
    all.addAll(both("servo-error", table, eachMethod(1e-7, MethodRun::error)));
    all.addAll(both("servo-control", table, eachMethod(0.1, (run, now) -> MethodRun.effort(now))));
    all.addAll(both("servo-index", table, eachMethod(0, (run, now) -> index(now.n()))));
    return all;
  }

  static List<Figure> reservoir(ReservoirStudy study) {
    MethodRun run = study.runs().proposed();
    List<Series> fluxes =
        List.of(
            overTime("Controlled well 1", Style.LINE, run, NO_FLOOR, now -> now.u().get(0)),
            overTime("Controlled well 2", Style.DASHED, run, NO_FLOOR, now -> now.u().get(1)),
            overTime("Source", Style.LINE, run, NO_FLOOR, now -> now.state().get(2)));
    List<Series> signs =
        List.of(
            overTime("S, both wells", Style.STEPS, run, NO_FLOOR, now -> now.s().get(0)),
            overTime("N₁", Style.STEPS, run, NO_FLOOR, now -> now.n().get(0)),
            overTime("N₂", Style.STEPS, run, NO_FLOOR, now -> now.n().get(1)));
    ReservoirPlant.Snapshot field = study.standard().peakField();
    Function<Integer, Double> x = well -> ReservoirPlant.wellX(study.runs().settings(), well);
    Function<Integer, Double> y = well -> ReservoirPlant.wellY(study.runs().settings(), well);
    return List.of(
        plot("reservoir-error", List.of(overTime("|σ|", Style.LINE, run, 0, run::error))),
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
      double floor, ToDoubleBiFunction<MethodRun, Sample<Double>> signal) {
    BiFunction<String, MethodRun, Series> draw =
        (name, run) ->
            overTime(name, Style.LINE, run, floor, now -> signal.applyAsDouble(run, now));
    return runs -> Lists.map(runs.example().methods(), m -> draw.apply(m.title, runs.run(m)));
  }

  /** The j of Π_j in (27). */
  private static int index(Signs n) {
    return SignPatterns.binary(n.size()).indexOf(n).intValue();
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
    return List.of(
        overTime(method.title, Style.LINE, runs.run(method), NO_FLOOR, now -> now.n().get(0)),
        overTime("True sign S", Style.GUIDE, runs.run(method), NO_FLOOR, now -> now.s().get(0)));
  }

  private static List<Series> paths(ExampleRuns runs) {
    return Lists.concat(
        Lists.map(runs.example().methods(), m -> path(m.title, Style.LINE, runs.run(m), 1)),
        List.of(path("Reference", Style.GUIDE, runs.run(SignMethod.BASELINE), 0)));
  }

  /** y_m + weight·σ in the plane, by evenly spaced samples of the servo's state (σ, y_m). */
  private static Series path(String name, Style style, MethodRun run, int weight) {
    int stride = 1 + run.samples().size() / Envelope.MOST_POINTS;
    int count = (run.samples().size() + stride - 1) / stride;
    List<List<Double>> states = Lists.generate(count, i -> run.samples().get(i * stride).state());
    return through(
        name, style, states, x -> x.get(2) + weight * x.get(0), x -> x.get(3) + weight * x.get(1));
  }

  /** A signal of a traced run, leaving out values below {@code floor}. */
  private static Series overTime(
      String name, Style style, MethodRun run, double floor, ToDoubleFunction<Sample<Double>> y) {
    Envelope envelope = new Envelope();
    run.samples().stream()
        .filter(now -> y.applyAsDouble(now) >= floor)
        .forEach(now -> envelope.add(now.t(), y.applyAsDouble(now)));
    return envelope.series(name, style);
  }
}
