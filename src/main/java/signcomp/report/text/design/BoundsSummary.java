package signcomp.report.text.design;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import signcomp.design.Certification;
import signcomp.design.bounds.Bounds;
import signcomp.design.bounds.Consequences.Promise;
import signcomp.design.bounds.SignSweep.Outcome;
import signcomp.design.claims.DesignClaim;
import signcomp.io.Decimals;
import signcomp.scenario.SchedulerSettings;

/** The answers to what an engineer asks once a design is covered. */
final class BoundsSummary extends DesignText {
  /** A bound that lets V grow by more than this power of ten helps nobody. */
  private static final int USELESS_POWER = 4;

  private static final int MOST_NAMED = 8;

  BoundsSummary(Certification result) {
    super(result);
  }

  List<String> paragraphs() {
    Optional<Promise> setting = follows.setting();
    return said(
        setting.map(this::setting).orElse(""),
        follows.own().map(this::swing).orElse(""),
        setting.flatMap(offered -> follows.own().map(own -> quiet(own, offered))).orElse(""),
        setting.map(this::recommendation).orElse(""));
  }

  /** Why there are no bounds, or the proviso on them; empty if they hold outright. */
  String note() {
    Promise own = follows.own().orElse(null);
    if (own == null) {
      return "There are no bounds: " + obstacle() + ".";
    } else if (own.ifInside().isEmpty()) {
      return unbounded(own.scheduler());
    } else if (own.strays()) {
      return "No bounds follow: the hypotheses are proved only on a region, and the run is not shown to stay in it. "
          + (follows.setting().flatMap(Promise::bounds).isPresent()
              ? "With the settings that are offered, it does."
              : "Start nearer the origin, or enlarge the box if one is given.");
    }
    String loose = "the internal states keep to their ranges in the box";
    String holed = "the hypotheses also hold in the neighbourhood of the origin that was left out";
    List<String> provisos =
        said(when(follows.isLoose(), loose), when(found.support().hole() > 0, holed));
    String all = String.join(", and that ", provisos);
    return when(!all.isEmpty(), "These bounds hold provided that " + all + ".");
  }

  /** What stands in the way of a tuning and of bounds. */
  String obstacle() {
    List<String> open =
        found.needed().stream()
            .filter(claim -> claim != DesignClaim.EQ_30 && !found.proved(claim))
            .map(claim -> claim.id() + " is " + found.get(claim).verdict().word())
            .toList();
    String work = "the work allowed or the range of numbers ran out; try a larger --time-limit";
    return open.isEmpty() ? work : String.join(" and ", open);
  }

  private String unbounded(SchedulerSettings scheduler) {
    if (scheduler.spec().initialTheta().size() > 1 || scheduler.has("tail_shift")) {
      return "The vector scheduler has no bound on its switches or its peak: Theorem 1 says that a correct cell longer than c_M·V traps, but not that one is reached. The other schedulers have both bounds.";
    }
    Number least = found.cM().orElseThrow().multiply(2).subtract(model.inputs() == 1 ? 1 : 0);
    return "Recovery is not assured, and there are no bounds: with the proved c_M they need r > %s."
        .formatted(Decimals.up(least, 6));
  }

  private String setting(Promise setting) {
    if (setting.strays()
        || (found.support().isLocal() && !setting.quiet() && follows.recommended().isEmpty())) {
      return "What to set: no tuning is proved to keep this start inside the region. The option --write FILE saves one all the same, for simulation only.";
    }
    SchedulerSettings keys = setting.scheduler();
    boolean kept = keys.equals(scenario.scheduler());
    String withV = when(!scenario.statesV(), ", and with the V that they go with");
    String saving = " The option --write FILE saves the scenario with these" + withV + ".";
    String rest = " The start is at rest, so this says little: give the worst that you expect.";
    return "What to set: kind = \"%s\", %s"
            .formatted(keys.kind().word(), joined(numbers(keys), " = "))
        + (kept ? ", as the file has it." : ".")
        + when(!kept || !scenario.statesV(), saving)
        + when(follows.start().signum() == 0, rest);
  }

  private String swing(Promise own) {
    if (own.bounds().isEmpty()) {
      return "Warning. " + note();
    }
    Bounds bounds = own.bounds().orElseThrow();
    boolean replaced = !follows.setting().orElse(own).equals(own);
    String words =
        "With any wiring%s: %s. This holds from the start until S first changes; the worst simulated values are in brackets. %s"
            .formatted(when(replaced, " and the file's present tuning"), limits(bounds), note());
    String past = " A simulated run exceeds them, so do not count on that.";
    String useless = " The guarantee is of no practical use here: V may grow over 10,000-fold.";
    return words.strip()
        + when(result.pastBounds().isPresent(), past)
        + when(isUseless(bounds), useless);
  }

  /** Each state and command if they are few, and else the first of them and V. */
  private String limits(Bounds bounds) {
    List<String> parts = new ArrayList<>();
    for (String name : follows.sizes().keySet()) {
      String most = Decimals.up(follows.sizes().get(name), 3);
      parts.add("|" + name + "| ≤ " + most + beside(sweep, run -> run.size(name)));
    }
    if (parts.size() > MOST_NAMED || parts.isEmpty()) {
      parts.subList(Math.min(parts.size(), MOST_NAMED / 2), parts.size()).clear();
      String peak = bounds.peak().map(Bounds::text).orElse("a number too large to compute");
      parts.add("V ≤ " + peak + beside(sweep, Outcome::peak));
    }
    BigInteger most = bounds.switches().orElse(BigInteger.ZERO);
    String count = ", at most " + switches(most) + beside(sweep, Outcome::switches);
    return String.join(", ", parts) + when(most.signum() > 0, count);
  }

  private boolean isUseless(Bounds bounds) {
    double start = Decimals.log10(follows.start());
    return Double.isFinite(start) && bounds.peakPower() - start > USELESS_POWER;
  }

  private String quiet(Promise own, Promise offered) {
    if (own.quiet()) {
      return "With the right wiring: no switch is made, which is proved for this start.";
    }
    int made = sweep.wiredRight().map(Outcome::switches).orElse(0);
    String seen = "a simulation made " + switches(made) + " for nothing.";
    return "With the right wiring: "
        + (made > 0 ? seen : "it is not proved that no switch is made.")
        + when(offered.quiet(), " The tuning that is offered is proved to make none.");
  }

  private String recommendation(Promise setting) {
    if (follows.recommended().isEmpty()) {
      return "Which scheduler: none is shown to keep this start inside the region that was proved.";
    }
    SchedulerSettings best = follows.recommended().orElseThrow().scheduler();
    boolean useless = isUseless(follows.recommended().flatMap(Promise::bounds).orElseThrow());
    String taking = " To take it, remove the [scheduler] table and verify again with --write.";
    String ours =
        " It is ours, not the paper's, and it trusts V and c_M: simulate with your sample_time and noise before you rely on it.";
    return ("Which scheduler: the " + best.kind().word() + " one has the lowest bound on V here")
        + (useless ? ", though too high to be of practical use." : ".")
        + when(best.kind() != setting.scheduler().kind(), taking)
        + when(best.needed().contains("c_M"), ours);
  }

  private static String switches(Number count) {
    return count + (count.doubleValue() == 1 ? " switch" : " switches");
  }
}
