package signcomp.experiment;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import signcomp.io.Resources;

/** The three examples of Section 4. */
public enum Example {
  ROLL("Roll reversal", "s", SignMethod.IDENTIFIER),
  SERVO("Visual servoing", "s", SignMethod.MONITORING),
  RESERVOIR("Reservoir", "h", SignMethod.BASELINE);

  public final String title;
  public final String timeUnit;

  /** The method that the paper compares its scheduler with; the baseline if there is no other. */
  public final SignMethod rival;

  Example(String title, String timeUnit, SignMethod rival) {
    this.title = title;
    this.timeUnit = timeUnit;
    this.rival = rival;
  }

  /** Its name in a command or a claim id. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The id of a claim about this example. */
  public String claimId(String name) {
    return "section-4/" + word() + "/" + name;
  }

  public List<SignMethod> methods() {
    return Stream.of(SignMethod.BASELINE, rival, SignMethod.PROPOSED).distinct().toList();
  }

  /** The printed values, with our choices where the paper is silent. */
  public Settings defaults() {
    String table = Resources.text("/signcomp/experiment/" + word() + "-parameters.txt");
    List<Parameter> parameters = table.lines().skip(1).map(Parameter::parse).toList();
    return new Settings(this, PaperReading.PRINTED, parameters);
  }

  /** The settings of the inferred reading. */
  public Settings inferred() {
    return defaults().departing(Departure.of(this));
  }
}
