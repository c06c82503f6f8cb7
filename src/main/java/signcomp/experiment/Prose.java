package signcomp.experiment;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;

/**
 * A sentence of Section 4 that a run can bear out or not.
 *
 * @param name the last part of its id
 * @param statement the paper's claim, in our words
 * @param criterion what we take it to mean
 */
record Prose(String name, String statement, String criterion, Function<Reading, Check> check) {
  /** Whether the run bears it out, and the figures that say so. */
  record Check(boolean holds, String summary) {}

  /** The claim that the proposed scheduler has less, or more, of a metric than its rival. */
  static Prose comparison(
      String name, String statement, Metric metric, Method rival, boolean lower) {
    return new Prose(
        name,
        statement,
        "The two runs are compared, with no margin.",
        reading -> {
          Trial ours = reading.trial(Method.PROPOSED);
          Trial other = reading.trial(rival);
          return new Check(
              lower ? metric.of(ours) < metric.of(other) : metric.of(ours) > metric.of(other),
              metric.title()
                  + " is "
                  + metric.text(ours)
                  + " with the scheduler and "
                  + metric.text(other)
                  + " with the "
                  + rival.title().toLowerCase(Locale.ROOT)
                  + ".");
        });
  }

  static String id(Example example, String name) {
    return "section-4/" + example.word() + "/" + name;
  }

  static String topic(Example example) {
    return "Section 4: " + example.title().toLowerCase(Locale.ROOT);
  }

  /** The first reading decides; the others stand beside it. */
  Claim claim(List<Reading> readings) {
    Example example = readings.get(0).example();
    List<Evidence> evidence = Each.map(readings, this::evidence);
    return new Claim(
        id(example, name),
        Claim.Origin.PAPER,
        topic(example),
        statement,
        "",
        evidence.get(0).verdict(),
        criterion
            + " One run of the printed values decides, with our choices where the paper is silent.",
        evidence,
        false,
        "verify --only " + id(example, name));
  }

  private Evidence evidence(Reading reading) {
    for (Trial trial : reading.trials().values()) {
      if (!trial.completed()) {
        return Evidence.of(
            Evidence.Method.SIMULATION,
            reading.step(),
            Verdict.UNDECIDED,
            Words.stopped(trial, reading.example()));
      }
    }
    Check found = check.apply(reading);
    return Evidence.of(
        Evidence.Method.SIMULATION,
        reading.step(),
        found.holds() ? Verdict.REPRODUCED : Verdict.DIFFERS,
        found.summary());
  }
}
