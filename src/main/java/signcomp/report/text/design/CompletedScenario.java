package signcomp.report.text.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import signcomp.design.Certification;
import signcomp.design.claims.DesignClaim;
import signcomp.scenario.Scenario;
import signcomp.scenario.ScenarioEditor;
import signcomp.scenario.SchedulerSettings;

/** A scenario's text with V, W, c_M and the tuning filled in. */
public final class CompletedScenario extends DesignText {
  public CompletedScenario(Certification result) {
    super(result);
  }

  /** Empty unless the hypotheses that a tuning needs were proved. */
  public Optional<String> toml() {
    return follows.setting().or(follows::own).map(chosen -> toml(chosen.scheduler()));
  }

  private String toml(SchedulerSettings chosen) {
    SchedulerSettings given = scenario.scheduler();
    // A recommended scheduler of the file's kind has none of its extras, such as a theta0.
    boolean keepsKeys = chosen.numbers().keySet().containsAll(given.numbers().keySet());
    boolean afresh =
        scenario.omits(Scenario.Part.SCHEDULER) || chosen.kind() != given.kind() || !keepsKeys;
    Map<String, String> lyapunov = new LinkedHashMap<>();
    v().filter(v -> !scenario.statesV()).ifPresent(v -> lyapunov.put("V", quoted(v)));
    w().filter(w -> !scenario.statesW()).ifPresent(w -> lyapunov.put("W", quoted(w)));
    boolean valid = given.has("c_M") && found.proved(DesignClaim.ASSUMPTION_3);
    boolean keepsCM = !afresh && valid && chosen.get("c_M").equals(given.get("c_M"));
    if (!keepsCM && !follows.offers().isEmpty()) {
      lyapunov.put("c_M", text(follows.offers().get(0).promise().scheduler().get("c_M")));
    }
    if (found.region().level().isPresent() && scenario.level().isEmpty()) {
      StringJoiner box = new StringJoiner(", ", "{ ", " }");
      sides(found.region()).forEach((name, ends) -> box.add(side(name, ends)));
      lyapunov.put("box", box.toString());
      lyapunov.put("level", number(text(found.region().level().orElseThrow().height())));
    }
    Map<String, String> keys = new LinkedHashMap<>();
    ScenarioEditor editor = new ScenarioEditor(scenario.text());
    if (afresh) {
      editor = editor.without("scheduler");
      keys.put("kind", quoted(chosen.kind().word()));
    }
    for (String key : chosen.needed()) {
      boolean same = !afresh && given.has(key) && given.get(key).equals(chosen.get(key));
      if (!same && !key.equals("c_M")) {
        keys.put(key, text(chosen.get(key)));
      }
    }
    return editor.with("lyapunov", lyapunov).with("scheduler", keys).text();
  }

  private static String side(String name, List<String> ends) {
    String key = name.matches("\\w+") ? name : quoted(name);
    return key + " = [" + number(ends.get(0)) + ", " + number(ends.get(1)) + "]";
  }

  /** A decimal as it is, and any other constant in quotes. */
  private static String number(String text) {
    return text.matches("-?[\\d.]+(e-?\\d+)?") ? text : quoted(text);
  }

  private static String quoted(String text) {
    return '"' + text + '"';
  }
}
