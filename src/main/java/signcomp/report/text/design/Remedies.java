package signcomp.report.text.design;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.Certification;
import signcomp.design.RunCoverage;
import signcomp.design.bounds.Consequences;
import signcomp.design.claims.Design;
import signcomp.design.claims.DesignClaim;
import signcomp.design.hypotheses.Containment;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Statement;
import signcomp.design.search.Witnesses;
import signcomp.expression.ExprArithmetic;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.paper.Theorem2;
import signcomp.simulation.model.Model;

/** What to do next about a design that is refuted or undecided. */
final class Remedies extends DesignText {
  Remedies(Certification result) {
    super(result);
  }

  /** Whether the first check, or the second without the scenario's V, shows that none exists. */
  boolean hasNoV() {
    Ruling ruling = result.retry().orElse(found).get(DesignClaim.ASSUMPTION_1);
    return ruling.isRefuted() && ruling.statement() instanceof Statement.LyapunovExists;
  }

  /** The steps for the first fault, since the later ones may go with it. */
  List<String> all() {
    if (hasNoV()) {
      return List.of(
          "Change the gains until the loop is stable with the signs right%s. The scheduler finds signs; it cannot stabilise."
              .formatted(when(isUncertain(), ", for every Δ within delta_bar")));
    }
    Optional<DesignClaim> first =
        found.needed().stream()
            .filter(claim -> !found.proved(claim))
            .min(Comparator.comparing(claim -> !found.get(claim).isRefuted()));
    Optional<String> retried = result.retry().filter(Hypotheses.Result::isSound).map(this::retried);
    // A fault of the plant's comes first, as it is none of V's.
    boolean plant = first.filter(DesignClaim::concernsPlant).isPresent();
    boolean moot = first.isPresent() && result.coverage().kind() == RunCoverage.Kind.UNCONFIRMED;
    return said(
        first.filter(claim -> plant || retried.isEmpty()).map(this::mend).orElse(""),
        retried.map(step -> when(plant, "Or let a region be found. ") + step).orElse(""),
        when(!moot, cover(result.coverage())));
  }

  private String retried(Hypotheses.Result second) {
    List<String> keys =
        said(
            when(!second.scenario().statesV(), "V"),
            when(scenario.statesW(), "W"),
            when(model.lyapunov().cM().isPresent(), "c_M"),
            when(!scenario.level().equals(second.scenario().level()), "level"));
    boolean outside = second.withGain().isLocal() && Containment.start(second).isRefuted();
    return "Remove %s from [lyapunov], and verify again with --write FILE. This was tried: with constructed ones, Assumption 1 is proved on %s%s.%s"
        .formatted(
            String.join(" and ", keys),
            reach(second.withGain()),
            second.cM().map(cM -> ", with c_M = " + Decimals.up(cM, 4)).orElse(""),
            when(outside, " The start lies outside that region, so also start nearer the origin."));
  }

  private String mend(DesignClaim claim) {
    Optional<BigFraction> cM = found.cM();
    if (cM.isPresent() && claim == DesignClaim.EQ_30) {
      ExprArithmetic a = ExprArithmetic.INSTANCE;
      var theorem = new Theorem2<>(model.scheduler().thresholds(a).get(0), a.of(cM.get()));
      String least = Decimals.up(theorem.condition().left().value(), 6);
      return "Raise r. Any r above " + least + " meets (30).";
    } else if (cM.isPresent() && claim == DesignClaim.ASSUMPTION_3) {
      return "Declare c_M = " + Decimals.up(cM.get(), 6) + " or more, which is proved.";
    }
    ExactPoint witness = Witnesses.of(found.get(claim)).orElse(ExactPoint.NONE);
    for (String name : Lists.map(model.plant().internal(), Model.Rate::state)) {
      if (!found.region().box().containsKey(name) && witness.get(name).signum() != 0) {
        return "An internal state may take any value here, whatever its dynamics. If %s keeps to a range, add it to [lyapunov] as box = { %1$s = [low, high] }."
            .formatted(name);
      }
    }
    String addBox =
        "add box = { " + model.stateNames().get(0) + " = [low, high], ... } to [lyapunov]";
    String smaller = scenario.box().isEmpty() ? addBox : "make the box smaller";
    String more = " A larger --time-limit allows more work, and may also settle it.";
    return step(claim).formatted(smaller) + when(!found.get(claim).isRefuted(), more);
  }

