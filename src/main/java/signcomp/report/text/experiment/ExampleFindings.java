package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Figure;
import signcomp.evidence.Findings;
import signcomp.evidence.Table;
import signcomp.experiment.Departure;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.ExampleTable;
import signcomp.experiment.Experiments;
import signcomp.experiment.MethodRun;
import signcomp.experiment.PaperStatement;
import signcomp.experiment.RollStudy;
import signcomp.experiment.ServoStudy;
import signcomp.experiment.Settings;
import signcomp.experiment.TableCell;
import signcomp.experiment.reservoir.ReservoirStudy;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.simulation.ode.RunStatus;

/** The section on each of the paper's examples, with our findings on it. */
public final class ExampleFindings {
  private static final Wording E1 = new Wording("finding-e1");
  private static final Wording E3 = new Wording("finding-e3");
  private static final Wording E4 = new Wording("finding-e4");
  private static final Wording NUMERICS = new Wording(Example.RESERVOIR.claimId("numerics"));

  private ExampleFindings() {}

  /** Every claim, section and file of the examples that were run. */
  public static Findings of(Experiments.Results results) {
    List<Findings> parts = new ArrayList<>();
    grid(results).ifPresent(grid -> parts.add(TableOneText.section(results, grid)));
    results.roll().ifPresent(study -> parts.add(roll(study)));
    results.servo().ifPresent(study -> parts.add(servo(study)));
    results.reservoir().ifPresent(study -> parts.add(reservoir(study)));
    return parts.stream().reduce(new Findings(List.of(), List.of(), Map.of()), Findings::and);
  }

  /** Table 1 under both readings in at most 18 narrow rows; empty if none of it was run. */
  public static Optional<Table> grid(Experiments.Results results) {
    return Optional.of(TableOneText.grid(results.tables())).filter(grid -> !grid.rows().isEmpty());
  }

  /** A few sentences on a run of all the examples, for a terminal. */
  public static List<String> headlines(Experiments.Results results) {
    String roll = new Wording("headlines").text("roll", TableOneText.departures(Example.ROLL));
    return Lists.concat(TableOneText.tallies(results), List.of(roll, StatementText.tally(results)));
  }

  private static Findings roll(RollStudy study) {
    ExampleTable table = study.table();
    Settings printed = table.printed().settings();
    Settings inferred = table.inferred().settings();
    MethodRun run = table.printed().proposed();
    double first = run.switches().isEmpty() ? run.end() : run.switches().get(0).t();
    double change = printed.number("flip_interval") / 2;
    double lambda0 = printed.number("lambda0");
    double cost = study.transientCost();
    boolean whole = TableCell.of(Example.ROLL).stream().allMatch(table.inferred()::reproduces);
    boolean needed = Departure.of(Example.ROLL).stream().allMatch(table::needs);
    List<Long> survivors = table.removals().values().stream().map(ExampleRuns::reproduced).toList();
    List<Evidence> evidence =
        List.of(
            E1.simulated("the first switch", first < change, Decimals.brief(first), change)
                .with("first_switch", Decimals.full(first)),
            E1.simulated("the nominal transient", cost > lambda0, cost, change, lambda0)
                .with("integral_of_psi", Decimals.full(cost)),
            E1.simulated("the inferred reading", whole, TableOneText.matched(table.inferred())),
            E1.simulated("each departure taken away", needed, survivors),
            scanned("the mismatch against ρ₁", study.gainScans(), inferred.number("rho1")),
            scanned("the mismatch against λ₀", List.of(study.lengthScan()), lambda0),
            E1.simulated("the window of λ₀", study.window().isPresent(), window(study)));
    String departures = TableOneText.departures(Example.ROLL);
    Claim outside = HypothesesText.outsideTheorem2(printed, inferred);
    List<Claim> own = List.of(E1.ours(evidence, departures), outside, HypothesesText.roll(printed));
    return section(table, own, ExampleFigures.roll(study));
  }

  /** The window of λ0 in words. */
  static String window(RollStudy study) {
    if (study.window().isEmpty()) {
      return "in no range that we found";
    }
    double low = study.window().get().low();
    double high = study.window().get().high();
    double printed = study.table().printed().settings().number("lambda0");
    String below = Phrases.percent(1 - low / printed);
    String above = Phrases.percent(high / printed - 1);
    return E1.text("range", Decimals.up(low, 4), Decimals.down(high, 4), below, above, printed);
  }

  /** It supports the finding if all of the rows match together at this value, and at no other. */
  private static Evidence scanned(String step, List<RollStudy.MismatchScan> scans, double value) {
    List<Double> tried = List.copyOf(scans.get(0).runs().keySet());
    List<Double> common = new ArrayList<>(tried);
    scans.forEach(scan -> common.retainAll(scan.matching()));
    boolean sharp = common.equals(List.of(value));
    Object found = common.isEmpty() ? "none" : common;
    return E1.simulated(step, sharp, tried.size(), tried.get(0), Collections.max(tried), found);
  }

