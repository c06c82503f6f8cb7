package signcomp.oracle.log;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import signcomp.io.Progress;
import signcomp.oracle.mistake.Diagnosis;
import signcomp.scenario.ScenarioReader;

/** Checks a log given as text. */
final class Logs {
  private Logs() {}

  static Judgement check(String scenario, String log) {
    return check(scenario, log.getBytes(StandardCharsets.UTF_8), LogOptions.DEFAULT);
  }

  static Judgement check(String scenario, byte[] log, LogOptions options) {
    try {
      Path file = Files.createTempFile("log", ".csv");
      try {
        return LogCheck.run(
                ScenarioReader.parse(scenario, "design.toml").model(),
                Files.write(file, log),
                options,
                false,
                Progress.NONE)
            .judgement();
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

  static List<String> named(Judgement judgement) {
    return judgement.diagnoses().stream().map(Diagnosis::mistake).toList();
  }

  static Coverage coverage(Judgement judgement, String check) {
    return judgement.checks().stream()
        .filter(each -> each.check().equals(check))
        .findFirst()
        .orElseThrow();
  }
}
