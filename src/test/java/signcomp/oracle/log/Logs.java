package signcomp.oracle.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import signcomp.io.Progress;
import signcomp.oracle.log.check.CheckCoverage;
import signcomp.oracle.log.check.LogCheck;
import signcomp.oracle.log.check.LogJudgement;
import signcomp.oracle.log.read.LogColumns;
import signcomp.oracle.log.read.LogOptions;
import signcomp.oracle.log.read.LogTable;
import signcomp.report.text.log.LogJson;
import signcomp.report.text.log.LogText;
import signcomp.scenario.Scenario;
import signcomp.scenario.ScenarioReader;

/** Checks a log given as text. */
final class Logs {
  private Logs() {}

  static LogJudgement check(String scenario, String log) {
    return check(scenario, log, LogOptions.DEFAULT);
  }

  static LogJudgement check(String scenario, String log, LogOptions options) {
    return check(scenario, log.getBytes(StandardCharsets.UTF_8), options);
  }

  static LogJudgement check(String scenario, byte[] log, LogOptions options) {
    try {
      Path file = Files.createTempFile("log", ".csv");
      Scenario parsed = ScenarioReader.parse(scenario, "design.toml");
      LogColumns columns = LogColumns.of(parsed.model());
      try (LogTable table = LogTable.read(Files.write(file, log), columns, options)) {
        return new LogCheck(parsed, table, options, Progress.NONE).judge();
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static DoubleFunction<String> digits(int count) {
    return x -> new BigDecimal(x, new MathContext(count)).stripTrailingZeros().toString();
  }

  static DoubleFunction<String> decimals(int count) {
    return x -> new BigDecimal(x).setScale(count, RoundingMode.HALF_EVEN).toPlainString();
  }

  static List<String> named(LogJudgement judgement) {
    return json(judgement).path("diagnoses").findValuesAsText("mistake");
  }

  static JsonNode json(LogJudgement judgement) {
    try {
      return new ObjectMapper().readTree(LogJson.of(judgement).line());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** These fields of the first violation, as the JSON has them. */
  static List<String> first(LogJudgement judgement, String... fields) {
    JsonNode violation = json(judgement).path("violations").path(0);
    return Arrays.stream(fields).map(field -> violation.path(field).asText()).toList();
  }

  static String text(LogJudgement judgement) {
    return LogText.of(judgement);
  }

  static LogOptions options(Map<String, String> columns, List<String> header) {
    return new LogOptions(columns, header, 1e-6, Optional.empty(), false);
  }

  static LogOptions options(double tolerance, boolean plant) {
    return new LogOptions(Map.of(), List.of(), tolerance, Optional.empty(), plant);
  }

  static CheckCoverage coverage(LogJudgement judgement, CheckCoverage.Subject check) {
    return judgement.checks().stream()
        .filter(each -> each.check() == check)
        .findFirst()
        .orElseThrow();
  }
}
