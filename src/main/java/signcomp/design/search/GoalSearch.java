package signcomp.design.search;

import com.google.common.base.Suppliers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.Goal;
import signcomp.design.kernel.InequalityRules;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Trees;
import signcomp.design.kernel.Valuation;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.number.Lists;
import signcomp.number.Vector;
import signcomp.proof.Solver;

/** Tries each method on one goal and one region, the cheapest first. */
final class GoalSearch {
  /** The most work for a first try, with the solver or without the region's limits. */
  static final long FIRST_TRY = 800_000;

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** Past these sizes of a margin, Z3 may spend minutes on one of its units of work. */
  private static final int MOST_UNKNOWNS = 6;

  private static final int MOST_NODES = 300;
  private static final int MOST_NODES_WITH_ROOTS = 40;
  private static final Set<Op> ROOTS = Set.of(Op.SQRT, Op.REAL_POWER, Op.SIGNED_POWER);

  /** A local minimum of the relative margin is checked exactly if it is below this. */
  private static final double SUSPICIOUS = 1e-13;

  private final Prover prover;
  private final Goal goal;
  private final Region region;
  private final List<Expr> nodes;
  private boolean solverGaveUp;

  GoalSearch(Prover prover, Goal goal) {
    this.prover = prover;
    this.goal = goal;
    this.region = prover.region();
    this.nodes = Trees.nodes(goal.normalMargin());
  }

  static boolean isPolynomial(Expr node) {
    return switch (node.op()) {
      case CONSTANT, VARIABLE, ADD, SUBTRACT, NEGATE, MULTIPLY, ABS -> true;
      default -> node.op() == Op.INTEGER_POWER && node.exponent() > 0;
    };
  }

  Optional<Ruling> atSight(Budget budget) {
    budget.spend(100 + 20L * nodes.size());
    return prover
        .check(goal, new Certificate.Inspection())
        .or(() -> prover.check(goal, new Certificate.Elimination()))
        .or(() -> Witnesses.ofForm(goal, region));
  }

  Optional<Ruling> run(Budget budget) {
    boolean bounded = goal.centre().stream().allMatch(name -> region.range(name).isBounded());
    boolean polynomial = nodes.stream().allMatch(GoalSearch::isPolynomial);
    boolean mayLeaveHole = region.level().isEmpty() && region.limits(goal.centre());
    List<Map<String, Double>> suspects = new ArrayList<>();
    SubdivisionSearch boxes = new SubdivisionSearch(prover, goal, suspects::add);
    Optional<Ruling> found =
        atSight(budget)
            .or(() -> againstLevel(budget.share(0.3)))
            .or(() -> polynomial || bounded ? Optional.empty() : boxes.forms(budget.atMost(0)))
            .or(() -> descend(1, budget.share(0.2)))
            .or(() -> new FunctionSearch(prover).crossing(goal, budget.share(0.1)))
            .or(() -> bounded ? boxes.forms(budget.share(0.4)) : Optional.empty())
            .or(() -> boxes.homogeneous(budget.share(0.4)))
            .or(() -> near(suspects, budget))
            .or(() -> solve(budget.share(0.3).atMost(FIRST_TRY / (polynomial ? 1 : 4))))
            .or(() -> boxes.general(mayLeaveHole, budget.share(0.6)));
    return found
        .filter(ruling -> ruling.hole() == 0)
        .or(() -> near(suspects, budget))
        .or(() -> descend(8, budget.share(0.4)))
        .or(() -> solverGaveUp ? solve(budget.share(0.8)) : Optional.empty())
        .or(() -> found);
  }

  private Optional<Ruling> againstLevel(Budget budget) {
    boolean fits = goal.centre().isEmpty() && !goal.strict() && goal.right().variables().isEmpty();
    return region
        .level()
        .filter(unused -> fits)
        .map(level -> prover.decide(InequalityRules.againstLevel(goal, level), budget))
        .flatMap(premise -> prover.check(goal, new Certificate.Premises(List.of(premise))));
  }

  /** Of the margin, relative to the sizes of its terms. */
  private Minimiser minimiser() {
    List<Expr> terms =
        NormalForm.of(goal.margin())
            .map(sum -> Lists.map(sum.whole().sorted(), t -> A.of(t.coefficient()).times(t.expr())))
            .orElse(List.of(goal.left(), goal.right()));
    Expr size = new Vector<>(A, terms).map(A, A::abs).sum().plus(A.of("1e-300"));
    return new Minimiser(goal.normalMargin().over(size), goal, region, prover.seed());
  }

  private Optional<Ruling> descend(int rounds, Budget budget) {
    return firstRefuting(minimiser().search(rounds, budget), budget);
  }

  /** Descends from each of the starts, and then forgets them. */
  private Optional<Ruling> near(
      List<? extends Map<String, ? extends Number>> starts, Budget budget) {
    List<Minimiser.Found> found = new ArrayList<>();
    Supplier<Minimiser> minimiser = Suppliers.memoize(this::minimiser);
    starts.forEach(start -> found.addAll(minimiser.get().from(start, budget)));
    starts.clear();
    return firstRefuting(found, budget);
  }

  private Optional<Ruling> firstRefuting(List<Minimiser.Found> found, Budget budget) {
    for (Minimiser.Found candidate : found) {
      if (candidate.value() < (goal.strict() ? SUSPICIOUS : 0)) {
        budget.spend(60L * Trees.nodes(goal.margin()).size());
        Optional<Ruling> refuted = Witnesses.near(goal, region, candidate.point());
        if (refuted.isPresent() || budget.isSpent()) {
          return refuted;
        }
      }
    }
    return Optional.empty();
  }

  private boolean suitsSolver() {
    boolean roots = nodes.stream().anyMatch(node -> ROOTS.contains(node.op()));
    long unknowns = nodes.stream().filter(f -> f.op() == Op.VARIABLE || !isPolynomial(f)).count();
    return region.level().isEmpty()
        && unknowns <= MOST_UNKNOWNS
        && nodes.size() <= (roots ? MOST_NODES_WITH_ROOTS : MOST_NODES);
  }

  /** One of Z3's units of work is two of ours. It is stopped after a quarter of the time left. */
  private Optional<Ruling> solve(Budget budget) {
    long work = budget.left() / 2;
    if (budget.isSpent() || budget.ranOutOfTime() || work == 0 || !suitsSolver()) {
      return Optional.empty();
    }
    Duration limit = budget.timeLeft().dividedBy(4);
    long begun = System.nanoTime();
    List<Solver.Answer> answers = new ArrayList<>();
    Optional<Ruling> proof =
        prover.check(goal, new Certificate.SolverRun(work, limit, answers::add));
    if (System.nanoTime() - begun >= limit.toNanos()) {
      budget.noteOutOfTime();
    }
    solverGaveUp = answers.stream().anyMatch(Solver.Unknown.class::isInstance);
    budget.spend(solverGaveUp ? budget.left() : budget.left() / 20);
    if (!answers.isEmpty() && answers.get(0) instanceof Solver.Candidate candidate) {
      return Witnesses.near(goal, region, new Valuation(candidate.point()))
          .or(() -> firstRefuting(minimiser().from(candidate.point(), budget), budget));
    }
    return proof;
  }
}
