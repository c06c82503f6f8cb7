package signcomp.report.text.design;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.Certification;
import signcomp.design.claims.Design;
import signcomp.design.claims.DesignClaim;
import signcomp.design.kernel.Blowup;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.Curve;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.Exact;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.LoopRules;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Statement;
import signcomp.design.kernel.Trees;
import signcomp.design.search.Witnesses;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.number.RationalArithmetic;
import signcomp.proof.Solver;

/** Says in words what the kernel accepted for one claim, or what stayed open. */
final class RulingText extends DesignText {
  private final DesignClaim claim;
  private final Ruling ruling;

  /** The figures that the words mention, by name. */
  private final Map<String, String> values = new HashMap<>();

  RulingText(Certification result, DesignClaim claim, Ruling ruling) {
    super(result);
    this.claim = claim;
    this.ruling = ruling;
  }

  Evidence evidence() {
    String summary = summary(leaf(ruling));
    return new Evidence(ruling.method(), claim.id(), ruling.verdict(), summary, values, Map.of());
  }

  /** The part of a conjunction that decides it. */
  private static Ruling leaf(Ruling ruling) {
    return ruling.certificate().orElse(null) instanceof Certificate.Premises parts
            && ruling.statement() instanceof Statement.All
        ? Ruling.weakest(parts.rulings()).map(RulingText::leaf).orElse(ruling)
        : ruling;
  }

  private String summary(Ruling leaf) {
    boolean anyV = leaf.statement() instanceof Statement.LyapunovExists;
    // (6) speaks for Assumption 1 if it has the same verdict, and else the first part that has.
    Set<DesignClaim> before = EnumSet.range(DesignClaim.V_POSITIVE_DEFINITE, DesignClaim.EQ_6);
    Optional<DesignClaim> part =
        Stream.concat(Stream.of(DesignClaim.EQ_6), before.stream())
            .filter(each -> found.get(each).verdict() == ruling.verdict())
            .findFirst();
    if (claim == DesignClaim.ASSUMPTION_1
        && found.design().isPresent()
        && !anyV
        && part.isPresent()) {
      return ofPart(part.get());
    } else if (leaf.certificate().isEmpty() || ruling.verdict() == Verdict.UNDECIDED) {
      return open(leaf);
    }
    return ruling.isRefuted() ? refuted(leaf) : proved(method(leaf));
  }

  private String ofPart(DesignClaim part) {
    Evidence shown = new RulingText(result, part, found.get(part)).evidence();
    values.putAll(shown.values());
    String excused = ", but for radial unboundedness, which a box does not need";
    String all =
        "Each part above is proved"
            + when(!found.proved(DesignClaim.V_RADIALLY_UNBOUNDED), excused);
    return ruling.isProved() ? all + "." : shown.step() + ": " + shown.summary();
  }

  private String proved(String how) {
    String kinks = " This leaves out any point at which V is not smooth.";
    String smooth = how + when(!found.proved(DesignClaim.V_SMOOTH), kinks);
    return switch (claim) {
      case WELL_DEFINED -> "Each divisor, root, power and logarithm stays in its domain.";
      case B0_RANK -> "No combination of the rows of B0 is 0. " + how;
      case EQ_3 -> "‖Δy‖² ≤ δ̄²‖y‖² for every y. " + how;
      case UNSATURATED -> "No input exceeds its limit.";
      case V_SMOOTH -> "Multiplied out, every term of V and of its gradient is continuous.";
      case EQ_6 -> smooth;
      case ASSUMPTION_3 -> "The least c_M is at most " + cM() + ". " + smooth;
      case EQ_17, EQ_30, WEAK_CONDITION -> "It holds with the proved c_M = " + cM() + ".";
      case STAYS_IN_BOX ->
          "On the edge of the region V exceeds its bound, and the rate of each internal state that has a range points inwards.";
      default -> how;
    };
  }

  /** The proved c_M exactly, and as a decimal too if it is a fraction. */
  private String cM() {
    BigFraction cM = found.cM().orElseThrow();
    return text(cM) + when(text(cM).contains("/"), " ≈ " + Decimals.up(cM, 6));
  }