  /** The step for a claim, with %s where it tells to judge a smaller region. */
  private String step(DesignClaim claim) {
    String less = when(isUncertain(), " A lower delta_bar asks less.");
    if (claim == DesignClaim.WELL_DEFINED) {
      return "Rewrite the expression so that it is defined at the point named above, or %s to keep away from it.";
    } else if (claim == DesignClaim.B0_RANK) {
      return "Give the commands themselves, as q or K under [controller] in place of f1; B0 then needs no rank. Or %s to keep away from where the rank is lost.";
    } else if (claim == DesignClaim.EQ_3) {
      return "Raise delta_bar until it is at least the norm of Delta, or make Delta smaller.";
    } else if (claim == DesignClaim.UNSATURATED) {
      return "A saturated loop is outside the theorems. To judge only the states at which no input saturates, %s.";
    } else if (claim.concernsGain()) {
      return "Ψ must stay below a multiple of W. If it outgrows W far from the origin, %s; if near it, state a W of the same degree there as the control law times the slope of V."
          + less;
    } else if (!scenario.statesV()) {
      return "State a V under [lyapunov]: none was found from the loop's linear part. The origin must be an equilibrium of the loop, so write the states as errors."
          + less;
    } else if (!found.proved(DesignClaim.V_POSITIVE_DEFINITE)
        || !found.proved(DesignClaim.V_SMOOTH)) {
      return "State a V that is 0 at the origin, positive elsewhere and free of kinks; a power such as abs(x)^1.5 can replace abs(x).";
    }
    return "State another V, or a "
        + (scenario.statesW() ? "smaller W that is positive in every state" : "W")
        + "; leaving them out was tried, and gave no proof. If the fault lies far from the origin, %s; if at it, a disturbance does not vanish there."
        + less;
  }

  /** What would bring the run under the proofs; empty if it is, or if there are none. */
  private String cover(RunCoverage coverage) {
    String nearer =
        "Start nearer the origin" + when(!scenario.box().isEmpty(), ", or enlarge the box");
    String retune = nearer + ".";
    if (follows.setting().flatMap(Consequences.Promise::bounds).isPresent()) {
      retune =
          "Take the tuning below, with which V is proved to stay within its bound; --write FILE saves it.";
    } else if (follows.recommended().isPresent()) {
      retune =
          "Take the scheduler that is recommended below: remove the [scheduler] table, and verify again.";
    }
    Optional<String> internal = coverage.state().filter(x -> !Design.states(model).contains(x));
    String widen =
        "Widen the range of %s in the box to all that it takes, and raise the gains if (6) then fails.";
    String stabilise =
        "The theorems say nothing of the internal state %s. Make its dynamics stable, or move it into the states that the controller regulates.";
    String watch = "If %s grows without limit, make its dynamics stable; else shorten the horizon.";
    String shorten = "Shorten the horizon, or run simulate to see why the run stops.";
    return switch (coverage.kind()) {
      case NO_ORIGIN -> "Give each state of the box a range that holds 0.";
      case STARTS_OUTSIDE -> nearer + ".";
      case LEAVES -> internal.map(widen::formatted).orElse(retune);
      case ESCAPES -> internal.map(stabilise::formatted).orElse(retune);
      case UNCONFIRMED -> internal.map(watch::formatted).orElse(shorten);
      default -> "";
    };
  }
}
