package signcomp.report.text.experiment;

import com.google.common.base.Functions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Figure;
import signcomp.evidence.Figure.Series;
import signcomp.evidence.Figure.Style;
import signcomp.evidence.Findings;
import signcomp.evidence.Table;
import signcomp.experiment.comparison.Comparison;
import signcomp.experiment.comparison.Contender;
import signcomp.experiment.comparison.ContenderRun;
import signcomp.experiment.comparison.ContenderRun.Measure;
import signcomp.experiment.comparison.Matchup;
import signcomp.experiment.comparison.SizeSweep;
import signcomp.experiment.comparison.StressCase;
import signcomp.experiment.comparison.Testbed;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.Lists;

/** The entries and sections on our schedulers against their rivals. */
public final class ComparisonFindings {
  private static final String RECOVERED = Phrases.percent(ContenderRun.RECOVERED);
  private static final Wording LIMITS = new Wording(Comparison.LIMITS_ID);

  private ComparisonFindings() {}

  /** A claim and a section for each part of the comparison that was run. */
  public static Findings of(Comparison.Results results) {
    List<Findings> parts = new ArrayList<>();
    results.sizes().ifPresent(sweep -> parts.add(sizes(sweep)));
    results.flips().ifPresent(matchup -> parts.add(flips(matchup)));
    results.limits().ifPresent(limits -> parts.add(limits(limits)));
    return parts.stream().reduce(new Findings(List.of(), List.of(), Map.of()), Findings::and);
  }

  private static Findings sizes(SizeSweep sweep) {
    Wording words = new Wording(Comparison.SIZES_ID);
    List<SizeSweep.BoundShares> all = sweep.bounds();
    long kept = all.stream().filter(SizeSweep.BoundShares::kept).count();
    String switches = Phrases.percent(all.stream().mapToDouble(b -> b.switches()).max().orElse(0));
    String peak = Phrases.percent(all.stream().mapToDouble(b -> b.peak()).max().orElse(0));
    String step = "bounds on each interval";
    Evidence bounds = words.simulated(step, kept == all.size(), kept, all.size(), switches, peak);
    int plants = sweep.plants() * sweep.sizes().size();
    Evidence evidence = bounds.with("plants", plants).with("seed", sweep.seed());
    List<Claim> claims = List.of(words.ours(List.of(evidence), sweep.sizes()));
    List<Table> tables = List.of(medians(sweep));
    List<Figure> figures = List.of(plot(sweep, Measure.SWITCHES), plot(sweep, Measure.PEAK));
    return new Wording("comparison-sizes")
        .section(claims, tables, figures, sweep.seed(), sweep.plants(), Testbed.HORIZON, RECOVERED);
  }

  private static Table medians(SizeSweep sweep) {
    List<List<String>> rows = new ArrayList<>();
    for (SizeSweep.Group group : sweep.groups()) {
      String recovered = group.recovered().size() + " of " + group.runs().size();
      List<String> row = Phrases.row(group.m(), group.contender().title, recovered);
      Stream.of(Measure.values())
          .forEach(m -> row.add(group.median(m).map(Phrases::of).orElse("–")));
      rows.add(row);
    }
    return new Wording("medians").table("comparison-", rows);
  }

  private static Figure plot(SizeSweep sweep, Measure measure) {
    Function<SizeSweep.Group, Double> median = group -> group.median(measure).orElse(0.0);
    List<Series> series = new ArrayList<>();
    for (Contender it : Contender.values()) {
      List<SizeSweep.Group> shown = sweep.of(it).stream().filter(g -> median.apply(g) > 0).toList();
      if (shown.size() > 1) {
        series.add(ExampleFigures.through(it.title, Style.LINE, shown, g -> 1.0 * g.m(), median));
      }
    }
    return ExampleFigures.plot("comparison-" + Json.word(measure), series);
  }

  private static Findings flips(Matchup matchup) {
    Wording words = new Wording(Comparison.FLIPS_ID);
    List<Evidence> evidence = new ArrayList<>();
    List<Series> series = new ArrayList<>();
    for (Contender it : List.of(Contender.RESET, Contender.SCALAR, Contender.COORDINATED)) {
      ContenderRun run = matchup.of(it);
      int flips = run.bed().model().signs().size() - 1;
      double peak = run.run().metrics().maxV();
      boolean shown =
          it == Contender.SCALAR ? run.peak() > 1 : run.peak() <= 1 && run.oneSwitchEach();
      String found =
          words.text("found", Phrases.switches(run.switches()), flips, run.bed().initialV(), peak);
      Evidence check = words.simulated(Json.word(it) + " scheduler", shown, found);
      evidence.add(check.with("switches", run.switches()).with("max_v", Decimals.full(peak)));
      series.add(run.v().series(it.title, Style.LINE));
    }

    List<List<String>> rows = new ArrayList<>();
    for (Contender it : Contender.values()) {
      ContenderRun run = matchup.of(it);
      rows.add(Phrases.row(it.title, figures(run), run.get(Measure.MISE), run.get(Measure.EFFORT)));
    }
    Table table = new Wording("flips-runs").table("comparison-", rows, RECOVERED);
    List<Figure> figures = List.of(ExampleFigures.plot("repeated-flips", series));
    return new Wording("comparison-flips")
        .section(List.of(words.ours(evidence)), List.of(table), figures);
  }

  private static Findings limits(Map<StressCase, Matchup> limits) {
    Contender ours = Contender.COORDINATED;
    Function<StressCase, Matchup> on = Functions.forMap(limits);
    List<Evidence> evidence =
        List.of(
            loss("c_M too small", on.apply(StressCase.SMALL_C_M), ours, Contender.SCALAR),
            loss("many inputs", on.apply(StressCase.UNCOUPLED), Contender.RESET, Contender.VECTOR),
            loss("noisy V", on.apply(StressCase.NOISY), ours, Contender.SCALAR));
    Wording words = new Wording("comparison-cases");
    List<List<String>> cases = new ArrayList<>();
    for (StressCase hard : StressCase.values()) {
      List<String> row = Lists.map(on.apply(hard).runs(), ComparisonFindings::figures);
      cases.add(Lists.concat(List.of(words.text(hard.name())), row));
    }
    List<Table> tables = List.of(words.table("", cases, RECOVERED, Contender.MOST_SWITCHES));
    return new Wording("comparison-limits")
        .section(List.of(LIMITS.ours(evidence, Phrases.percent(Matchup.TIE))), tables, List.of());
  }

  private static Evidence loss(String step, Matchup matchup, Contender loser, Contender winner) {
    boolean loses = matchup.beats(winner, loser, Measure.SWITCHES);
    return LIMITS
        .simulated(step, loses, outcome(matchup.of(loser)), outcome(matchup.of(winner)))
        .with("switches", matchup.of(loser).switches());
  }

  private static String outcome(ContenderRun run) {
    String end = run.recovered() ? " and recovers" : " and does not settle";
    return Phrases.switches(run.switches()) + end;
  }

  private static String figures(ContenderRun run) {
    return Phrases.of(run.peak()) + " (" + run.switches() + ")" + (run.recovered() ? "" : " ✗");
  }
}