  private static Findings servo(ServoStudy study) {
    ExampleTable table = study.table();
    List<String> row = Lists.map(ServoStudy.ROW, TableCell::printed);
    List<String> before = TableOneText.proposedRow(table.printed());
    List<String> after = TableOneText.proposedRow(table.inferred());
    Evidence nearer = E3.simulated("two readings", study.inferredIsNearer(), row, before, after);
    Evidence budget = budget(table.printed().settings());
    Claim hypotheses = HypothesesText.servo(table.printed().settings());
    List<Claim> own = List.of(E3.ours(List.of(nearer, budget)), hypotheses);
    return section(
        table, own, ExampleFigures.servo(table), fit(study.fitted()), fit(study.rounded()));
  }

  static Evidence budget(Settings s) {
    ServoStudy.Budget budget = ServoStudy.Budget.of(s);
    String allowed = Decimals.up(budget.allowed().approximate(64), 3);
    Object[] words = {allowed, s.word("horizon"), budget.needed(), budget.neededWithoutGamma()};
    return E3.exact("arithmetic on the printed row", budget.fallsShort(), words)
        .with("allowed", Decimals.full(budget.allowed()))
        .with("needed", Decimals.full(budget.needed()));
  }

  private static String fit(ExampleRuns runs) {
    return E3.text("fit", ServoStudy.ratio(runs), TableOneText.proposedRow(runs), runs.borneOut());
  }

  private static Findings reservoir(ReservoirStudy study) {
    ExampleRuns runs = study.runs();
    String order = Decimals.rounded(study.steps().order(), 3);
    Evidence time = refinement("time", study.steps()).with("order", order);
    Evidence space = refinement("space", study.grids());
    Claim numerics = NUMERICS.ours(List.of(time, space, balance(study.standard().imbalance())));
    Claim choices =
        E4.ours(
            List.of(outcomes("other V", study.functions()), outcomes("other S", study.flips())));

    List<Claim> own = List.of(choices, HypothesesText.reservoir(runs.settings()), numerics);
    List<Claim> claims = Lists.concat(StatementText.claims(List.of(runs)), own);
    String signs = StatementText.figures(PaperStatement.RESERVOIR_SIGNS_FOLLOW, runs);
    String error = StatementText.figures(PaperStatement.RESERVOIR_ERROR_RECOVERS, runs);
    List<Table> tables = List.of(TableOneText.parameters(Example.RESERVOIR));
    return new Wording("reservoir")
        .section(claims, tables, ExampleFigures.reservoir(study), signs, error);
  }

  static Evidence balance(double imbalance) {
    return NUMERICS
        .simulated("conservation", imbalance <= ReservoirStudy.BALANCE, Decimals.up(imbalance, 2))
        .with("required", Decimals.full(ReservoirStudy.BALANCE));
  }

  private static Evidence refinement(String step, ReservoirStudy.Sweep sweep) {
    List<String> errors =
        Lists.generate(sweep.runs().size(), i -> Decimals.rounded(sweep.error(i), 2));
    return NUMERICS
        .simulated(step, sweep.converges(), sweep.values(), errors)
        .with("error_at_default", Decimals.full(sweep.errorAtDefault()))
        .with("required", Decimals.full(ReservoirStudy.ACCURACY));
  }

  private static Evidence outcomes(String step, ReservoirStudy.Sweep sweep) {
    List<String> sentences = new ArrayList<>();
    for (MethodRun run : sweep.runs()) {
      String ends = run.run().status() == RunStatus.OVERFLOW ? "diverges" : "stops";
      String follows = run.follows() ? "follows" : "strays";
      String outcome =
          E4.text(run.completed() ? follows : ends, run.metrics().maxSigma(), run.end());
      sentences.add(E4.text(sweep.parameter(), sweep.values().get(sentences.size()), outcome));
    }
    return E4.simulated(step, !sweep.allFollow(), String.join(" ", sentences));
  }

  /** An example of Table 1, with an entry for each cell and each statement before its own. */
  private static Findings section(
      ExampleTable table, List<Claim> own, List<Figure> figures, String... more) {
    List<Claim> claims = new ArrayList<>();
    for (ExampleRuns runs : table.readings()) {
      TableCell.of(table.example()).forEach(cell -> claims.add(TableOneText.claim(cell, runs)));
    }
    claims.addAll(StatementText.claims(table.readings()));
    claims.addAll(own);
    List<String> words =
        Phrases.row(
            TableOneText.departures(table.example()), TableOneText.matched(table.inferred()));
    words.addAll(List.of(more));
    return new Wording(table.example().word())
        .section(claims, TableOneText.tables(table), figures, words.toArray());
  }
}
