package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Figure;
import signcomp.evidence.Figure.Series;
import signcomp.evidence.Figure.Style;
import signcomp.evidence.Findings;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.MethodRun;
import signcomp.experiment.PaperStatement;
import signcomp.experiment.RunTrace;
import signcomp.experiment.reservoir.ReservoirPlant;
import signcomp.experiment.reservoir.ReservoirStudy;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.simulation.ode.RunStatus;

/** The entries, the section and the figures on the reservoir example. */
final class ReservoirText {
  private static final Wording SECTION = new Wording("reservoir");
  private static final Wording CHOICES = new Wording("finding-e4");
  private static final Wording NUMERICS = new Wording(Example.RESERVOIR.claimId("numerics"));
  private static final int MAP_POINTS = 80;

  private ReservoirText() {}

  static Findings findings(ReservoirStudy study) {
    ExampleRuns runs = study.runs();
    Claim hypotheses = HypothesesText.reservoir(runs.settings());
    List<Evidence> numerics =
        List.of(
            refinement("time", study.steps())
                .with("order", Decimals.rounded(study.steps().order(), 3)),
            refinement("space", study.grids()),
            balance(study.standard().imbalance()));
    List<Evidence> choices =
        List.of(outcomes("other V", study.functions()), outcomes("other S", study.flips()));
    String tracking = StatementText.figures(PaperStatement.RESERVOIR_SIGNS_FOLLOW, runs);
    String peaks = StatementText.figures(PaperStatement.RESERVOIR_ERROR_RECOVERS, runs);
    String shift = study.shiftMatters() ? "changes the switches" : "has no effect on this run";
    List<Claim> own = List.of(CHOICES.ours(choices), hypotheses, NUMERICS.ours(numerics));
    return SECTION.section(
        Lists.concat(StatementText.claims(List.of(runs)), own),
        List.of(
            SECTION.text("setting"),
            SECTION.text("run", tracking, peaks, shift),
            SECTION.text("choices", Phrases.summaries(choices)),
            HypothesesText.paragraph(hypotheses),
            "**Accuracy.** " + Phrases.summaries(numerics)),
        List.of(ExampleSection.parameters(Example.RESERVOIR)),
        Lists.concat(plots(runs.proposed().trace()), List.of(pressure(study))));
  }

  static Evidence balance(double imbalance) {
    return NUMERICS
        .simulated("conservation", imbalance <= ReservoirStudy.BALANCE, Decimals.up(imbalance, 2))
        .with("required", Decimals.full(ReservoirStudy.BALANCE));
  }

  private static Evidence refinement(String step, ReservoirStudy.Sweep sweep) {
    int finest = sweep.values().size() - 1;
    List<Integer> coarser = Lists.generate(finest, i -> i);
    String values = Phrases.list(coarser, sweep.values()::get);
    String errors = Phrases.list(coarser, i -> Decimals.rounded(sweep.error(i), 2));
    return NUMERICS
        .simulated(step, sweep.converges(), values, sweep.values().get(finest), errors)
        .with("error_at_default", Decimals.full(sweep.errorAtDefault()))
        .with("required", Decimals.full(ReservoirStudy.ACCURACY));
  }

  private static Evidence outcomes(String step, ReservoirStudy.Sweep sweep) {
    List<String> sentences = new ArrayList<>();
    for (MethodRun run : sweep.runs()) {
      String ends = run.status() == RunStatus.OVERFLOW ? "diverges" : "stops";
      String follows = run.follows() ? "follows" : "does not follow";
      String outcome =
          run.completed()
              ? CHOICES.text("completed", follows, run.maxSigma())
              : CHOICES.text("stopped", ends, run.end());
      sentences.add(CHOICES.text(sweep.parameter(), sweep.values().get(sentences.size()), outcome));
    }
    return CHOICES.simulated(step, !sweep.allFollow(), String.join(" ", sentences));
  }

  private static List<Figure> plots(RunTrace trace) {
    Series error = RunCurves.overTime("|σ|", Style.LINE, trace, row -> trace.norm(row, "sigma"), 0);
    List<Series> fluxes =
        List.of(
            RunCurves.column("Controlled well 1", Style.LINE, trace, "u1"),
            RunCurves.column("Controlled well 2", Style.DASHED, trace, "u2"),
            RunCurves.column("Source", Style.LINE, trace, "Qs"));
    List<Series> signs =
        List.of(
            RunCurves.column("S, both wells", Style.STEPS, trace, "S1"),
            RunCurves.column("N₁", Style.STEPS, trace, "N1"),
            RunCurves.column("N₂", Style.STEPS, trace, "N2"));
    return List.of(
        new Wording("reservoir-error").plot(List.of(error)),
        new Wording("reservoir-fluxes").plot(fluxes),
        new Wording("reservoir-signs").plot(signs));
  }

  private static Figure pressure(ReservoirStudy study) {
    Wording words = new Wording("reservoir-pressure");
    ReservoirPlant.Snapshot field = study.standard().peakField();
    Function<Integer, Double> x = well -> ReservoirPlant.wellX(study.runs().settings(), well);
    Function<Integer, Double> y = well -> ReservoirPlant.wellY(study.runs().settings(), well);
    return new Figure.HeatMap(
        words.id(),
        words.text("title"),
        words.text("caption", study.standard().peakTime()),
        words.axis("x"),
        words.axis("y"),
        words.axis("value"),
        field.centres(MAP_POINTS),
        field.centres(MAP_POINTS),
        field.pressure(MAP_POINTS),
        List.of(
            RunCurves.through("Controlled wells", Style.POINTS, List.of(0, 1), x, y),
            RunCurves.through("Source", Style.POINTS, List.of(2), x, y)));
  }
}
