package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.evidence.Claim;
import signcomp.evidence.Verdict;
import signcomp.experiment.Departure;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.ExampleTable;
import signcomp.experiment.Experiments;
import signcomp.experiment.HypothesisWitness;
import signcomp.experiment.RollModel;
import signcomp.experiment.RollStudy;
import signcomp.experiment.ServoStudy;
import signcomp.experiment.Settings;
import signcomp.experiment.SignMethod;
import signcomp.experiment.TableCell;
import signcomp.experiment.reservoir.ReservoirModel;
import signcomp.experiment.reservoir.ReservoirStudy;
import signcomp.io.Decimals;
import signcomp.number.Lists;

/**
 * One screen that a reviewer could paste into a review. Each item stands there only if this run's
 * results support it.
 */
public record RefereeNote(String lead, List<Part> parts) {
  private static final Wording WORDS = new Wording("referee");

  /** Items under one heading. */
  public record Part(String title, List<String> items) {}

  /**
   * The note on a run of the whole ledger.
   *
   * @param theorems the paper's numbered results, in order
   * @param theoryFindings our claims on the theory; those that are supported give their caveats
   */
  public static RefereeNote of(
      Experiments.Results examples, List<Claim> theorems, List<Claim> theoryFindings) {
    List<String> limits =
        theoryFindings.stream()
            .filter(claim -> !claim.alarm() && claim.verdict() != Verdict.UNDECIDED)
            .map(Claim::caveat)
            .filter(caveat -> !caveat.isEmpty())
            .toList();
    List<String> corrections = new ArrayList<>();
    List<String> questions = new ArrayList<>();
    examples.roll().ifPresent(study -> roll(study, corrections, questions));
    examples.servo().ifPresent(study -> servo(study, corrections, questions));
    examples.reservoir().ifPresent(study -> reservoir(study, corrections, questions));
    Stream<Part> parts =
        Stream.of(
            new Part("What holds", holding(examples, theorems)),
            new Part("Limits and fine points of the theory", limits),
            new Part("Suggestions to make the examples easier to reproduce", corrections),
            new Part("Questions for the authors", questions));
    String lead = WORDS.text("lead", TableOneText.TOLERANCE);
    return new RefereeNote(lead, parts.filter(part -> !part.items().isEmpty()).toList());
  }

  /** The note as the file referee.md. */
  public String markdown() {
    StringBuilder text = new StringBuilder("# Notes for a referee\n\n" + lead + "\n");
    for (Part part : parts) {
      text.append("\n## " + part.title() + "\n\n- " + String.join("\n- ", part.items()) + "\n");
    }
    return text.toString();
  }

  private static List<String> holding(Experiments.Results examples, List<Claim> theorems) {
    List<String> items = new ArrayList<>();
    for (Verdict verdict : Verdict.values()) {
      List<Claim> these = theorems.stream().filter(claim -> claim.verdict() == verdict).toList();
      if (!these.isEmpty()) {
        String outcome = WORDS.textOr(verdict.name(), WORDS.text("unsettled", verdict.word()));
        items.add(Phrases.of(Lists.map(these, Claim::name)) + ": " + outcome);
      }
    }
    items.addAll(TableOneText.tallies(examples));
    items.add(StatementText.tally(examples));
    for (ExampleTable table : examples.tables()) {
      for (Claim claim : StatementText.claims(table.readings())) {
        if (claim.evidence().stream().allMatch(run -> run.verdict() == Verdict.DIFFERS)) {
          items.add(WORDS.text("neither", claim.id(), claim.statement(), claim.evidence().get(1)));
        }
      }
    }
    return items;
  }

  private static void roll(RollStudy study, List<String> corrections, List<String> questions) {
    suggest(study.table(), study.table()::needs, corrections);
    Settings inferred = study.table().inferred().settings();
    if (study.window().isPresent()) {
      BigFraction limit = HypothesisWitness.limitOfCondition30(inferred);
      String outside = RollModel.atStart(inferred).rulesOut(limit) ? WORDS.text("outside") : "";
      questions.add(WORDS.text("window", ExampleFindings.window(study), outside));
    }
  }

  private static void servo(ServoStudy study, List<String> corrections, List<String> questions) {
    ExampleTable table = study.table();
    // The printed row speaks against (28) with no simulation at all.
    boolean ruledOut = ServoStudy.Budget.of(table.printed().settings()).fallsShort();
    suggest(
        table,
        it -> table.needs(it) || (ruledOut && it == Departure.CELLS_WITHOUT_GAMMA),
        corrections);
    if (study.onlyAFitMatches()) {
      Stream<ExampleRuns> runs = Stream.of(study.rounded(), study.fitted(), table.printed());
      questions.add(WORDS.text("fit", runs.map(ServoStudy::ratio).toArray()));
    }
    TableCell peak = TableCell.row(Example.SERVO, SignMethod.BASELINE).get(0);
    if (!table.inferred().reproduces(peak)) {
      questions.add(WORDS.text("peak", peak.printed(), TableOneText.ours(peak, table.inferred())));
    }
  }

  private static void reservoir(
      ReservoirStudy study, List<String> corrections, List<String> questions) {
    if (!study.functions().allFollow()) {
      corrections.add(WORDS.text("reservoir"));
    }
    Settings s = study.runs().settings();
    HypothesisWitness cubic = ReservoirModel.withCubicV(s);
    if (cubic.rulesOut(s.exact("c_M"))) {
      questions.add(WORDS.text("bound", s.word("c_M"), Decimals.down(cubic.leastCM(), 3)));
    }
  }

  /** Names the supported departures, if the inferred reading explains more than the printed one. */
  private static void suggest(ExampleTable table, Predicate<Departure> supported, List<String> to) {
    List<Departure> found = Departure.of(table.example()).stream().filter(supported).toList();
    if (table.inferred().reproduced() > table.printed().reproduced() && !found.isEmpty()) {
      to.add(WORDS.text(table.example().word(), TableOneText.clauses(found)));
    }
  }
}
