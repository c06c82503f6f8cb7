package signcomp.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import signcomp.api.Job;
import signcomp.api.JobResult;
import signcomp.io.Progress;

/** What the commands share. They print through picocli's writers, so tests run them in process. */
@Command(sortOptions = false)
@SuppressWarnings("initialization") // picocli sets the field.
abstract class Subcommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }

  boolean wasGiven(String option) {
    return spec.commandLine().getParseResult().hasMatchedOption(option);
  }

  <R> R showingProgress(Function<Progress, R> work) {
    try (TerminalProgress progress = TerminalProgress.on(err())) {
      return work.apply(progress);
    }
  }

  /** Runs a job of the library, prints its result, and says where its page is. */
  <R extends JobResult> R run(Job<R> job, boolean json) {
    R result = print(job, json);
    result.page().ifPresent(page -> err().println("Wrote " + page));
    return result;
  }

  /** The same, leaving the page unmentioned. */
  <R extends JobResult> R print(Job<R> job, boolean json) {
    R result = showingProgress(progress -> job.run(progress::report));
    out().print(json ? result.json() : result.text());
    out().flush();
    return result;
  }
}
