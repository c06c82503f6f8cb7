package signcomp.benchmark;

import com.sun.management.OperatingSystemMXBean;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import signcomp.io.Progress;
import signcomp.oracle.log.check.LogCheck;
import signcomp.oracle.log.check.LogJudgement;
import signcomp.oracle.log.read.LogColumns;
import signcomp.oracle.log.read.LogOptions;
import signcomp.oracle.log.read.LogTable;
import signcomp.scenario.Scenario;
import signcomp.scenario.ScenarioReader;

/**
 * The CPU time of {@code check} on a million rows of 32 columns, against that of only parsing the
 * same file with FastCSV and {@link Double#parseDouble}. Run it with {@code -Xmx256m}.
 */
public final class LogBenchmark {
  private static final int ROWS = 1_000_000;
  private static final int INPUTS = 10;
  private static final double DT = 1e-4;

  private LogBenchmark() {}

  /** The argument, if any, is where to keep the log; it is written if it is not there. */
  public static void main(String[] args) throws IOException {
    Path log = args.length > 0 ? Path.of(args[0]) : Files.createTempFile("signcomp-", ".csv");
    try {
      if (!Files.exists(log) || Files.size(log) == 0) {
        write(log);
      }
      double start = cpuSeconds();
      Scenario scenario = ScenarioReader.bundled("ten-inputs");
      LogJudgement judgement;
      try (LogTable table =
          LogTable.read(log, LogColumns.of(scenario.model()), LogOptions.DEFAULT)) {
        judgement = new LogCheck(scenario, table, LogOptions.DEFAULT, Progress.NONE).judge();
      }
      double check = cpuSeconds() - start;
      long numbers = parse(log);
      double parsing = cpuSeconds() - start - check;
      System.out.printf(
          Locale.ROOT,
          "%d MB, heap %d MB: %s in %.1f s; parsing its %d numbers takes %.1f s; ratio %.2f%n",
          Files.size(log) / 1_000_000,
          Runtime.getRuntime().maxMemory() >> 20,
          judgement.verdict(),
          check,
          numbers,
          parsing,
          check / parsing);
    } finally {
      if (args.length == 0) {
        Files.delete(log);
      }
    }
  }

  /** All threads of this process, with the compiler's and the collector's. */
  private static double cpuSeconds() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime()
        / 1e9;
  }

  private static long parse(Path log) throws IOException {
    long numbers = 0;
    try (CsvReader<CsvRecord> records = CsvReader.builder().ofCsvRecord(log)) {
      for (CsvRecord record : records) {
        for (int i = 0; record.getStartingLineNumber() > 1 && i < record.getFieldCount(); i++) {
          numbers += Double.isFinite(Double.parseDouble(record.getField(i))) ? 1 : 0;
        }
      }
    }
    return numbers;
  }

  /** The scenario ten-inputs, by the trapezoid rule at two steps a row, with every digit. */
  private static void write(Path log) throws IOException {
    double[] x = {1, 2, 3, 1, 2, 3, 1, 2, 3, 1};
    double theta = 0;
    int cell = 0;
    try (Writer out = Files.newBufferedWriter(log)) {
      out.write("t," + numbered("x") + ",theta," + numbered("N") + "," + numbered("u") + "\n");
      for (int step = 0; step < 2 * ROWS; step++) {
        while (theta >= (Math.pow(4, cell + 1.0) - 1) / 3) {
          cell++;
        }
        int pattern = cell;
        int[] n = IntStream.range(0, INPUTS).map(i -> 1 - 2 * (pattern >> i & 1)).toArray();
        if (step % 2 == 0) {
          StringBuilder row = new StringBuilder().append(step / 2e4);
          Arrays.stream(x).forEach(value -> row.append(',').append(value));
          row.append(',').append(theta);
          Arrays.stream(n).forEach(sign -> row.append(',').append(sign));
          IntStream.range(0, INPUTS).forEach(i -> row.append(',').append(-n[i] * gain(i) * x[i]));
          out.append(row).append('\n');
        }
        for (int i = 0; i < INPUTS; i++) {
          double next = x[i] * Math.exp(n[i] * gain(i) * DT / 2);
          theta += DT / 4 * gain(i) * (x[i] * x[i] + next * next);
          x[i] = next;
        }
      }
    }
  }

  private static double gain(int i) {
    return 1 + i / 10.0;
  }

  private static String numbered(String name) {
    return IntStream.rangeClosed(1, INPUTS)
        .mapToObj(i -> name + i)
        .collect(Collectors.joining(","));
  }
}