  private String method(Ruling proof) {
    Certificate c = proof.certificate().orElseThrow();
    if (proof.statement() instanceof Statement.RadiallyUnbounded) {
      return c instanceof Certificate.Dilated
          ? "V is continuous, positive definite and homogeneous of positive degree."
          : "V is, or lies above, a function whose terms show that it is radially unbounded.";
    } else if (c instanceof Certificate.GainBound bound) {
      return method(bound.proof());
    } else if (c instanceof Certificate.Inspection) {
      return proof.method() == Evidence.Method.EXACT
          ? "Multiplied out, the margin has no negative term."
          : "One enclosure covers the whole region.";
    } else if (c instanceof Certificate.Elimination) {
      return "The margin is a quadratic form, and its matrix has no negative pivot.";
    } else if (c instanceof Certificate.Square square) {
      return "With τ = %s, (τ‖p‖² + ‖f1‖²/τ)/2 may stand for ‖p‖‖f1‖. %s"
          .formatted(noted("tau", text(square.tau())), method(square.rest()));
    } else if (c instanceof Certificate.SignCases cases) {
      return "In each case of signs (%s in all), a quadratic form lies between Ψ and c_M·W."
          .formatted(cases.cases().size());
    } else if (c instanceof Certificate.SolverRun) {
      return "The solver shows that no point breaks it.";
    } else if (c instanceof Certificate.Homogeneous scaled
        && proof.statement() instanceof DesignGoal goal) {
      Blowup blowup = Blowup.of(goal.normalMargin(), scaled.weights(), Blowup.Towards.ORIGIN);
      String weights = point(new ExactPoint(scaled.weights()));
      return "The margin has degree %s under the weights %s, and boxes cover the unit level set."
          .formatted(noted("degree", text(blowup.degree())), noted("weights", weights));
    }
    return c instanceof Certificate.Boxes
        ? "Branch and bound covers the region."
        : "The margin is a quadratic form whose matrix varies with the states, and is positive definite throughout.";
  }

  private String refuted(Ruling leaf) {
    Certificate c = leaf.certificate().orElseThrow();
    ExactPoint point = Witnesses.of(leaf).orElse(ExactPoint.NONE);
    texts(point).forEach((state, value) -> values.put("at_" + state, value));
    String at = "At " + point(point) + ", ";
    boolean onW = claim == DesignClaim.W_POSITIVE_DEFINITE;
    if (c instanceof Certificate.Unstable unstable) {
      return unstable(unstable);
    } else if (c instanceof Certificate.SignChange change) {
      String f = claim == DesignClaim.B0_RANK ? "det B0" : "The divisor " + change.f();
      return "%s is negative at %s and positive at %s, so it is 0 between them."
          .formatted(f, point(point), point(change.positive()));
    } else if (leaf.statement() instanceof Statement.GainExists) {
      return gain(c, at);
    } else if (leaf.statement() instanceof Statement.RadiallyUnbounded) {
      return "V is bounded above along " + curve(c) + " as s grows.";
    } else if (leaf.statement() instanceof Statement.Continuous) {
      return at + (onW ? "W" : "V or its slope") + " jumps or grows without bound.";
    } else if (leaf.statement() instanceof DesignGoal goal) {
      Optional<String> excess =
          Exact.value(ExprArithmetic.INSTANCE.negate(goal.margin()), point)
              .filter(by -> by.low().signum() > 0)
              .map(by -> noted("excess", Decimals.down(by.low(), Decimals.BRIEF_DIGITS)));
      String where = claim == DesignClaim.STAYS_IN_BOX ? "From this start, " : at;
      String amount = excess.map(" It misses by at least %s."::formatted).orElse("");
      return where + failure(goal) + "." + amount;
    }
    return (onW ? "W" : "V") + " is not 0 at the origin.";
  }

  private String failure(DesignGoal goal) {
    String worst = when(isUncertain(), " for Δ = δ̄·p·f1ᵀ/(‖p‖‖f1‖)");
    return switch (claim) {
      case WELL_DEFINED ->
          "a divisor, root, power or logarithm in " + place(goal) + " leaves its domain";
      case B0_RANK -> goal.centre().isEmpty() ? "det B0 is 0" : "yᵀB0 is 0";
      case EQ_3 -> "‖Δy‖² exceeds δ̄²‖y‖²";
      case UNSATURATED -> {
        int channel = ((Statement.All) ruling.statement()).parts().indexOf(goal) + 1;
        yield "|u" + channel + "| exceeds its limit of " + text(goal.right());
      }
      case V_POSITIVE_DEFINITE -> "V is not positive";
      case W_POSITIVE_DEFINITE -> "W is not positive";
      case EQ_6 ->
          goal.strict()
              ? "V does not fall under the worst Δ, so no W will do"
              : "dV/dt exceeds −W" + worst;
      case STAYS_IN_BOX ->
          goal.strict()
              ? "the bound on V reaches the edge of the region"
              : "the run begins outside the region";
      default -> "it fails";
    };
  }

  /** The key whose expression has this guard. */
  private String place(DesignGoal guard) {
    Map<String, List<Expr>> keys = new LinkedHashMap<>();
    keys.put("plant.B0 (or the inverse of plant.mass)", Forms.entries(model.plant().b0()));
    keys.put("plant.phi", model.plant().phi().entries());
    keys.put("plant.Delta", Forms.entries(model.plant().delta()));
    keys.put("lyapunov.V", List.of(model.lyapunov().v()));
    keys.put("lyapunov.W", model.lyapunov().w().stream().toList());
    keys.values().removeIf(functions -> !Trees.guards(functions, List.of()).contains(guard));
    return keys.isEmpty() ? "the control law" : keys.keySet().iterator().next();
  }

