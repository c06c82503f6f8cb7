package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.ExampleTable;
import signcomp.experiment.Experiments;
import signcomp.experiment.MethodRun;
import signcomp.experiment.PaperReading;
import signcomp.experiment.PaperStatement;
import signcomp.experiment.RollModel;
import signcomp.experiment.SignMethod;
import signcomp.experiment.TableCell.Metric;
import signcomp.number.Lists;

/** The sentences of Section 4, with what each reading's runs say of them. */
final class StatementText {
  private static final Wording WORDS = new Wording("statements");
  private static final Wording CRITERIA = new Wording("criteria");

  private StatementText() {}

  /** An entry for each statement, from the printed reading and then any inferred one. */
  static List<Claim> claims(List<ExampleRuns> readings) {
    Example example = readings.get(0).example();
    String topic = "Section 4: " + StringUtils.uncapitalize(example.title);
    String recovered = Phrases.percent(MethodRun.Excursion.RECOVERED);
    String plain = CRITERIA.text("otherwise");
    List<Claim> claims = new ArrayList<>();
    for (PaperStatement it : PaperStatement.about(example)) {
      List<Evidence> by =
          Lists.map(readings, runs -> judged(runs, it.verdict(runs), figures(it, runs)));
      String criterion = CRITERIA.textOr(it.name(), plain, TableOneText.TOLERANCE, recovered);
      String scope = criterion + WORDS.text("decides");
      String command = "verify --only " + it.id();
      claims.add(new Wording(it.id()).reported(topic, WORDS.text(it.name()), scope, by, command));
    }
    return claims;
  }

  /** What one reading's runs say of something that the paper reports. */
  static Evidence judged(ExampleRuns runs, Verdict verdict, String summary) {
    return Evidence.of(Evidence.Method.SIMULATION, Phrases.reading(runs), verdict, summary);
  }

  /** Each statement under both readings. */
  static Table table(ExampleTable table) {
    List<List<String>> rows = new ArrayList<>();
    for (Claim claim : claims(table.readings())) {
      Evidence inferred = claim.evidence().get(1);
      rows.add(
          Phrases.row(
              claim.statement(), claim.verdict().word(), inferred.verdict().word(), inferred));
    }
    return WORDS.table(table.example().word() + "-", rows);
  }

  /** How many statements each reading bears out. */
  static String tally(Experiments.Results results) {
    List<ExampleRuns> printed = results.runs(PaperReading.PRINTED);
    return WORDS.text(
        "tally",
        printed.stream().mapToInt(runs -> PaperStatement.about(runs.example()).size()).sum(),
        printed.stream().mapToLong(ExampleRuns::borneOut).sum(),
        results.runs(PaperReading.INFERRED).stream().mapToLong(ExampleRuns::borneOut).sum());
  }

  /** The figures of these runs that bear on a statement. */
  static String figures(PaperStatement statement, ExampleRuns runs) {
    if (runs.stopped().isPresent()) {
      return Phrases.stopped(runs.stopped().get(), runs.example());
    }
    MethodRun ours = runs.proposed();
    String changes =
        WORDS.text("changes", Phrases.times(ours.changesOfS(), runs.example().timeUnit));
    return switch (statement) {
      case ROLL_THREE_SWITCHES, RESERVOIR_SIGNS_FOLLOW ->
          changes + switches(runs, SignMethod.PROPOSED);
      case ROLL_IDENTIFIER_SWITCHES -> changes + switches(runs, SignMethod.IDENTIFIER);
      case SERVO_THREE_SWITCHES, SERVO_EARLIER ->
          switches(runs, SignMethod.PROPOSED) + " " + switches(runs, SignMethod.MONITORING);
      case ROLL_LOWER_MISE, SERVO_LOWER_MISE -> each("MISE", runs, Metric.MISE::of);
      case ROLL_LOWER_EFFORT, SERVO_LOWER_EFFORT -> each("RMS u", runs, Metric.RMS_U::of);
      case SERVO_LARGER_PEAK -> each("Max ‖σ‖", runs, Metric.MAX_SIGMA::of);
      case ROLL_FINAL_ACCURACY -> each("The final roll in degrees", runs, RollModel::finalAngle);
      case SERVO_FINAL_ACCURACY -> each("The final ‖σ‖", runs, MethodRun::finalError);
      case RESERVOIR_ERROR_RECOVERS -> excursions("|σ|", ours.excursions(ours::error));
      case RESERVOIR_FLUXES_SETTLE -> excursions("‖u‖", ours.excursions(MethodRun::effort));
    };
  }

  private static String switches(ExampleRuns runs, SignMethod method) {
    MethodRun run = runs.run(method);
    String times = Phrases.switchTimes(run, runs.example().timeUnit);
    String last = StringUtils.join(run.run().last().n().values(), ", ");
    return WORDS.text("switches", StringUtils.uncapitalize(method.title), times, last);
  }

  private static String each(String name, ExampleRuns runs, Function<MethodRun, Double> figure) {
    List<String> parts = new ArrayList<>();
    for (SignMethod method : runs.example().methods()) {
      String value = Phrases.threeDigits(figure.apply(runs.run(method)));
      parts.add(0, value + " with the " + StringUtils.uncapitalize(method.title));
    }
    return name + " is " + Phrases.of(parts) + ".";
  }

  private static String excursions(String symbol, List<MethodRun.Excursion> all) {
    return WORDS.text(
        "excursions", symbol, Lists.map(all, e -> e.peak()), Lists.map(all, e -> e.after()));
  }
}
