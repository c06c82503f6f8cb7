package signcomp.design.search;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.FunctionRules;
import signcomp.design.kernel.InequalityRules;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Trees;
import signcomp.design.search.Minimiser.Found;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.proof.Solver;

/** Tries each method on one goal and one region, the cheapest first. */
final class GoalSearch {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final Set<Op> ROOTS = Set.of(Op.SQRT, Op.REAL_POWER, Op.SIGNED_POWER);

  /** The most work for a first try, with the solver or without the region's limits. */
  private static final long FIRST_TRY = 800_000;

  /** A local minimum of the relative margin is checked exactly if it is below this. */
  private static final double SUSPICIOUS = 1e-13;

  private final Prover prover;
  private final DesignGoal goal;
  private final Region region;
  private final List<Expr> nodes;
  private final List<Map<String, Double>> suspects = new ArrayList<>();
  private boolean solverGaveUp;

  private GoalSearch(Prover prover, DesignGoal goal) {
    this.prover = prover;
    this.goal = goal;
    this.region = prover.region();
    this.nodes = Trees.nodes(goal.normalMargin());
  }

  /** After a brief try for all states, whose refutation counts only if it lies in the region. */
  static Optional<Ruling> decide(Prover prover, DesignGoal goal, Budget budget) {
    Optional<Ruling> found = Optional.empty();
    if (prover.region().limits(goal.variables())) {
      GoalSearch global = new GoalSearch(prover.on(Region.EVERYWHERE), goal);
      Budget brief = budget.share(0.2).atMost(FIRST_TRY);
      found = prover.region().level().isPresent() ? global.atSight(brief) : global.run(brief);
    }
    if (found.isPresent() && found.get().isRefuted()) {
      found = found.get().certificate().flatMap(witness -> prover.check(goal, witness));
    }
    return found.or(() -> new GoalSearch(prover, goal).run(budget));
  }

  static boolean isPolynomial(Expr node) {
    return switch (node.op()) {
      case CONSTANT, VARIABLE, ADD, SUBTRACT, NEGATE, MULTIPLY, ABS -> true;
      default -> node.op() == Op.INTEGER_POWER && node.exponent() > 0;
    };
  }

  private Optional<Ruling> check(Certificate certificate) {
    return prover.check(goal, certificate);
  }

  private Optional<Ruling> atSight(Budget budget) {
    budget.spend(100 + 20L * nodes.size());
    return check(new Certificate.Inspection())
        .or(() -> check(new Certificate.Elimination()))
        .or(() -> Forms.quadratic(goal.margin(), goal.centre()).flatMap(this::alongForm));
  }

  private Optional<Ruling> run(Budget budget) {
    boolean bounded = region.bounds(goal.centre());
    boolean polynomial = nodes.stream().allMatch(GoalSearch::isPolynomial);
    boolean mayLeaveHole = region.level().isEmpty() && region.limits(goal.centre());
    SubdivisionSearch boxes = new SubdivisionSearch(prover, goal, suspects);
    Optional<Ruling> found =
        atSight(budget)
            .or(() -> region.level().flatMap(level -> againstLevel(level, budget.share(0.3))))
            .or(() -> polynomial || bounded ? Optional.empty() : boxes.forms(budget.atMost(0)))
            .or(() -> descend(1, budget.share(0.2)))
            .or(() -> crossing(budget.share(0.1)))
            .or(() -> bounded ? boxes.forms(budget.share(0.4)) : Optional.empty())
            .or(() -> boxes.homogeneous(budget.share(0.4)))
            .or(() -> nearSuspects(budget))
            .or(() -> solve(budget.share(0.3).atMost(FIRST_TRY / (polynomial ? 1 : 4))))
            .or(() -> boxes.general(mayLeaveHole, budget.share(0.6)));
    return found
        .filter(ruling -> ruling.hole() == 0)
        .or(() -> nearSuspects(budget))
        .or(() -> descend(8, budget.share(0.4)))
        .or(() -> solverGaveUp ? solve(budget.share(0.8)) : Optional.empty())
        .or(() -> found);
  }

  /** A refutation in a low direction of a margin that is a quadratic form. */
  private Optional<Ruling> alongForm(Matrix<Expr> form) {
    Optional<ExactPoint> direction =
        Forms.isRational(form)
            ? Witnesses.failing(form, goal)
            : Approximations.attempt(() -> Spectrum.top(Spectrum.rounded(form).scalarMultiply(-1)))
                .map(lowest -> Approximations.point(goal.centre(), lowest.vector().toArray()));
    return direction.flatMap(x -> Witnesses.along(goal, prover, x));
  }

