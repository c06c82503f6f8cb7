package signcomp.report;

import signcomp.io.Csv;
import signcomp.io.Decimals;
import signcomp.oracle.log.read.LogColumns;
import signcomp.simulation.loop.Run;
import signcomp.simulation.model.Model;

/** The samples of a run as a log, in the form that {@code check} reads. */
public final class TraceCsv {
  private TraceCsv() {}

  /** The header line: t, the states, θ if the scheduler has one, N and u. */
  public static String header(Model model) {
    return Csv.row(LogColumns.of(model).names());
  }

  /** One line, with every digit. */
  public static String row(Run.Sample<? extends Number> sample) {
    StringBuilder line = new StringBuilder(Decimals.full(sample.t()));
    sample.state().forEach(x -> line.append(',').append(Decimals.full(x)));
    sample.theta().forEach(x -> line.append(',').append(Decimals.full(x)));
    sample.n().values().forEach(sign -> line.append(',').append(sign));
    sample.u().forEach(x -> line.append(',').append(Decimals.full(x)));
    return line.append('\n').toString();
  }
}