  private String gain(Certificate c, String at) {
    if (!found.hasNoGain()) {
      BigFraction least = found.gain().floor().map(ratio -> ratio.value()).orElse(BigFraction.ZERO);
      return "%sΨ/W is at least %s, so no smaller c_M is valid, and with that one the condition fails."
          .formatted(at, noted("c_M_at_least", Decimals.down(least, DIGITS)));
    }
    String w = scenario.statesW() ? "W" : "any W that meets (6)";
    String why =
        c instanceof Certificate.Limit
            ? "Along %s, Ψ has a higher degree in s than %s, so Ψ/W grows without bound as s does. %sΨ exceeds a million times W."
                .formatted(curve(c), w, at)
            : at + w + " is not positive and is below Ψ, so no c_M will do.";
    return claim == DesignClaim.ASSUMPTION_3 ? why : "No c_M exists, as Assumption 3 fails.";
  }

  /** Such as "x = 1, y = 2/s^3". */
  private String curve(Certificate limit) {
    Curve curve = ((Certificate.Limit) limit).curve();
    StringJoiner parts = new StringJoiner(", ");
    for (String name : curve.base().names()) {
      BigFraction base = curve.base().get(name);
      int k = base.signum() == 0 ? 0 : curve.exponents().getOrDefault(name, 0);
      String factor = (k > 0 ? "*s" : "/s") + when(Math.abs(k) > 1, "^" + Math.abs(k));
      parts.add(name + " = " + text(base) + when(k != 0, factor));
    }
    return noted("curve", parts.toString());
  }

  private String unstable(Certificate.Unstable c) {
    Forms.linear(Design.nominalRates(model, c.delta()), Design.states(model))
        .filter(Forms::isRational)
        .map(a -> LoopRules.characteristic(a.map(RationalArithmetic.INSTANCE, Expr::value)))
        .map(coefficients -> String.join(", ", Lists.map(coefficients, DesignText::text)))
        .ifPresent(polynomial -> values.put("characteristic_polynomial", polynomial));
    var rows = Lists.map(c.delta().rows(), row -> Lists.map(row.entries(), DesignText::text));
    boolean zero = Forms.entries(c.delta()).stream().allMatch(x -> x.is(0));
    String loop = c.rate().signum() == 0 ? "the loop" : "the loop's linearisation at the origin";
    return "No V can exist: with the signs right and Δ = %s, %s fails Routh's test of stability."
        .formatted(zero ? "0" : rows, loop);
  }

  private String open(Ruling leaf) {
    Ruling defined = found.rulings().get(DesignClaim.WELL_DEFINED);
    boolean undefined = defined != null && !defined.isProved();
    String premise = undefined ? "the model to be defined" : "B0 to have full rank";
    return switch (leaf.obstacle()) {
      case OUT_OF_TIME -> "The time limit was reached first.";
      case NOT_COMPUTABLE -> "A number or an expression in it is too large to work with.";
      case HOLE -> "The proofs leave out a cube round the origin, where V may grow past its bound.";
      case UNPROVED_PREMISE ->
          claim == DesignClaim.STAYS_IN_BOX
              ? "The rate of an internal state is not shown to point inwards at both ends of its range."
              : "This needs " + premise + ", which is not proved.";
      case NO_CERTIFICATE -> unsettled(leaf.statement());
    };
  }

  private String unsettled(Statement statement) {
    if (claim == DesignClaim.EQ_30 && !scenario.scheduler().has("r")) {
      return "The scenario has no r to judge.";
    } else if (found.design().isEmpty() && scenario.statesV() && !claim.concernsPlant()) {
      return "V could not be differentiated within the limits on time and size.";
    } else if (found.design().isEmpty() && !claim.concernsPlant()) {
      boolean none = found.get(DesignClaim.ASSUMPTION_1).isRefuted();
      return none ? "There is no V to form Ψ from." : "No V was found, though none is ruled out.";
    } else if (statement instanceof Statement.LyapunovExists) {
      return "The V that was constructed is not shown to work, though another may.";
    } else if (statement instanceof Statement.GainExists && found.cM().isPresent()) {
      return "It fails for the proved c_M = %s, but a smaller c_M%s is not ruled out."
          .formatted(cM(), when(!scenario.statesW(), ", or a larger W,"));
    } else if (statement instanceof Statement.GainExists) {
      return "Neither a bound on Ψ/W nor a proof that there is none was found.";
    } else if (statement instanceof Statement.All) {
      return "No W was found.";
    } else if (statement instanceof Statement.ZeroAtOrigin) {
      return "It could not be shown to be exactly 0 at the origin.";
    } else if (statement instanceof Statement.Continuous) {
      return "It could be shown neither to be continuous nor to jump.";
    }
    boolean placed = claim == DesignClaim.WELL_DEFINED && statement instanceof DesignGoal;
    String which = placed ? " for the operations in " + place((DesignGoal) statement) : "";
    String solver = Solver.unavailable().map(" %s."::formatted).orElse("");
    return "Neither a proof nor a counterexample was found" + which + "." + solver;
  }

  /** The value, which the evidence also gets under that name. */
  private String noted(String name, String value) {
    values.put(name, value);
    return value;
  }
}
