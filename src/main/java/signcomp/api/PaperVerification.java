package signcomp.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import signcomp.audit.Audit;
import signcomp.evidence.Claim;
import signcomp.evidence.Verdict;
import signcomp.expression.Spelling;
import signcomp.io.BadInputException;
import signcomp.io.Progress;
import signcomp.report.Report;
import signcomp.report.text.theory.PaperLedger;

/** Checks the claims of the paper, as {@code verify} does. Coq is used if it is on the PATH. */
public final class PaperVerification extends Job<PaperVerification.Result> {
  private long seed = Audit.DEFAULT_SEED;
  private List<String> only = List.of();
  private boolean details;

  /** A job for the whole ledger. */
  public PaperVerification() {}

  /** Seeds the random trials. */
  public PaperVerification seed(long value) {
    seed = value;
    return this;
  }

  /** Checks just the claims with these ids, and those under ID/; an empty list checks all. */
  public PaperVerification only(List<String> ids) {
    only = List.copyOf(ids);
    return this;
  }

  /** Whether the result's text lists every claim, and not just the summary. */
  public PaperVerification details(boolean wanted) {
    details = wanted;
    return this;
  }

  @Override
  Result work(Progress progress) {
    Predicate<String> wanted = selection();
    if (folder != null) {
      Report.checkLedgerFolder(folder);
    }
    PaperLedger ledger = PaperLedger.of(Audit.run(wanted, seed, progress));
    Optional<Path> page = written(dir -> Report.write(dir, command(), ledger));
    return new Result(ledger, ledger.text(!only.isEmpty(), details), page);
  }

  /** Undecided claims beside decided ones are part of the answer; alone they are none. */
  static JobResult.Outcome outcomeOf(List<Claim> claims) {
    if (claims.stream().anyMatch(Claim::alarm)) {
      return JobResult.Outcome.WRONG;
    }
    boolean open = claims.stream().allMatch(claim -> claim.verdict() == Verdict.UNDECIDED);
    return open ? JobResult.Outcome.NO_ANSWER : JobResult.Outcome.OK;
  }

  private Predicate<String> selection() {
    List<String> ids = Audit.ids();
    for (String asked : only) {
      if (ids.stream().noneMatch(id -> covers(asked, id))) {
        String hint = Spelling.suggest(asked, ids, "run verify --details to see every id");
        throw new BadInputException(
            "--only " + Spelling.quote(asked) + " is not in the ledger; " + hint);
      }
    }
    return id -> only.isEmpty() || only.stream().anyMatch(asked -> covers(asked, id));
  }

  private static boolean covers(String asked, String id) {
    return id.equals(asked) || id.startsWith(asked.endsWith("/") ? asked : asked + "/");
  }

  private String command() {
    return "verify"
        + only.stream().map(id -> " --only " + id).collect(Collectors.joining())
        + (seed == Audit.DEFAULT_SEED ? "" : " --seed " + seed);
  }

  /** The outcome is WRONG if evidence contradicts the ledger, and not for a supported finding. */
  public static final class Result extends JobResult {
    private final List<Finding> findings;

    private Result(PaperLedger ledger, String text, Optional<Path> page) {
      super(outcomeOf(ledger.findings().claims()), () -> text, ledger::json, page);
      findings = Finding.of(ledger.findings().claims());
    }

    /** Each claim with its verdict and scope. */
    public List<Finding> findings() {
      return findings;
    }
  }
}
