package signcomp.experiment;

import java.util.List;
import signcomp.evidence.Figure;
import signcomp.evidence.Figure.Series;
import signcomp.evidence.Figure.Style;

/** The counterparts of the paper's reservoir figure, and a map of the pressure. */
final class ReservoirFigures {
  private static final Figure.Axis TIME = Curves.linear("Time", "h");

  private static final int MAP_POINTS = 80;

  private ReservoirFigures() {}

  static List<Figure> of(Settings settings, ReservoirLoop.Result run) {
    Trial trial = run.trial();
    Trace trace = trial.trace();
    List<Series> signs =
        List.of(
            Curves.steps("S, both wells", Style.STEPS, trace, trace.column("S1")),
            Curves.steps("N₁", Style.STEPS, trace, trace.column("N1")),
            Curves.steps("N₂", Style.STEPS, trace, trace.column("N2")));
    double secondChange = 2 * settings.number("flip_interval");
    String twins =
        trace.column("u1").equals(trace.column("u2"))
            ? " The two controlled wells carry the same flux."
            : "";
    return List.of(
        new Figure.Plot(
            "reservoir-error",
            "Regulation error",
            "For the paper's Fig. 6(a). The largest error is "
                + Words.number(trial.maxSigma())
                + ", at t = "
                + Words.number(run.peak().t())
                + " h.",
            TIME,
            Curves.linear("|σ|", "MPa"),
            List.of(Curves.line("|σ|", trace, trace.norm("sigma")))),
        new Figure.Plot(
            "reservoir-fluxes",
            "Well fluxes",
            "For the paper's Fig. 6(b): the commanded fluxes N·q, before S acts on them; positive is injection."
                + twins,
            TIME,
            Curves.linear("Flux", "km³/h"),
            List.of(
                Curves.line("Controlled well 1", trace, trace.column("u1")),
                Curves.thinned(
                    "Controlled well 2", Style.DASHED, trace.column("t"), trace.column("u2")),
                Curves.line("Source", trace, trace.column("Qs")))),
        new Figure.Plot(
            "reservoir-signs",
            "Signs",
            "For the paper's Fig. 6(c). " + Tracking.of(trial, 2).describe(trial, "h"),
            TIME,
            Curves.linear("Sign", ""),
            signs),
        new Figure.Plot(
            "reservoir-signs-detail",
            "Signs around the second change",
            "For the inset of that figure.",
            TIME,
            Curves.linear("Sign", ""),
            Each.map(signs, series -> Curves.window(series, secondChange - 5, secondChange + 15))),
        new Figure.Plot(
            "reservoir-error-detail",
            "Error around the second change",
            "The error grows until the scheduler switches, and then decays.",
            TIME,
            Curves.linear("|σ|", "MPa"),
            List.of(
                Curves.between(
                    "|σ|", trace, trace.norm("sigma"), secondChange - 5, secondChange + 45))),
        pressure(settings, run.peak()));
  }

  private static Figure pressure(Settings settings, ReservoirStepper.Point peak) {
    ReservoirField field = peak.field();
    List<Double> centres = field.centres(MAP_POINTS);
    return new Figure.HeatMap(
        "reservoir-pressure",
        "Pressure change",
        "At t = " + Words.number(peak.t()) + " h, when the error is largest.",
        Curves.linear("x", "km"),
        Curves.linear("y", "km"),
        Curves.linear("P", "MPa"),
        centres,
        centres,
        field.pressure(MAP_POINTS),
        List.of(
            wells(settings, "Controlled wells", List.of(0, 1)),
            wells(settings, "Source", List.of(2))));
  }

  private static Series wells(Settings settings, String name, List<Integer> indices) {
    return new Series(
        name,
        Style.POINTS,
        Each.map(indices, j -> Reservoir.wellX(settings, j)),
        Each.map(indices, j -> Reservoir.wellY(settings, j)));
  }
}
