package signcomp.experiment;

import java.util.List;
import java.util.Locale;
import signcomp.io.Progress;

/** The three examples of Section 4. */
public enum Example {
  ROLL("Roll reversal", "s", List.of(Method.BASELINE, Method.IDENTIFIER, Method.PROPOSED)),
  SERVO("Visual servoing", "s", List.of(Method.BASELINE, Method.MONITORING, Method.PROPOSED)),
  RESERVOIR("Reservoir", "h", List.of(Method.BASELINE, Method.PROPOSED));

  private final String title;
  private final String timeUnit;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Method> methods;

  Example(String title, String timeUnit, List<Method> methods) {
    this.title = title;
    this.timeUnit = timeUnit;
    this.methods = methods;
  }

  /** Its name in a heading. */
  public String title() {
    return title;
  }

  /** Its name in a command or a claim id. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The unit of its times. */
  public String timeUnit() {
    return timeUnit;
  }

  /** The methods that it compares. */
  public List<Method> methods() {
    return methods;
  }

  /** The printed values, with our choices where the paper is silent. */
  public Settings defaults() {
    return switch (this) {
      case ROLL -> Roll.DEFAULTS;
      case SERVO -> Servo.DEFAULTS;
      case RESERVOIR -> Reservoir.DEFAULTS;
    };
  }

  /**
   * Runs one of its {@link #methods}.
   *
   * @throws BadInputException if the settings do not fit together
   */
  public Trial run(Settings settings, Method method, Progress progress) {
    return switch (this) {
      case ROLL -> Roll.run(settings, method);
      case SERVO -> Servo.run(settings, method);
      case RESERVOIR -> ReservoirLoop.run(settings, method, progress).trial();
    };
  }
}
