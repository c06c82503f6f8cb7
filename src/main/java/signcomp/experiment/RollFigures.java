package signcomp.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import signcomp.evidence.Figure;
import signcomp.evidence.Figure.Series;
import signcomp.evidence.Figure.Style;
import signcomp.io.Decimals;

/** The counterparts of the paper's roll figure. */
final class RollFigures {
  private static final Figure.Axis TIME = Curves.linear("Time", "s");
  private static final double SMALLEST_SHOWN = 1e-4;

  /** A run with its name in a legend and in a figure's id. */
  private record Shown(String id, String name, Trial trial) {}

  private RollFigures() {}

  /** {@code working} is a run with a λ0 at which N follows S, if one was found. */
  static List<Figure> of(Reading printed, Optional<Reading> working) {
    List<Shown> runs =
        new ArrayList<>(
            Each.map(
                Example.ROLL.methods(),
                method -> new Shown(method.word(), method.title(), printed.trial(method))));
    working.ifPresent(
        reading ->
            runs.add(
                new Shown(
                    "window",
                    "Scheduler with " + reading.label(),
                    reading.trial(Method.PROPOSED))));
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure.Plot(
            "roll-sigma",
            "Sliding variable",
            "For the paper's Fig. 2(a). Peaks, in the order of the legend: "
                + Words.list(Each.map(runs, run -> Metric.MAX_SIGMA.text(run.trial())))
                + " deg/s. Values below "
                + Decimals.full(SMALLEST_SHOWN)
                + " are left out.",
            TIME,
            Curves.log("|σ|", "deg/s"),
            Each.map(
                runs,
                run ->
                    Curves.logLine(
                        run.name(),
                        run.trial().trace(),
                        run.trial().trace().norm(Roll.SIGMA),
                        SMALLEST_SHOWN))));
    figures.add(
        command(
            "roll-command",
            "Aileron command",
            runs.stream().filter(run -> !isPrintedScheduler(run)).toList()));
    figures.add(
        command(
            "roll-command-proposed",
            "Aileron command of the scheduler as printed",
            runs.stream().filter(RollFigures::isPrintedScheduler).toList()));
    for (Shown run : runs.subList(1, runs.size())) {
      Trace trace = run.trial().trace();
      List<Series> series =
          List.of(
              Curves.steps(run.name(), Style.LINE, trace, trace.column("N1")),
              Curves.steps("True sign S", Style.GUIDE, trace, trace.column("S1")));
      figures.add(
          new Figure.Plot(
              "roll-signs-" + run.id(),
              "Signs: " + Character.toLowerCase(run.name().charAt(0)) + run.name().substring(1),
              "For the paper's Fig. 2(c). It makes "
                  + Words.switches(run.trial().switches().size())
                  + ".",
              TIME,
              Curves.linear("Sign", ""),
              series));
    }
    return figures;
  }

  private static boolean isPrintedScheduler(Shown run) {
    return run.id().equals(Method.PROPOSED.word());
  }

  private static Figure command(String id, String title, List<Shown> runs) {
    return new Figure.Plot(
        id,
        title,
        "For the paper's Fig. 2(b); after saturation. RMS: "
            + Words.list(Each.map(runs, run -> Metric.RMS_U.text(run.trial())))
            + " deg.",
        TIME,
        Curves.linear("δ_a", "deg"),
        Each.map(
            runs,
            run -> Curves.line(run.name(), run.trial().trace(), run.trial().trace().column("u1"))));
  }
}
