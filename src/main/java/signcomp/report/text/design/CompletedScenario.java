package signcomp.report.text.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import signcomp.design.Certification;
import signcomp.design.bounds.Consequences;
import signcomp.design.claims.DesignClaim;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.design.kernel.Region;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.scenario.Scenario;
import signcomp.scenario.ScenarioEditor;
import signcomp.scenario.SchedulerSettings;

/** A scenario's text with V, W, c_M and the tuning filled in. */
public record CompletedScenario(Certification result) {
  /** Empty unless the hypotheses that a tuning needs were proved. */
  public Optional<String> text() {
    Hypotheses.Result found = result.found();
    Scenario scenario = found.scenario();
    Optional<Consequences.Advice> advice = result.follows().advice();
    if (advice.isEmpty() && result.follows().own().isEmpty()) {
      return Optional.empty();
    }
    SchedulerSettings given = scenario.scheduler();
    SchedulerSettings chosen = advice.map(each -> each.setting().scheduler()).orElse(given);
    boolean afresh = scenario.omits(Scenario.Part.SCHEDULER) || chosen.kind() != given.kind();
    Map<String, String> lyapunov = new LinkedHashMap<>();
    if (!scenario.statesV()) {
      DesignWords.v(found).ifPresent(v -> lyapunov.put("V", quoted(v)));
    }
    if (!scenario.statesW()) {
      DesignWords.w(found).ifPresent(w -> lyapunov.put("W", quoted(w)));
    }
    if (afresh || !given.has("c_M") || !found.proved(DesignClaim.ASSUMPTION_3)) {
      advice.ifPresent(each -> lyapunov.put("c_M", Decimals.full(each.tuning().cM())));
    }
    Optional<Region.Level> level = found.region().level();
    if (level.isPresent() && scenario.level().isEmpty()) {
      lyapunov.put("box", box(found.region()));
      lyapunov.put("level", number(DesignWords.text(level.get().height())));
    }
    Map<String, String> keys =
        new LinkedHashMap<>(afresh ? Map.of("kind", quoted(chosen.kind().word())) : Map.of());
    for (String key : chosen.needed()) {
      boolean same = !afresh && given.has(key) && given.get(key).equals(chosen.get(key));
      if (!same && !key.equals("c_M")) {
        keys.put(key, DesignWords.text(chosen.get(key)));
      }
    }
    ScenarioEditor editor = new ScenarioEditor(scenario.text());
    editor = afresh ? editor.without("scheduler") : editor;
    return Optional.of(editor.with("lyapunov", lyapunov).with("scheduler", keys).text());
  }

  /** Why there is no {@link #text}. */
  public String obstacle() {
    return new BoundsSummary(result).obstacle();
  }

  private static String box(Region region) {
    StringJoiner box = new StringJoiner(", ", "{ ", " }");
    for (Map.Entry<String, List<String>> side : DesignWords.sides(region).entrySet()) {
      String key = side.getKey().matches("\\w+") ? side.getKey() : quoted(side.getKey());
      box.add(key + " = " + Lists.map(side.getValue(), CompletedScenario::number));
    }
    return box.toString();
  }

  /** A decimal as it is, and any other constant in quotes. */
  private static String number(String text) {
    return text.matches("-?[\\d.]+(e-?\\d+)?") ? text : quoted(text);
  }

  private static String quoted(String text) {
    return '"' + text + '"';
  }
}
