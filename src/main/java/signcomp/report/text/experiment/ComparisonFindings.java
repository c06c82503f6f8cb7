package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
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
import signcomp.simulation.ode.RunStatus;

/** The entries and sections on our schedulers against their rivals. */
public final class ComparisonFindings {
  private static final String RECOVERED = Phrases.percent(ContenderRun.RECOVERED);
  private static final Wording LIMITS = new Wording(Comparison.LIMITS_ID);
  private static final Wording CASES = new Wording("comparison-cases");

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
    Evidence evidence =
        words
            .simulated(
                "bounds on each interval", kept == all.size(), kept, all.size(), switches, peak)
            .with("plants", (long) sweep.plants() * sweep.sizes().size())
            .with("seed", sweep.seed());
    List<List<String>> medians = sweep.groups().stream().map(ComparisonFindings::medians).toList();
    return new Wording(Comparison.SIZES_ID, "comparison-sizes")
        .section(
            List.of(words.ours(List.of(evidence), Phrases.list(sweep.sizes(), String::valueOf))),
            List.of(
                words.text("plants", sweep.seed(), sweep.plants(), Testbed.HORIZON, RECOVERED),
                words.text("tuning", Testbed.EPSILON, Testbed.HYSTERESIS, Contender.VECTOR_RATIO)),
            List.of(new Wording("comparison-medians").table(medians)),
            List.of(plot(sweep, Measure.SWITCHES), plot(sweep, Measure.PEAK)));
  }

  private static List<String> medians(SizeSweep.Group group) {
    String recovered = group.recovered().size() + " of " + group.runs().size();
    List<String> row = new ArrayList<>(List.of("" + group.m(), group.contender().title, recovered));
    for (Measure measure : Measure.values()) {
      row.add(group.median(measure).stream().map(Phrases::number).findFirst().orElse("–"));
    }
    return row;
  }

  private static Figure plot(SizeSweep sweep, Measure measure) {
    Function<SizeSweep.Group, Double> median = group -> group.median(measure).orElse(0.0);
    List<Series> series = new ArrayList<>();
    for (Contender contender : Contender.values()) {
      List<SizeSweep.Group> shown =
          sweep.of(contender).stream().filter(group -> median.apply(group) > 0).toList();
      if (shown.size() > 1) {
        series.add(RunCurves.through(contender.title, Style.LINE, shown, g -> 1.0 * g.m(), median));
      }
    }
    return new Wording("comparison-" + Json.word(measure))
        .plot(series, sweep.plants(), Testbed.HORIZON);
  }

  private static Findings flips(Matchup matchup) {
    Wording words = new Wording(Comparison.FLIPS_ID);
    List<Evidence> evidence = new ArrayList<>();
    List<Series> series = new ArrayList<>();
    for (Contender contender : List.of(Contender.RESET, Contender.SCALAR, Contender.COORDINATED)) {
      ContenderRun run = matchup.of(contender);
      int flips = run.bed().model().signs().size() - 1;
      double peak = run.run().metrics().maxV();
      boolean shown =
          contender == Contender.SCALAR ? run.peak() > 1 : run.peak() <= 1 && run.oneSwitchEach();
      String step = Json.word(contender) + " scheduler";
      evidence.add(
          words
              .simulated(
                  step, shown, flips, Phrases.switches(run.switches()), run.bed().initialV(), peak)
              .with("switches", run.switches())
              .with("max_v", Decimals.full(peak)));
      series.add(run.v().series(contender.title, Style.LINE));
    }
    List<Figure> figures = List.of(new Wording("repeated-flips").plot(series));
    return new Wording(Comparison.FLIPS_ID, "comparison-flips")
        .section(
            List.of(words.ours(evidence)),
            List.of(Phrases.summaries(evidence)),
            List.of(),
            figures);
  }

  private static Findings limits(Comparison.Limits limits) {
    Contender ours = Contender.COORDINATED;
    List<Evidence> evidence =
        List.of(
            loss("c_M too small", limits.on(StressCase.SMALL_C_M), ours, Contender.SCALAR),
            loss("many inputs", limits.on(StressCase.UNCOUPLED), Contender.RESET, Contender.VECTOR),
            loss("noisy V", limits.on(StressCase.NOISY), ours, Contender.SCALAR));
    List<List<String>> cases = new ArrayList<>();
    for (StressCase hard : StressCase.values()) {
      List<String> row = new ArrayList<>(List.of(CASES.text(hard.name())));
      limits.on(hard).runs().forEach(run -> row.add(figures(run)));
      row.add(winners(limits.on(hard)));
      cases.add(row);
    }
    List<List<String>> noise = limits.noise().stream().map(ComparisonFindings::tuning).toList();
    List<Table> tables =
        List.of(
            CASES.table(cases, RECOVERED, Contender.MOST_SWITCHES, Phrases.percent(Matchup.TIE)),
            new Wording("comparison-noise").table(noise));
    return new Wording(Comparison.LIMITS_ID, "comparison-limits")
        .section(
            List.of(LIMITS.ours(evidence)),
            List.of(Phrases.summaries(evidence)),
            tables,
            List.of());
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
    String stopped = run.run().status() == RunStatus.ENDLESS_SWITCHING ? "stopped at " : "";
    String mark = run.recovered() ? "" : " ✗";
    return Phrases.number(run.peak()) + " (" + stopped + run.switches() + ")" + mark;
  }

  private static String winners(Matchup matchup) {
    boolean outright = !matchup.of(Contender.COORDINATED).recovered();
    StringJoiner winners = new StringJoiner("; ").setEmptyValue("none");
    for (Contender rival : Contender.values()) {
      List<Measure> won = new ArrayList<>(List.of(Measure.values()));
      won.removeIf(measure -> !matchup.beats(rival, Contender.COORDINATED, measure));
      String measures = Phrases.list(won, measure -> CASES.text(measure.name()));
      if (!won.isEmpty()) {
        winners.add(rival.title + (outright ? "" : " in " + measures));
      }
    }
    return winners.toString();
  }

  private static List<String> tuning(Comparison.NoiseTuning tuning) {
    Testbed bed = tuning.run().bed();
    String epsilon = Phrases.number(bed.epsilon()) + (tuning.byRule() ? ", by the rule" : "");
    return List.of(
        Phrases.number(tuning.noise()), Phrases.number(bed.h()), epsilon, figures(tuning.run()));
  }
}
