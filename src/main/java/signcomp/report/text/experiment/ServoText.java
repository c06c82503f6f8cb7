package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.List;
import signcomp.evidence.Claim;
import signcomp.evidence.Envelope;
import signcomp.evidence.Evidence;
import signcomp.evidence.Figure;
import signcomp.evidence.Figure.Series;
import signcomp.evidence.Figure.Style;
import signcomp.evidence.Findings;
import signcomp.experiment.Departure;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.ExampleTable;
import signcomp.experiment.PaperStatement;
import signcomp.experiment.RunTrace;
import signcomp.experiment.ServoStudy;
import signcomp.experiment.Settings;
import signcomp.experiment.SignMethod;
import signcomp.experiment.TableCell;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.paper.SignPatterns;

/** The entries, the section and the figures on visual servoing. */
final class ServoText {
  private static final Wording SECTION = new Wording("servo");
  private static final Wording FINDING = new Wording("finding-e3");

  private ServoText() {}

  static Findings findings(ServoStudy study) {
    ExampleTable table = study.table();
    Evidence nearer =
        FINDING.simulated(
            "two readings",
            study.inferredIsNearer(),
            Phrases.list(ServoStudy.ROW.subList(0, 3), TableCell::printed),
            Phrases.realCells(table.printed()),
            Phrases.realCells(table.inferred()));
    Evidence budget = budget(table.printed().settings());
    Claim hypotheses = HypothesesText.servo(table.printed().settings());
    String departures = Phrases.clauses(Departure.of(Example.SERVO));
    List<String> paragraphs =
        List.of(
            SECTION.text("printed", budget.summary()),
            SECTION.text("inferred", departures, ExampleSection.matched(table.inferred())),
            SECTION.text("strength"),
            SECTION.text("fit", fit(study.fitted()), fit(study.rounded()), ratio(table.printed())),
            HypothesesText.paragraph(hypotheses));
    List<Figure> figures =
        new ArrayList<>(new Wording("servo-paths").plots(table, ServoText::paths));
    figures.addAll(new Wording("servo-error").plots(table, RunCurves.norms(1e-7, "e1", "e2")));
    figures.addAll(new Wording("servo-control").plots(table, RunCurves.norms(0.1, "u1", "u2")));
    figures.addAll(new Wording("servo-index").plots(table, RunCurves.eachMethod(ServoText::index)));
    List<Claim> claims = List.of(FINDING.ours(List.of(nearer, budget)), hypotheses);
    return ExampleSection.of(table, claims, paragraphs, figures);
  }

  /** γ/λ0, which alone decides a run whose cells leave out γ. */
  static double ratio(ExampleRuns runs) {
    return runs.settings().number("gamma") / runs.settings().number("lambda0");
  }

  static Evidence budget(Settings s) {
    String step = "arithmetic on the printed row";
    ServoStudy.Budget budget = ServoStudy.Budget.of(s);
    String allowed = Decimals.up(budget.allowed().approximate(64), 3);
    String summary =
        FINDING.text(
            step, allowed, s.word("horizon"), budget.needed(), budget.neededWithoutGamma());
    return Wording.exact(step, budget.fallsShort(), summary)
        .with("allowed", Decimals.full(budget.allowed()))
        .with("needed", Decimals.full(budget.needed()));
  }

  private static String fit(ExampleRuns runs) {
    int all = PaperStatement.about(Example.SERVO).size();
    return SECTION.text("fitted", ratio(runs), Phrases.realCells(runs), runs.borneOut(), all);
  }

  private static List<Series> paths(ExampleRuns runs) {
    return Lists.concat(
        RunCurves.eachMethod((name, trace) -> path(name, Style.LINE, trace, 1)).apply(runs),
        List.of(path("Reference", Style.GUIDE, runs.run(SignMethod.BASELINE).trace(), 0)));
  }

  /** y_m + weight·σ in the plane, by evenly spaced rows. */
  private static Series path(String name, Style style, RunTrace trace, int weight) {
    int stride = 1 + trace.size() / Envelope.MOST_POINTS;
    int count = 1 + (trace.size() - 1) / stride;
    return new Series(
        name,
        style,
        Lists.generate(
            count, i -> trace.get(i * stride, "ym1") + weight * trace.get(i * stride, "e1")),
        Lists.generate(
            count, i -> trace.get(i * stride, "ym2") + weight * trace.get(i * stride, "e2")));
  }

  private static Series index(String name, RunTrace trace) {
    SignPatterns order = SignPatterns.binary(2);
    return RunCurves.overTime(
        name, Style.LINE, trace, row -> order.indexOf(trace.signs(row, "N")).doubleValue(), 0);
  }
}
