package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.MethodRun;
import signcomp.experiment.PaperStatement;
import signcomp.experiment.RollModel;
import signcomp.experiment.ServoModel;
import signcomp.experiment.SignMethod;
import signcomp.report.text.Ledger;

/** The sentences of Section 4, with what each reading's runs say of them. */
final class StatementText {
  private static final Wording WORDS = new Wording("statements");
  private static final Wording CRITERIA = new Wording("criteria");

  private StatementText() {}

  /** An entry for each statement, from the printed reading and then any inferred one. */
  static List<Claim> claims(List<ExampleRuns> readings) {
    Example example = readings.get(0).example();
    String topic = "Section 4: " + StringUtils.uncapitalize(example.title);
    String plain = CRITERIA.text("otherwise");
    String recovered = Phrases.percent(MethodRun.Excursion.RECOVERED);
    List<Claim> claims = new ArrayList<>();
    for (PaperStatement statement : PaperStatement.about(example)) {
      List<Evidence> evidence = new ArrayList<>();
      for (ExampleRuns runs : readings) {
        String step = Phrases.reading(runs);
        String found = figures(statement, runs);
        evidence.add(Evidence.of(Evidence.Method.SIMULATION, step, statement.verdict(runs), found));
      }
      String criterion =
          CRITERIA.textOr(statement.name(), plain, TableOneText.TOLERANCE, recovered);
      String scope = criterion + WORDS.text("decides");
      String command = "verify --only " + statement.id();
      Wording entry = new Wording(statement.id());
      claims.add(entry.reported(topic, WORDS.text(statement.name()), scope, evidence, command));
    }
    return claims;
  }

  /** The figures of these runs that bear on a statement. */
  static String figures(PaperStatement statement, ExampleRuns runs) {
    Optional<MethodRun> stopped = runs.stopped();
    if (stopped.isPresent()) {
      return Phrases.stopped(stopped.get(), runs.example());
    }
    return switch (statement) {
      case ROLL_THREE_SWITCHES, RESERVOIR_SIGNS_FOLLOW ->
          tracking(runs.proposed(), runs.example().timeUnit);
      case ROLL_IDENTIFIER_SWITCHES ->
          WORDS.text("needless", switches(runs.rival()), runs.rival().neededSwitches());
      case ROLL_LOWER_MISE, SERVO_LOWER_MISE -> both("MISE", runs, MethodRun::mise) + ".";
      case ROLL_LOWER_EFFORT, SERVO_LOWER_EFFORT -> both("RMS u", runs, MethodRun::rmsU) + ".";
      case SERVO_LARGER_PEAK -> both("Max ‖σ‖", runs, MethodRun::maxSigma) + ".";
      case ROLL_FINAL_ACCURACY ->
          both("The final roll angle in degrees", runs, RollModel::finalAngle)
              + WORDS.text("baseline", RollModel.finalAngle(runs.run(SignMethod.BASELINE)));
      case SERVO_FINAL_ACCURACY -> both("The final ‖σ‖", runs, ServoModel::finalError) + ".";
      case SERVO_THREE_SWITCHES, SERVO_EARLIER ->
          WORDS.text("arrivals", arrival(runs.proposed()), arrival(runs.rival()));
      case RESERVOIR_ERROR_RECOVERS -> excursions("|σ|", runs.proposed().excursions("sigma"));
      case RESERVOIR_FLUXES_SETTLE -> excursions("‖u‖", runs.proposed().excursions("u1", "u2"));
    };
  }

  private static String tracking(MethodRun run, String unit) {
    String counts =
        WORDS.text("counts", Ledger.count(run.changesOfS().size(), "time"), switches(run));
    if (run.switches().isEmpty()) {
      return counts + ".";
    }
    return run.follows()
        ? WORDS.text("follows", counts, Phrases.list(run.delays(), Phrases::number), unit)
        : WORDS.text("strays", counts, run.switches().get(0).t(), unit);
  }

  private static String both(String name, ExampleRuns runs, Function<MethodRun, Double> figure) {
    String ours = Phrases.threeDigits(figure.apply(runs.proposed()));
    String theirs = Phrases.threeDigits(figure.apply(runs.rival()));
    return WORDS.text(
        "both", name, ours, theirs, StringUtils.uncapitalize(runs.example().rival.title));
  }

  private static String arrival(MethodRun run) {
    Optional<Double> from = ServoModel.settled(run);
    return switches(run)
        + (from.isPresent() ? WORDS.text("settled", from.get()) : " and does not end at −I");
  }

  private static String switches(MethodRun run) {
    return Phrases.switches(run.switches().size());
  }

  private static String excursions(String symbol, List<MethodRun.Excursion> all) {
    String peaks = Phrases.list(all, each -> Phrases.number(each.peak()));
    String ends = Phrases.list(all, each -> Phrases.number(each.after()));
    return WORDS.text("excursions", symbol, peaks, ends);
  }
}
