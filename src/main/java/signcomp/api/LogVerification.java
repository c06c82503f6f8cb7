package signcomp.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.io.Arguments;
import signcomp.io.BadInputException;
import signcomp.io.Decimals;
import signcomp.io.Progress;
import signcomp.oracle.log.check.LogCheck;
import signcomp.oracle.log.check.LogJudgement;
import signcomp.oracle.log.read.ClockUnit;
import signcomp.oracle.log.read.LogColumns;
import signcomp.oracle.log.read.LogOptions;
import signcomp.oracle.log.read.LogTable;
import signcomp.report.Report;
import signcomp.report.text.log.LogJson;
import signcomp.report.text.log.LogPage;
import signcomp.report.text.log.LogText;

/** Judges a log that another implementation wrote, as {@code check} does. */
public final class LogVerification extends Job<LogVerification.Result> {
  private final Scenario scenario;
  private final Path log;
  private Map<String, String> columns = Map.of();
  private List<String> header = List.of();
  private double tolerance = LogOptions.DEFAULT.tolerance();
  private @Nullable String timeUnit;
  private boolean plant;

  LogVerification(Scenario scenario, Path log) {
    this.scenario = scenario;
    this.log = log;
  }

  /** The log's heading for each of our names (t, a state, theta, N1, u1) that it does not use. */
  public LogVerification columns(Map<String, String> headings) {
    columns = new LinkedHashMap<>(headings);
    return this;
  }

  /** The headings of a log that has none. */
  public LogVerification header(List<String> headings) {
    header = List.copyOf(headings);
    return this;
  }

  /** The relative tolerance of the solver that made the log. */
  public LogVerification tolerance(double relative) {
    tolerance = relative;
    return this;
  }

  /** One of s, ms, us and ns; null, the default, takes the unit from the heading. */
  public LogVerification timeUnit(@Nullable String symbol) {
    timeUnit = symbol;
    return this;
  }

  /** Whether findings on the plant count towards the verdict, as they should for a simulator. */
  public LogVerification plant(boolean counts) {
    plant = counts;
    return this;
  }

  @Override
  Result work(Progress progress) {
    Optional<ClockUnit> unit = Optional.ofNullable(timeUnit).map(LogVerification::unit);
    LogOptions options = new LogOptions(columns, header, tolerance, unit, plant);
    signcomp.scenario.Scenario complete = scenario.complete();
    if (folder != null) {
      Report.checkFolder(folder);
    }
    try (LogTable table = LogTable.read(log, LogColumns.of(complete.model()), options)) {
      LogJudgement judgement = new LogCheck(complete, table, options, progress).judge();
      return new Result(judgement, written(dir -> LogPage.write(dir, judgement, command())));
    }
  }

  private static ClockUnit unit(String symbol) {
    return Arrays.stream(ClockUnit.values())
        .filter(unit -> unit.symbol().equalsIgnoreCase(symbol))
        .findFirst()
        .orElseThrow(() -> new BadInputException("--time-unit must be s, ms, us or ns"));
  }

  /** The command that repeats this job, for the page to show. */
  private String command() {
    StringJoiner words = new StringJoiner(" ", "check ", "");
    words.add(Arguments.quoted(scenario.design.origin())).add(Arguments.quoted(log));
    columns.forEach((name, own) -> words.add("--column " + Arguments.quoted(name + "=" + own)));
    if (!header.isEmpty()) {
      words.add("--header " + Arguments.quoted(String.join(",", header)));
    }
    if (timeUnit != null) {
      words.add("--time-unit " + timeUnit);
    }
    if (plant) {
      words.add("--plant");
    }
    if (tolerance != LogOptions.DEFAULT.tolerance()) {
      words.add("--tolerance " + Decimals.full(tolerance));
    }
    return words.toString();
  }

  /**
   * The first row at which the log breaks an equation.
   *
   * @param row counted from 1 over the rows of numbers
   * @param quantity the column that is wrong, or V
   */
  public record Violation(long row, double t, String equation, String quantity) {}

  /** The outcome is OK if the log conforms, WRONG if it violates, and else NO_ANSWER. */
  public static final class Result extends JobResult {
    private final LogJudgement judgement;

    private Result(LogJudgement judgement, Optional<Path> page) {
      super(
          outcome(judgement.verdict()),
          () -> LogText.of(judgement),
          () -> LogJson.of(judgement),
          page);
      this.judgement = judgement;
    }

    private static Outcome outcome(LogJudgement.Verdict verdict) {
      return switch (verdict) {
        case CONFORMS -> Outcome.OK;
        case VIOLATES -> Outcome.WRONG;
        case INCONCLUSIVE -> Outcome.NO_ANSWER;
      };
    }

    /** The earliest comes first. */
    public List<Violation> violations() {
      return judgement.violations().stream()
          .map(each -> new Violation(each.row(), each.at().t(), each.equation(), each.quantity()))
          .toList();
    }
  }
}