  private Optional<Ruling> againstLevel(Region.Level level, Budget budget) {
    if (!goal.centre().isEmpty() || goal.strict() || !goal.right().variables().isEmpty()) {
      return Optional.empty();
    }
    Ruling premise = prover.decide(InequalityRules.againstLevel(goal, level), budget);
    return check(new Certificate.Premises(List.of(premise)));
  }

  /** |f| &gt; 0 fails where a continuous f changes sign, though perhaps at no rational point. */
  private Optional<Ruling> crossing(Budget budget) {
    // The size of c·z is kept as |c|·|z|.
    Expr size = goal.right().op() == Op.MULTIPLY ? goal.right().arg(1) : goal.right();
    if (size.op() != Op.ABS || !goal.equals(DesignGoal.positive(goal.right(), List.of()))) {
      return Optional.empty();
    }
    Expr f = goal.right().replacing(Map.of(size, size.arg(0)));
    Optional<ExactPoint> low = negativeAt(f, budget.share(0.3));
    Optional<ExactPoint> high = low.flatMap(unused -> negativeAt(A.negate(f), budget.share(0.5)));
    if (low.isEmpty() || high.isEmpty()) {
      return Optional.empty();
    }
    Ruling unbroken = prover.decide(FunctionRules.unbroken(f), budget);
    return check(new Certificate.SignChange(f, low.get(), high.get(), unbroken));
  }

  private Optional<ExactPoint> negativeAt(Expr f, Budget budget) {
    return Witnesses.of(prover.decide(DesignGoal.nonNegative(f), budget));
  }

  /** Of the margin, relative to the sizes of its terms. */
  private Minimiser minimiser() {
    List<Expr> terms =
        NormalForm.of(goal.margin())
            .map(sum -> Lists.map(sum.whole().sorted(), t -> A.of(t.coefficient()).times(t.expr())))
            .orElse(List.of(goal.left(), goal.right()));
    Expr size = terms.stream().map(A::abs).reduce(A.zero(), A::add).plus(A.of("1e-300"));
    return new Minimiser(goal.normalMargin().over(size), goal, region, prover.seed());
  }

  private Optional<Ruling> descend(int rounds, Budget budget) {
    return firstRefuting(minimiser().search(rounds, budget), budget);
  }

  /** Descends from the places at which subdivisions have given up since the last call. */
  private Optional<Ruling> nearSuspects(Budget budget) {
    List<Found> found = suspects.isEmpty() ? List.of() : minimiser().from(suspects, budget);
    suspects.clear();
    return firstRefuting(found, budget);
  }

  private Optional<Ruling> firstRefuting(List<Found> found, Budget budget) {
    for (Found candidate : found) {
      if (candidate.value() < (goal.strict() ? SUSPICIOUS : 0)) {
        budget.spend(60L * Trees.nodes(goal.margin()).size());
        Optional<Ruling> refuted = Witnesses.near(goal, prover, candidate.point());
        if (refuted.isPresent() || budget.isSpent()) {
          return refuted;
        }
      }
    }
    return Optional.empty();
  }

  /** Past these sizes of a margin, Z3 may spend minutes on one of its units of work. */
  private boolean suitsSolver() {
    boolean roots = nodes.stream().anyMatch(node -> ROOTS.contains(node.op()));
    long unknowns = nodes.stream().filter(f -> f.op() == Op.VARIABLE || !isPolynomial(f)).count();
    return nodes.size() <= (roots ? 40 : 300) && unknowns <= 6 && region.level().isEmpty();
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
    Optional<Ruling> proof = check(new Certificate.SolverRun(work, limit, answers::add));
    if (System.nanoTime() - begun >= limit.toNanos()) {
      budget.noteOutOfTime();
    }
    solverGaveUp = answers.stream().anyMatch(Solver.Unknown.class::isInstance);
    budget.spend(solverGaveUp ? budget.left() : budget.left() / 20);
    if (!answers.isEmpty() && answers.get(0) instanceof Solver.Candidate candidate) {
      return Witnesses.near(goal, prover, new ExactPoint(candidate.point()))
          .or(() -> firstRefuting(minimiser().from(List.of(candidate.point()), budget), budget));
    }
    return proof;
  }
}
