package signcomp.design.hypotheses;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import signcomp.design.claims.Design;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.FunctionRules;
import signcomp.design.kernel.Kernel;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Statement;
import signcomp.design.kernel.Trees;
import signcomp.design.search.Budget;
import signcomp.design.search.Prover;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.paper.Inequality;
import signcomp.scenario.Scenario;
import signcomp.simulation.model.Model;

/**
 * Whether a run stays in the region while V is within its bound. To leave, it must cross an edge.
 *
 * @param states that the run starts inside, and that V is above the bound on the edge in σ and ν
 * @param internal that the rate of each internal state in the box is continuous and points strictly
 *     inwards at both ends of its range
 * @param holed whether the proofs leave out a cube round the origin, where V may pass its bound
 */
public record Containment(Ruling states, Ruling internal, boolean holed) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** {@code peak} is the bound on V as a decimal; empty if it is too large to compare. */
  public static Containment of(
      Hypotheses.Result found, Optional<String> peak, long seed, Budget budget) {
    Prover prover = found.prover(seed).on(new Region(found.region().box()));
    List<Ruling> edges = new ArrayList<>(List.of(start(found)));
    if (peak.isEmpty()) {
      edges.add(Ruling.open(Hypotheses.UNFORMED, Ruling.Obstacle.NOT_COMPUTABLE));
    } else {
      addEdges(edges, found, A.of(peak.get()), prover, budget);
    }
    Ruling states = Ruling.all(edges).narrowedTo(prover.region());
    List<Ruling> internal = new ArrayList<>();
    for (Model.Rate rate : found.model().plant().internal()) {
      Scenario.Range range = prover.region().box().get(rate.state());
      if (range != null && states.isProved()) {
        Expr f = rate.derivative();
        internal.add(onFace(f, rate.state(), range.low(), prover, budget.share(0.3)));
        internal.add(onFace(A.negate(f), rate.state(), range.high(), prover, budget.share(0.3)));
        internal.add(ask(prover, FunctionRules.unbroken(f), budget.share(0.5)));
      }
    }
    return new Containment(states, Ruling.all(internal), found.support().hole() > 0);
  }

  /** That the scenario's start lies in the region. */
  public static Ruling start(Hypotheses.Result found) {
    Prover prover = found.prover(0).on(new Region(found.region().box()));
    UnaryOperator<Expr> there = f -> Trees.substitute(f, found.model().initial());
    List<Statement> sides = new ArrayList<>();
    for (Inequality<Expr> side : found.region().constraints(found.model().stateNames())) {
      sides.add(DesignGoal.atMost(there.apply(side.left()), there.apply(side.right()), List.of()));
    }
    return ask(prover, new Statement.All(sides), Budget.of(Duration.ofMinutes(1)));
  }

  /** Rules on the level and on each face of the box, as far as the first part that is refuted. */
  private static void addEdges(
      List<Ruling> parts, Hypotheses.Result found, Expr bound, Prover prover, Budget budget) {
    Optional<Expr> room = found.region().level().map(level -> A.of(level.height()).minus(bound));
    room.ifPresent(gap -> parts.add(ask(prover, DesignGoal.positive(gap, List.of()), budget)));
    for (String name : Design.states(found.model())) {
      Scenario.Range range = prover.region().box().get(name);
      for (Expr end : range == null ? List.<Expr>of() : List.of(range.low(), range.high())) {
        if (parts.stream().noneMatch(Ruling::isRefuted)) {
          parts.add(above(found.model(), bound, name, end, prover, budget.share(0.4)));
        }
      }
    }
  }

  /** If bound·x² &lt; end²·V off the origin, which is quick to check, V is above it at x = end. */
  private static Ruling above(
      Model model, Expr bound, String name, Expr end, Prover prover, Budget budget) {
    Expr v = model.lyapunov().v();
    Expr margin = A.power(end, 2).times(v).minus(bound.times(A.power(Expr.variable(name), 2)));
    DesignGoal cone = DesignGoal.positive(margin, Design.states(model));
    Ruling quick = Kernel.check(cone, Region.EVERYWHERE, new Certificate.Elimination());
    return quick.isProved() ? quick : onFace(v.minus(bound), name, end, prover, budget);
  }

  private static Ruling onFace(Expr f, String name, Expr end, Prover prover, Budget budget) {
    try {
      return ask(
          prover, DesignGoal.positive(Trees.substitute(f, Map.of(name, end)), List.of()), budget);
    } catch (ArithmeticException undefined) {
      return Ruling.open(DesignGoal.positive(f, List.of()), Ruling.Obstacle.NOT_COMPUTABLE);
    }
  }

  private static Ruling ask(Prover prover, Statement statement, Budget budget) {
    return prover.decide(statement, budget).about(statement, prover.region());
  }

  /** A hole, or a rate that points outwards somewhere, does not show that this run leaves. */
  public Ruling whole() {
    return holed && states.isProved()
        ? Ruling.open(states.statement(), Ruling.Obstacle.HOLE)
        : states.given(internal);
  }
}
