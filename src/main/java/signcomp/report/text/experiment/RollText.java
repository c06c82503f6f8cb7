package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Figure;
import signcomp.evidence.Figure.Series;
import signcomp.evidence.Figure.Style;
import signcomp.evidence.Findings;
import signcomp.experiment.Departure;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleTable;
import signcomp.experiment.MethodRun;
import signcomp.experiment.RollStudy;
import signcomp.experiment.RollStudy.MismatchScan;
import signcomp.experiment.RunTrace;
import signcomp.experiment.Settings;
import signcomp.experiment.SignMethod;
import signcomp.experiment.TableCell;
import signcomp.io.Decimals;

/** The entries, the section and the figures on the roll example. */
final class RollText {
  private static final Wording SECTION = new Wording("roll");
  private static final Wording FINDING = new Wording("finding-e1");

  private RollText() {}

  static Findings findings(RollStudy study) {
    ExampleTable table = study.table();
    Settings printed = table.printed().settings();
    List<Evidence> evidence = evidence(study);
    String departures = Phrases.clauses(Departure.of(Example.ROLL));
    Claim outside = HypothesesText.outsideTheorem2(printed, table.inferred().settings());
    Claim hypotheses = HypothesesText.roll(printed);
    String switches = Phrases.switches(table.printed().proposed().switches().size());
    List<String> paragraphs =
        List.of(
            SECTION.text("printed", switches, Phrases.summaries(evidence.subList(0, 2))),
            SECTION.text("inferred", departures, evidence.get(2).summary()),
            SECTION.text("strength", Phrases.summaries(evidence.subList(3, 6))),
            SECTION.text("window", evidence.get(6).summary()),
            HypothesesText.paragraph(hypotheses));
    List<Claim> claims = List.of(FINDING.ours(evidence, departures), outside, hypotheses);
    return ExampleSection.of(table, claims, paragraphs, figures(study));
  }

  /** The window of λ0 in words. */
  static String range(RollStudy study) {
    if (study.window().isEmpty()) {
      return "in no range that we found";
    }
    double low = study.window().get().low();
    double high = study.window().get().high();
    double printed = study.table().printed().settings().number("lambda0");
    String below = Phrases.percent(1 - low / printed);
    String above = Phrases.percent(high / printed - 1);
    return FINDING.text(
        "range", Decimals.up(low, 4), Decimals.down(high, 4), below, above, printed);
  }

  /**
   * Two checks of the printed reading, one of the inferred, three of its strength, and the window.
   */
  private static List<Evidence> evidence(RollStudy study) {
    ExampleTable table = study.table();
    Settings inferred = table.inferred().settings();
    MethodRun run = table.printed().proposed();
    double first = run.switches().isEmpty() ? run.end() : run.switches().get(0).t();
    double change = table.printed().settings().number("flip_interval") / 2;
    double lambda0 = inferred.number("lambda0");
    double cost = study.transientCost();
    boolean whole = TableCell.of(Example.ROLL).stream().allMatch(table.inferred()::reproduces);
    boolean needed = Departure.of(Example.ROLL).stream().allMatch(table::needs);
    String survivors = Phrases.list(table.removals().values(), runs -> "" + runs.reproduced());
    return List.of(
        FINDING
            .simulated("the first switch", first < change, Decimals.brief(first), change)
            .with("first_switch", Decimals.full(first)),
        FINDING
            .simulated("the nominal transient", cost > lambda0, cost, change, lambda0)
            .with("integral_of_psi", Decimals.full(cost)),
        FINDING.simulated("the inferred reading", whole, ExampleSection.matched(table.inferred())),
        FINDING.simulated("each departure taken away", needed, survivors),
        scanned("the mismatch against ρ₁", study.gainScans(), inferred.number("rho1")),
        scanned("the mismatch against λ₀", List.of(study.lengthScan()), lambda0),
        FINDING.simulated("the window of λ₀", study.window().isPresent(), range(study)));
  }

  /** It supports the finding if all of the rows match together at this value, and at no other. */
  private static Evidence scanned(String step, List<MismatchScan> scans, double value) {
    NavigableMap<Double, MethodRun> tried = scans.get(0).runs();
    List<Double> common = new ArrayList<>(tried.keySet());
    scans.forEach(scan -> common.retainAll(scan.matching()));
    boolean sharp = common.equals(List.of(value));
    String rows = Phrases.list(scans, RollText::matches);
    return FINDING.simulated(step, sharp, tried.size(), tried.firstKey(), tried.lastKey(), rows);
  }

  private static String matches(MismatchScan scan) {
    String values = Phrases.list(scan.matching(), Phrases::number);
    String method = StringUtils.uncapitalize(scan.method().title);
    return FINDING.text("row", method, values.isEmpty() ? "at none" : "only at " + values);
  }

  private static List<Figure> figures(RollStudy study) {
    ExampleTable table = study.table();
    MismatchScan lengths = study.lengthScan();
    List<Series> gains = study.gainScans().stream().map(RollText::mismatch).toList();
    List<Figure> figures = new ArrayList<>();
    figures.add(new Wording("roll-rho1-mismatch").plot(gains));
    figures.add(new Wording("roll-lambda0-mismatch").plot(List.of(mismatch(lengths))));
    figures.addAll(new Wording("roll-sigma").plots(table, RunCurves.norms(1e-4, "sigma")));
    figures.addAll(
        new Wording("roll-command").plots(table, RunCurves.eachMethod(RollText::command)));
    for (SignMethod method : List.of(SignMethod.PROPOSED, SignMethod.IDENTIFIER)) {
      Wording words = new Wording("roll-signs-" + method.word());
      figures.addAll(words.plots(table, runs -> signs(method.title, runs.run(method).trace())));
    }
    Series switches = series(lengths, Style.POINTS, TableCell.Metric.SWITCHES::of);
    figures.add(new Wording("roll-lambda0-switches").plot(List.of(switches)));
    return figures;
  }

  private static Series mismatch(MismatchScan scan) {
    return series(scan, Style.LINE, run -> 100 * scan.mismatch(run));
  }

  private static Series series(MismatchScan scan, Style style, Function<MethodRun, Double> y) {
    List<Double> ys = scan.runs().values().stream().map(y).toList();
    return new Series(scan.method().title, style, List.copyOf(scan.runs().keySet()), ys);
  }

  private static Series command(String name, RunTrace trace) {
    return RunCurves.column(name, Style.LINE, trace, "u1");
  }

  private static List<Series> signs(String name, RunTrace trace) {
    return List.of(
        RunCurves.column(name, Style.LINE, trace, "N1"),
        RunCurves.column("True sign S", Style.GUIDE, trace, "S1"));
  }
}
