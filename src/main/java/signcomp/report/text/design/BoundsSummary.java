package signcomp.report.text.design;

import static signcomp.report.text.design.DesignWords.beside;
import static signcomp.report.text.design.DesignWords.when;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.commons.lang3.StringUtils;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.Certification;
import signcomp.design.bounds.Bounds;
import signcomp.design.bounds.Consequences;
import signcomp.design.bounds.Consequences.Advice;
import signcomp.design.bounds.Consequences.Promise;
import signcomp.design.bounds.SignSweep;
import signcomp.design.bounds.SignSweep.Outcome;
import signcomp.design.claims.DesignClaim;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.io.Decimals;
import signcomp.scenario.Scenario;
import signcomp.scenario.SchedulerSettings;

/** The answers to what an engineer asks once a design is covered. */
record BoundsSummary(Certification result, Consequences follows) {
  /** A bound that lets V grow by more than this power of ten helps nobody. */
  private static final int USELESS_POWER = 4;

  private static final int MOST_NAMED = 8;

  BoundsSummary(Certification result) {
    this(result, result.follows());
  }

  List<String> paragraphs() {
    List<String> lead = new ArrayList<>();
    Optional<Promise> own = follows.own();
    if (!result.contradicted()) {
      follows.advice().map(this::setting).ifPresent(lead::add);
      own.map(this::swing).ifPresent(lead::add);
      follows
          .advice()
          .flatMap(advice -> own.map(given -> quiet(given, advice)))
          .ifPresent(lead::add);
      follows.advice().map(this::recommendation).ifPresent(lead::add);
    }
    for (List<Integer> group : result.locked()) {
      lead.add(
          "Warning. Channels %s are locked together: their ψ keep a fixed ratio, so they switch in a fixed order and may never try the correct signs (finding T5). The other schedulers try every pattern."
              .formatted(StringUtils.join(group, ", ")));
    }
    return lead;
  }

  /** Why there are no bounds, or the proviso on them; empty if they hold outright. */
  String note() {
    Optional<Promise> own = follows.own();
    if (own.isEmpty()) {
      return "There are no bounds: " + obstacle() + ".";
    } else if (own.get().ifInside().isEmpty()) {
      return unbounded(own.get().scheduler());
    } else if (own.get().strays()) {
      return "No bounds follow: the hypotheses are proved only on a region, and the run is not shown to stay in it. "
          + (follows.advice().flatMap(advice -> advice.setting().bounds()).isPresent()
              ? "With the settings that are offered, it does."
              : "Start nearer the origin, or enlarge the box if one is given.");
    }
    StringJoiner provisos =
        new StringJoiner(", and that ", "These bounds hold provided that ", ".");
    if (follows.isLoose()) {
      provisos.add("the internal states keep to their ranges in the box");
    }
    if (follows.holed()) {
      provisos.add("the hypotheses also hold in the neighbourhood of the origin that was left out");
    }
    return provisos.setEmptyValue("").toString();
  }

  /** What stands in the way of a tuning and of bounds. */
  String obstacle() {
    Hypotheses.Result found = result.found();
    StringJoiner open = new StringJoiner(" and ");
    for (DesignClaim claim : found.needed()) {
      if (claim != DesignClaim.EQ_30 && !found.proved(claim)) {
        open.add(ClaimWording.of(claim).id() + " is " + found.get(claim).verdict().word());
      }
    }
    String otherwise =
        "the work allowed or the range of numbers ran out; try a larger --time-limit";
    return open.setEmptyValue(otherwise).toString();
  }

  private String unbounded(SchedulerSettings scheduler) {
    if (scheduler.spec().initialTheta().size() > 1 || scheduler.has("tail_shift")) {
      return "The vector scheduler has no bound on its switches or its peak: Theorem 1 says that a correct cell longer than c_M·V traps, but not that one is reached. The other schedulers have both bounds.";
    }
    BigFraction twice = result.found().cM().orElseThrow().multiply(2);
    return "Recovery is not assured, and there are no bounds: with the proved c_M they need r > %s."
        .formatted(Decimals.up(twice.subtract(result.found().model().inputs() == 1 ? 1 : 0), 6));
  }

