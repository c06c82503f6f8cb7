package signcomp.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import signcomp.api.DesignVerification;
import signcomp.api.JobResult;
import signcomp.api.PaperVerification;
import signcomp.api.Scenario;
import signcomp.audit.Audit;
import signcomp.io.AtomicFile;
import signcomp.io.BadInputException;
import signcomp.io.TextFile;

@Command(
    name = "verify",
    description = {
      "Check every claim of the paper, print a summary and write the report.",
      "Results about whole solutions are proved only when Coq (coqc or rocq) is on the PATH."
    },
    footer = {
      "",
      "Exit 1 means that evidence contradicts the ledger; see specs/ledger.md.",
      "With a scenario, 1 means that a needed hypothesis is refuted and 3 that one is undecided; see specs/certify.md.",
      "",
      "Examples:",
      "  signcomp verify",
      "  signcomp verify --only theorem-2 --seed 7",
      "  signcomp verify --only table-1/roll --json",
      "  signcomp verify specs/scenarios/redundant-pi.toml"
    })
final class VerifyCommand extends Subcommand {
  private static final Path DEFAULT_FOLDER = Path.of("signcomp-report");

  @Parameters(
      arity = "0..1",
      paramLabel = "SCENARIO",
      description = "Check your own design instead.")
  private @Nullable Path scenario;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder of the report (signcomp-report; with --only, none).")
  private @Nullable Path out;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the random trials (1).")
  private long seed = Audit.DEFAULT_SEED;

  @Option(
      names = "--only",
      paramLabel = "ID",
      description = "Show all the evidence for just ID, or what is under ID/; may be repeated.")
  private List<String> only = new ArrayList<>();

  @Option(names = "--details", description = "List every entry, and not just the summary.")
  private boolean details;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "With a scenario: what is open after this long is undecided (${DEFAULT-VALUE}).")
  private long seconds = DesignVerification.DEFAULT_SECONDS;

  @Option(
      names = "--write",
      paramLabel = "FILE",
      description = "With a scenario: write it to FILE with V, W, c_M and the tuning filled in.")
  private @Nullable Path completed;

  @Override
  public Integer call() {
    Path design = scenario;
    return Exit.of(design == null ? verifyPaper() : verifyDesign(design));
  }

  private JobResult verifyDesign(Path file) {
    if (!only.isEmpty()) {
      throw new BadInputException("--only selects claims of the paper; drop it, or the scenario");
    }
    DesignVerification job = Scenario.load(file).verification().timeLimit(seconds).seed(seed);
    DesignVerification.Result result = run(job.reportTo(out == null ? DEFAULT_FOLDER : out), json);
    Path target = completed;
    if (target != null) {
      Optional<String> text = result.completedScenario();
      if (text.isPresent() && text.get().indexOf(TextFile.UNREADABLE) >= 0) {
        String cause = ": --write cannot keep a comment that is in an unknown encoding";
        throw new BadInputException(file + cause + "; save the file as UTF-8");
      }
      text.ifPresent(filled -> AtomicFile.write(target, filled));
      PrintWriter err = err();
      err.println(
          text.isPresent()
              ? "Wrote " + target
              : "Did not write " + target + ": " + result.obstacle() + ".");
    }
    return result;
  }

  private JobResult verifyPaper() {
    for (String option : List.of("--time-limit", "--write")) {
      if (wasGiven(option)) {
        throw new BadInputException(option + " is for a design; name a scenario, or drop it");
      }
    }
    // A part of the ledger must not replace the whole report unasked.
    Path dir = out == null && only.isEmpty() ? DEFAULT_FOLDER : out;
    PaperVerification job = new PaperVerification().seed(seed).only(only).details(details);
    JobResult result = print(job.reportTo(dir), json);
    PrintWriter reader = json ? err() : out();
    result.page().ifPresent(page -> reader.println("The full report is " + page));
    return result;
  }
}
