package signcomp.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import signcomp.io.Decimals;
import signcomp.report.text.Columns;
import signcomp.scenario.ScenarioReader;
import signcomp.simulation.loop.PreciseSimulator;
import signcomp.simulation.ode.Options;

/**
 * Runs our simulator and its peers one after another, and prints the tables of
 * specs/performance.md.
 */
public final class SideBySide {
  private static final List<String> IN_DOUBLES =
      List.of("flight-printed", "servo-printed", "redundant-pi");
  private static final List<String> IN_DIGITS = List.of("integrator", "repeated-flips");

  private SideBySide() {}

  /** The arguments are the jar, and a Python that has SciPy and mpmath. */
  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    System.out.println(
        "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    Map<String, Double> ours = againstSciPy(args[0], peer(args[1], "scipy_peer.py"));
    againstCvode(ours, new CvodePeer(Path.of(args[0]).toAbsolutePath().getParent()));
    againstMpmath(peer(args[1], "mpmath_peer.py"));
    System.out.println("\n" + Columns.of(Scaling.rows()));
    Path trace = Path.of(args[0]).resolveSibling("trace.csv");
    System.out.println(
        Columns.of(
            List.of(
                List.of("horizon", "trace rows", "live heap, MB"),
                Scaling.traceRow(2000, trace),
                Scaling.traceRow(20_000, trace))));
  }

  /** Returns our time on each scenario. */
  private static Map<String, Double> againstSciPy(String jar, JsonNode scipy)
      throws IOException, InterruptedException, RunnerException {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "SciPy " + scipy.get("version").asText(),
            "tolerance",
            "ours, ms",
            "BDF, ms",
            "ratio",
            "best method",
            "ms",
            "ratio",
            "process, s"));
    Map<String, Double> times = new LinkedHashMap<>();
    for (String scenario : IN_DOUBLES) {
      double tolerance = Matching.loosestTolerance(scenario);
      double ours = seconds("doubles", scenario, tolerance);
      times.put(scenario, ours);
      Map.Entry<String, JsonNode> best =
          scipy.get(scenario).properties().stream()
              .filter(method -> !method.getValue().isNull())
              .min(
                  Comparator.comparingDouble(method -> method.getValue().get("seconds").asDouble()))
              .orElseThrow();
      JsonNode bdf = scipy.get(scenario).at("/BDF/seconds");
      double theirs = best.getValue().get("seconds").asDouble();
      rows.add(
          List.of(
              scenario,
              Decimals.rounded(tolerance, 1),
              brief(1e3 * ours),
              bdf.isMissingNode() ? "under 6 digits" : brief(1e3 * bdf.asDouble()),
              bdf.isMissingNode() ? "" : brief(bdf.asDouble() / ours),
              best.getKey(),
              brief(1e3 * theirs),
              brief(theirs / ours),
              brief(wholeProcess(jar, scenario))));
    }
    System.out.println("\n" + Columns.of(rows));
    return times;
  }

  private static void againstCvode(Map<String, Double> ours, CvodePeer cvode)
      throws IOException, InterruptedException {
    List<List<String>> rows = new ArrayList<>();
    for (Map.Entry<String, Double> our : ours.entrySet()) {
      CvodePeer.Timing best = cvode.best(our.getKey());
      if (rows.isEmpty()) {
        rows.add(
            List.of(
                "CVODE " + best.version(), "ours, ms", "best method", "tolerance", "ms", "ratio"));
      }
      rows.add(
          List.of(
              our.getKey(),
              brief(1e3 * our.getValue()),
              best.method(),
              Decimals.rounded(best.tolerance(), 1),
              brief(1e3 * best.seconds()),
              brief(best.seconds() / our.getValue())));
    }
    System.out.println(Columns.of(rows));
  }

  private static void againstMpmath(JsonNode mpmath) throws IOException, RunnerException {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "mpmath " + mpmath.get("version").asText(),
            "ours, s",
            "error",
            "odefun, s",
            "error",
            "ratio"));
    for (String scenario : IN_DIGITS) {
      double ours = seconds("digits", scenario, Options.DEFAULT.tolerance());
      double theirs = mpmath.get(scenario).get("seconds").asDouble();
      double error =
          Matching.error(
              scenario,
              PreciseSimulator.run(
                      ScenarioReader.bundled(scenario).model(),
                      SimulatorBenchmark.DIGITS,
                      Options.DEFAULT)
                  .run());
      rows.add(
          List.of(
              scenario,
              brief(ours),
              Decimals.rounded(error, 1),
              brief(theirs),
              Decimals.rounded(mpmath.get(scenario).get("error").asDouble(), 1),
              brief(theirs / ours)));
    }
    System.out.print(Columns.of(rows));
  }

  private static double seconds(String benchmark, String scenario, double tolerance)
      throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(SimulatorBenchmark.class.getSimpleName() + "." + benchmark)
                .param("scenario", scenario)
                .param("tolerance", String.valueOf(tolerance))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(1)
                .warmupIterations(6)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(5)
                .measurementTime(TimeValue.seconds(1))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getScore();
  }

  /** The median of five. */
  private static double wholeProcess(String jar, String scenario)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    double[] seconds = new double[5];
    for (int i = 0; i < seconds.length; i++) {
      long start = System.nanoTime();
      output(java, "-jar", jar, "simulate", "specs/scenarios/" + scenario + ".toml", "--json");
      seconds[i] = (double) (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[seconds.length / 2];
  }

  private static JsonNode peer(String python, String script)
      throws IOException, InterruptedException {
    return new ObjectMapper()
        .readTree(output(python, "src/benchmark/python/" + script, "specs/expected"));
  }

  static byte[] output(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    byte[] output = process.getInputStream().readAllBytes();
    if (process.waitFor() != 0) {
      throw new IOException(
          String.join(" ", command)
              + " failed; the peers need python3-scipy, python3-mpmath, gcc and libsundials-dev");
    }
    return output;
  }

  private static String brief(double x) {
    return Decimals.rounded(x, 3);
  }
}