  private String setting(Advice advice) {
    Promise setting = advice.setting();
    if (setting.strays()
        || (follows.local() && !setting.quiet() && advice.recommended().isEmpty())) {
      return "What to set: no tuning is proved to keep this start inside the region. The option --write FILE saves one all the same, for simulation only.";
    }
    Scenario scenario = result.found().scenario();
    boolean kept = setting.scheduler().equals(scenario.scheduler());
    String numbers = DesignWords.joined(DesignWords.numbers(setting.scheduler()), " = ");
    String withV = when(!scenario.statesV(), ", and with the V that they go with");
    String saving = " The option --write FILE saves the scenario with these" + withV + ".";
    String atRest =
        " The start is at rest, so this says little: give the worst start that you expect.";
    return "What to set: kind = \"%s\", %s".formatted(setting.scheduler().kind().word(), numbers)
        + (kept ? ", as the file has it." : ".")
        + when(!kept || !scenario.statesV(), saving)
        + when(follows.start().signum() == 0, atRest);
  }

  private String swing(Promise own) {
    if (own.bounds().isEmpty()) {
      return "Warning. " + note();
    }
    Bounds bounds = own.bounds().orElseThrow();
    boolean replaced = follows.advice().filter(advice -> !advice.setting().equals(own)).isPresent();
    String words =
        "With any wiring%s: %s. This holds from the start until S first changes; the worst simulated values are in brackets. %s"
            .formatted(when(replaced, " and the file's present tuning"), limits(bounds), note());
    String useless =
        " The guarantee is of no practical use here: it lets V grow more than 10,000-fold.";
    return words.strip()
        + when(
            result.pastBounds().isPresent(),
            " A simulated run exceeds them, so do not count on that.")
        + when(isUseless(bounds), useless);
  }

  /** Each state and command if they are few, and else the first of them and V. */
  private String limits(Bounds bounds) {
    SignSweep sweep = result.sweep();
    List<String> parts = new ArrayList<>();
    for (Map.Entry<String, Apfloat> most : follows.sizes().entrySet()) {
      String worst = beside(sweep, run -> run.size(most.getKey()));
      parts.add("|%s| ≤ %s%s".formatted(most.getKey(), Decimals.up(most.getValue(), 3), worst));
    }
    if (parts.size() > MOST_NAMED || parts.isEmpty()) {
      parts.subList(Math.min(parts.size(), MOST_NAMED / 2), parts.size()).clear();
      parts.add("V ≤ " + DesignWords.peak(bounds) + beside(sweep, Outcome::peak));
    }
    BigInteger most = bounds.switches().orElse(BigInteger.ZERO);
    String count = ", at most " + switches(most) + beside(sweep, Outcome::switches);
    return String.join(", ", parts) + when(most.signum() > 0, count);
  }

  private boolean isUseless(Bounds bounds) {
    double start = Decimals.log10(follows.start());
    return Double.isFinite(start) && bounds.peakPower() - start > USELESS_POWER;
  }

  private String quiet(Promise own, Advice advice) {
    if (own.quiet()) {
      return "With the right wiring: no switch is made, which is proved for this start.";
    }
    int made = result.sweep().wiredRight().map(Outcome::switches).orElse(0);
    String seen = "a simulation made " + switches(made) + " for nothing.";
    return "With the right wiring: "
        + (made > 0 ? seen : "it is not proved that no switch is made.")
        + when(advice.setting().quiet(), " The tuning that is offered is proved to make none.");
  }

  private String recommendation(Advice advice) {
    if (advice.recommended().isEmpty()) {
      return "Which scheduler: none is shown to keep this start inside the region that was proved.";
    }
    Bounds bounds = advice.recommended().flatMap(Promise::bounds).orElseThrow();
    SchedulerSettings.Kind kind = advice.recommended().orElseThrow().scheduler().kind();
    String taking = " To take it, remove the [scheduler] table and verify again with --write.";
    String ours =
        " It is ours, not the paper's, and it trusts V and c_M: simulate with your sample_time and noise before you rely on it.";
    return "Which scheduler: the %s one has the lowest bound on V for this plant"
            .formatted(kind.word())
        + (isUseless(bounds) ? ", though too high to be of practical use." : ".")
        + when(kind != advice.setting().scheduler().kind(), taking)
        + when(bounds.basis() == Bounds.Basis.CAPPED_LENGTH, ours);
  }

  private static String switches(Number count) {
    return count + (count.doubleValue() == 1 ? " switch" : " switches");
  }
}
