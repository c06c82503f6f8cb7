package signcomp.report.text.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import signcomp.design.Certification;
import signcomp.design.RunCoverage;
import signcomp.design.bounds.SignSweep;
import signcomp.design.claims.DesignClaim;
import signcomp.design.kernel.Ruling;
import signcomp.io.Decimals;
import signcomp.number.Interval;

/** The verdict on a design, its main figures, the remedies and the warnings, in plain words. */
final class DesignSummary extends DesignText {
  DesignSummary(Certification result) {
    super(result);
  }

  List<String> paragraphs() {
    List<String> lead = new ArrayList<>(List.of(headline()));
    if (result.outOfTime()) {
      lead.add(
          "The time limit cut some work short, so this result depends on the machine's speed. Repeat it with a larger --time-limit.");
    }
    new Remedies(result).all().forEach(step -> lead.add("What to do: " + step));
    lead.addAll(result.contradicted() ? List.of() : new BoundsSummary(result).paragraphs());
    for (List<Integer> group : result.locked()) {
      lead.add(
          "Warning. Channels %s are locked together: their ψ keep a fixed ratio, so they switch in a fixed order and may never try the correct signs (finding T5). The other schedulers try every pattern."
              .formatted(StringUtils.join(group, ", ")));
    }
    String internal = " That those of the internal states do is only simulated, up to the horizon.";
    String sampled = " Only simulate has sampling and noise; the theorems and these runs do not.";
    lead.add(
        "Assumption 2, that solutions exist, is taken for granted."
            + when(!model.plant().internal().isEmpty(), internal)
            + when(model.sampling().isPresent(), sampled));
    return lead;
  }

  private String headline() {
    Ruling all = found.allBut();
    String met = "the design meets each hypothesis that its scheduler relies on.";
    boolean moot = !all.isProved() && result.coverage().kind() == RunCoverage.Kind.UNCONFIRMED;
    String run = when(!moot, coverage());
    String after = when(!run.isEmpty(), " " + StringUtils.capitalize(run));
    if (result.status() == Certification.Status.REFUTED) {
      return "Refuted: " + broken() + weaker() + after;
    } else if (all.isRefuted()) {
      return "Undecided: %s fails for the V and the region that were chosen here, though it may hold for others.%s%s"
          .formatted(ids(claim -> found.get(claim).isRefuted()), weaker(), after);
    } else if (!all.isProved()) {
      String open = ids(claim -> !found.proved(claim));
      return "Undecided: " + open + " could be neither proved nor refuted." + after;
    } else if (!result.coverage().isCovered()) {
      return "Not covered: %s %s, %s Any bounds below hold only as long as the run is covered."
          .formatted(run, all.isLocal() ? "On " + reach(all) : "Apart from that", met);
    } else if (result.contradicted()) {
      return "Undecided: a simulated run exceeds a bound that was derived. Trust neither, and please report this scenario.";
    }
    String where = all.isLocal() ? " on " + reach(all) + ": there " : ": ";
    return "Proved" + where + met + after;
  }

  private String ids(Predicate<DesignClaim> test) {
    return String.join(", ", found.needed().stream().filter(test).map(DesignClaim::id).toList());
  }

  /** Says whether the fault lies with the loop, with V and W, or with the tuning alone. */
  private String broken() {
    boolean ours = !found.basis().isRefuted() && !scenario.statesV();
    String stated = scenario.statesW() ? "V and W that fail" : "V that fails";
    boolean fails = found.get(DesignClaim.ASSUMPTION_1).isRefuted();
    String whose = when(fails, " It is the stated " + stated + "; another V is not ruled out.");
    if (new Remedies(result).hasNoV()) {
      whose = " No V can exist, as the loop is not stable even with the signs right.";
    }
    return "%sthe design breaks %s, which its scheduler relies on in the paper.%s"
        .formatted(when(ours, "with the constructed V, "), ids(found::isBroken), whose);
  }

  private String weaker() {
    return when(
        found.allBut(DesignClaim.EQ_30).isProved() && found.proved(DesignClaim.WEAK_CONDITION),
        " So Theorem 2 as printed does not apply. Our weaker condition on r (finding T1) holds, and any bounds below rest on it.");
  }

  private String coverage() {
    String inside = "the run starts inside the region, and ";
    String untried =
        "only simulations can show that the run stays where the proofs hold, and not all could be made.";
    return switch (result.coverage().kind()) {
      case EVERYWHERE, NO_REGION -> "";
      case PROVED_INSIDE -> inside + "is proved to stay there until S first changes.";
      case SIMULATED_INSIDE -> inside + "every simulated run stays there, but that is not proved.";
      case NO_ORIGIN -> "the region lacks the origin, so a run in which V falls must leave it.";
      case STARTS_OUTSIDE -> "the run starts outside the region that the proofs cover.";
      case LEAVES, ESCAPES, UNCONFIRMED ->
          result.coverage().run().map(this::uncovered).orElse(untried);
    };
  }

  private String uncovered(SignSweep.Outcome run) {
    boolean own = sweep.own().equals(Optional.of(run));
    String signs = own ? "with the scenario's own signs, " : "with S = " + run.s().values() + ", ";
    Optional<String> state = result.coverage().state();
    String name = state.orElse("V");
    if (result.coverage().kind() == RunCoverage.Kind.LEAVES) {
      Optional<Interval> range = state.map(run.ranges()::get);
      String extent = range.isEmpty() ? "reaches " + Decimals.brief(run.peak()) : span(range.get());
      return "%sa simulated run leaves the region that the proofs cover: %s %s."
          .formatted(signs, name, extent);
    } else if (result.coverage().kind() == RunCoverage.Kind.ESCAPES) {
      return signs + name + " escapes in a simulated run, which " + stopped(run) + ".";
    }
    String size = " after |" + name + "| had reached " + Decimals.brief(run.size(name));
    return "%sa simulation %s%s, and no proof says where the run goes next."
        .formatted(signs, stopped(run), when(state.isPresent(), size));
  }

  private static String span(Interval range) {
    return "ranges from " + Decimals.brief(range.low()) + " to " + Decimals.brief(range.high());
  }
}
