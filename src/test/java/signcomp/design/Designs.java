package signcomp.design;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import signcomp.evidence.Claim;
import signcomp.io.Json;
import signcomp.io.Progress;
import signcomp.number.Lists;
import signcomp.report.text.design.DesignJson;
import signcomp.report.text.design.DesignReport;
import signcomp.scenario.Scenario;
import signcomp.scenario.ScenarioReader;

/** Builds scenarios from a short form, and checks them. */
public final class Designs {
  private static final Map<String, List<String>> TABLES =
      Map.of(
          "plant",
              List.of(
                  "states", "B0", "mass", "Delta", "delta_bar", "phi", "saturation", "internal"),
          "controller", List.of("f1", "q", "f2"),
          "lyapunov", List.of("V", "W", "c_M", "box", "level"),
          "scheduler", List.of("kind", "gamma", "lambda0", "r", "theta0", "epsilon"),
          "signs", List.of("times", "values"),
          "run", List.of("initial", "horizon"));

  private Designs() {}

  /**
   * Lines "key = value" without tables. B0 is I, each state starts at 1, and r is 1000 unless
   * given.
   */
  public static String toml(String brief) {
    Map<String, String> given = new HashMap<>();
    brief
        .lines()
        .filter(line -> line.matches("\\w+ = .*"))
        .forEach(line -> given.put(line.split(" = ", 2)[0], line.split(" = ", 2)[1]));
    if (given.containsKey("q")) {
      given.remove("f1");
    }
    List<String> states = names(given.get("states"), "\"(\\w+)\"");
    given.putIfAbsent(
        "B0",
        Lists.generate(states.size(), i -> Lists.generate(states.size(), j -> i == j ? 1 : 0))
            .toString());
    int m = given.get("B0").split("]", -1)[0].split(",", -1).length;
    List<String> all =
        Lists.concat(
            states,
            names(given.getOrDefault("f2", "") + given.getOrDefault("internal", ""), "(\\w+) = "));
    given.putIfAbsent("initial", "{ " + String.join(" = 1, ", all) + " = 1 }");
    given.putIfAbsent("kind", "\"scalar\"");
    (given.get("kind").contains("reset")
            ? Map.of("epsilon", "1e-6")
            : Map.of("gamma", "1", "lambda0", "1", "r", "1000"))
        .forEach(given::putIfAbsent);
    Map.of("times", "[0]", "values", "[" + Collections.nCopies(m, -1) + "]", "horizon", "5")
        .forEach(given::putIfAbsent);
    StringBuilder text = new StringBuilder("format = 1\n");
    TABLES.forEach(
        (table, keys) -> {
          text.append("[").append(table).append("]\n");
          keys.stream()
              .filter(given::containsKey)
              .forEach(key -> text.append(key).append(" = ").append(given.get(key)).append("\n"));
        });
    return text.toString();
  }

  private static List<String> names(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  public static Checked check(String brief) {
    return check(ScenarioReader.parseDesign(toml(brief), "design.toml"), 120);
  }

  public static Checked check(Scenario scenario, int seconds) {
    Certification found = Certification.of(scenario, Duration.ofSeconds(seconds), 1, Progress.NONE);
    DesignReport result = new DesignReport(found, "");
    try {
      return new Checked(
          result.claims(),
          String.join("\n", result.lead()),
          new ObjectMapper().readTree(new DesignJson(found).into(Json.object()).line()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The claims, the closing paragraphs and the design's JSON fields. */
  public record Checked(List<Claim> claims, String lead, JsonNode json) {
    public Claim claim(String id) {
      return claims.stream()
          .filter(claim -> claim.id().equals(id))
          .findFirst()
          .orElseThrow(() -> new AssertionError("no " + id + " in " + this));
    }

    public String verdict(String id) {
      return claim(id).verdict().word();
    }

    public String text(String pointer) {
      return json.at(pointer).asText();
    }

    public double number(String pointer) {
      return Double.parseDouble(text(pointer));
    }

    @Override
    public String toString() {
      return claims.stream()
              .map(
                  claim ->
                      "\n"
                          + claim.verdict().word()
                          + " "
                          + claim.id()
                          + ": "
                          + claim.evidence().get(0).summary())
              .collect(Collectors.joining())
          + "\n"
          + json.get("c_M");
    }
  }
}
