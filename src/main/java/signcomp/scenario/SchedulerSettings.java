package signcomp.scenario;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Lists;
import signcomp.paper.SignPatterns;
import signcomp.simulation.model.SchedulerSpec;
import signcomp.simulation.model.SchedulerSpec.Margin;

/**
 * A scheduler as the keys of a scenario.
 *
 * @param numbers the constants by key: one each, or one for each channel. Under "tail_shift" is its
 *     ε, and under "c_M" that of [lyapunov].
 */
public record SchedulerSettings(
    SchedulerSettings.Kind kind, Map<String, List<Expr>> numbers, SignPatterns patterns) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** The kinds, with the keys that each needs and those that it may have besides. */
  @SuppressWarnings("ImmutableEnumChecker") // List.of gives immutable lists.
  public enum Kind {
    SCALAR(List.of("gamma", "lambda0", "r"), List.of("theta0", "patterns")),
    VECTOR(List.of("gamma", "lambda0", "r"), List.of("theta0", "tail_shift")),
    IDEAL(List.of(), List.of()),
    RESET(List.of("epsilon"), List.of("patterns")),
    COORDINATED(List.of("epsilon", "hysteresis"), List.of());

    final List<String> needed;
    final List<String> keys;

    Kind(List<String> needed, List<String> optional) {
      this.needed = needed;
      this.keys = Lists.concat(needed, optional);
    }

    /** As a file has it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The keys of the numbers that it cannot run without. Each ε is a margin on c_M·V. */
  public List<String> needed() {
    boolean margin = kind.needed.contains("epsilon") || has("tail_shift");
    return Lists.concat(kind.needed, margin ? List.of("c_M") : List.of());
  }

  /** Those of them that are left out. */
  public List<String> missing() {
    return needed().stream().filter(key -> !has(key)).toList();
  }

  public boolean has(String key) {
    return numbers.containsKey(key);
  }

  /** These settings with each of the given keys set to its offered value. */
  public SchedulerSettings with(List<String> keys, Map<String, Expr> offered) {
    Map<String, List<Expr>> changed = new HashMap<>(numbers);
    keys.forEach(key -> changed.put(key, List.of(offered.getOrDefault(key, get(key)))));
    return new SchedulerSettings(kind, Map.copyOf(changed), patterns);
  }

  /** The scheduler. It must be neither judged nor run if a number is {@link #missing}. */
  public SchedulerSpec spec() {
    Expr lambda0 = get("lambda0");
    Margin margin = new Margin(get("c_M"), get(has("tail_shift") ? "tail_shift" : "epsilon"));
    Optional<Margin> shift = Optional.of(margin).filter(unused -> has("tail_shift"));
    return switch (kind) {
      case SCALAR ->
          new SchedulerSpec.Scalar(get("gamma"), lambda0, get("r"), get("theta0"), patterns);
      case VECTOR ->
          new SchedulerSpec.PerChannel(each("gamma"), lambda0, get("r"), each("theta0"), shift);
      case IDEAL -> new SchedulerSpec.Ideal();
      case RESET -> new SchedulerSpec.Reset(margin, patterns);
      case COORDINATED ->
          new SchedulerSpec.Coordinated(margin, get("hysteresis"), patterns.channels());
    };
  }

  /** The first number of a key. θ(0) is 0 by default; 2 is in range for any other left out. */
  public Expr get(String key) {
    return numbers.getOrDefault(key, List.of(A.of(key.equals("theta0") ? 0 : 2))).get(0);
  }

  private List<Expr> each(String key) {
    List<Expr> given = numbers.getOrDefault(key, List.of());
    return given.size() > 1 ? given : Collections.nCopies(patterns.channels(), get(key));
  }
}
