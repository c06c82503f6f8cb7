package signcomp.api;

import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import signcomp.audit.Audit;
import signcomp.design.Certification;
import signcomp.evidence.Findings;
import signcomp.io.Arguments;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.io.Progress;
import signcomp.paper.Outcome;
import signcomp.report.LedgerJson;
import signcomp.report.Page;
import signcomp.report.Report;
import signcomp.report.text.design.CompletedScenario;
import signcomp.report.text.design.DesignJson;
import signcomp.report.text.design.DesignReport;

/** Finds out whether the theorems cover a design, as {@code verify SCENARIO} does. */
public final class DesignVerification extends Job<DesignVerification.Result> {
  /** The time limit unless another is set. */
  public static final int DEFAULT_SECONDS = 60;

  private final Scenario scenario;
  private long seconds = DEFAULT_SECONDS;
  private long seed = Audit.DEFAULT_SEED;

  DesignVerification(Scenario scenario) {
    this.scenario = scenario;
  }

  /** What is still open after this many seconds is undecided. */
  public DesignVerification timeLimit(long limit) {
    seconds = limit;
    return this;
  }

  /** Seeds the searches. */
  public DesignVerification seed(long value) {
    seed = value;
    return this;
  }

  @Override
  Result work(Progress progress) {
    Arguments.requireWithin("--time-limit", seconds, 1, 1_000_000);
    if (folder != null) {
      Report.checkLedgerFolder(folder);
    }
    String limit = seconds == DEFAULT_SECONDS ? "" : " --time-limit " + seconds;
    String command =
        "verify " + Arguments.quoted(scenario.design.origin()) + " --seed " + seed + limit;
    Certification result =
        Certification.of(scenario.design, Duration.ofSeconds(seconds), seed, progress);
    DesignReport report = new DesignReport(result, command);
    Findings findings = report.findings();
    Json ledger = new DesignJson(result).into(LedgerJson.of(report.claims()));
    String title = "Design check: " + scenario.design.model().name();
    Page page = new Page(title, report.lead(), command, OptionalLong.of(seed));
    return new Result(
        result,
        report,
        findings,
        ledger,
        written(dir -> Report.write(dir, page, findings, ledger)));
  }

  /**
   * The outcome is OK if each hypothesis that the scheduler needs is proved and the run is covered.
   */
  public static final class Result extends JobResult {
    private final Certification result;
    private final DesignReport report;

    private Result(
        Certification result,
        DesignReport report,
        Findings findings,
        Json ledger,
        Optional<Path> page) {
      super(outcome(result.status()), () -> report.terminal(findings), () -> ledger, page);
      this.result = result;
      this.report = report;
    }

    private static Outcome outcome(Certification.Status status) {
      return switch (status) {
        case PROVED, PROVED_ON_BOX -> Outcome.OK;
        case REFUTED -> Outcome.WRONG;
        case UNDECIDED -> Outcome.NO_ANSWER;
      };
    }

    /** Each hypothesis with its verdict and scope. */
    public List<Finding> findings() {
      return Finding.of(report.claims());
    }

    /** A c_M for which Assumptions 1 and 3 were proved, in the scope of their findings. */
    public Optional<BigDecimal> cM() {
      return result.found().certifiedCM().map(cM -> new BigDecimal(Decimals.up(cM, 16)));
    }

    /**
     * Proved bounds on the size of each state, by name, for the scenario's own tuning and a
     * constant S.
     */
    public Map<String, ? extends Number> stateBounds() {
      List<String> states = result.found().model().stateNames();
      return Maps.filterKeys(result.follows().sizes(), states::contains);
    }

    /** The scenario's text with V, W, c_M and the tuning filled in, if those were proved. */
    public Optional<String> completedScenario() {
      return new CompletedScenario(result).toml();
    }

    /** Why there is no completed scenario, as a phrase; empty if there is one. */
    public String obstacle() {
      return completedScenario().isPresent() ? "" : report.obstacle();
    }
  }
}
