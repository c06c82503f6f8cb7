package signcomp.design.search;

import com.google.common.base.Suppliers;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.RealMatrix;
import signcomp.design.kernel.Blowup;
import signcomp.design.kernel.Blowup.Towards;
import signcomp.design.kernel.BoxBound;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.FormBound;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.InequalityRules;
import signcomp.design.kernel.ProductSum;
import signcomp.design.kernel.ProductSum.Product;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.SlopeBound;
import signcomp.design.kernel.Statement;
import signcomp.design.kernel.Trees;
import signcomp.expression.Compiled;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.io.Decimals;
import signcomp.number.Interval;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;

/**
 * Chooses the weights, shells, bases and cuts of the certificates that prove a goal box by box.
 *
 * @param suspects gains each place at which an attempt gives up
 */
public record SubdivisionSearch(
    Prover prover, DesignGoal goal, List<Map<String, Double>> suspects) {
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;
  private static final List<Double> INNER_SHELLS = List.of(0.5, 0x1p-4, 0x1p-9, 0x1p-20);
  private static final List<Double> OUTER_SHELLS = List.of(2.0, 0x1p5, 0x1p10, 0x1p20);

  /** What is left out, relative to the box, where the origin cannot be reached. */
  private static final double HOLE = 1e-6;

  /** Every so many cuts, the variable cut least gets its turn. */
  private static final int FAIR_TURN = 8;

  private static final int MOST_CUTS = 399;
  private static final int MOST_SPLITS = 6;
  private static final int SAMPLES = 2000;

  private List<Map<String, BigFraction>> dilations(Towards limit) {
    return Curves.dilations(goal.centre(), limit, goal.normalMargin(), prover.model());
  }

  /** A proof for all values of the centre's variables, if the margin is homogeneous in them. */
  public Optional<Ruling> homogeneous(Budget budget) {
    return Curves.homogeneous(goal.normalMargin(), dilations(Towards.ORIGIN))
        .flatMap(w -> prover.check(goal, new Certificate.Homogeneous(w, cuts(w, budget))));
  }

  /** A proof on the whole region. It leaves out a cube round the origin only if it may and must. */
  public Optional<Ruling> general(boolean mayLeaveHole, Budget budget) {
    List<Interval> ranges = Lists.map(goal.centre(), prover.region()::range);
    List<Ruling> shells = new ArrayList<>();
    if (!prover.region().bounds(goal.centre())) {
      shell(Towards.INFINITY, budget.share(0.3)).ifPresent(shells::add);
    }
    double hole = 0;
    if (ranges.stream().allMatch(range -> range.contains(0))) {
      Optional<Ruling> inner = shell(Towards.ORIGIN, budget.share(0.4));
      inner.ifPresent(shells::add);
      double size = ranges.stream().mapToDouble(Interval::magnitude).reduce(1, Math::min);
      hole = inner.isEmpty() && mayLeaveHole ? Double.parseDouble(Decimals.up(HOLE * size, 1)) : 0;
    }
    // Either form of the margin may enclose better; the shorter goes first.
    boolean first = Trees.nodes(goal.margin()).size() < Trees.nodes(goal.normalMargin()).size();
    for (boolean typed : List.of(first, !first)) {
      Cuts cuts = cuts(Map.of(), budget.share(0.6));
      Optional<Ruling> proof = prover.check(goal, new Certificate.Boxes(shells, hole, typed, cuts));
      if (proof.isPresent() || goal.margin().equals(goal.normalMargin())) {
        return proof;
      }
    }
    return Optional.empty();
  }

  private Optional<Ruling> shell(Towards limit, Budget budget) {
    List<Map<String, BigFraction>> dilations = dilations(limit);
    boolean inner = limit == Towards.ORIGIN;
    boolean mayRelax = !inner && !Trees.guards(List.of(goal.normalMargin()), List.of()).isEmpty();
    for (double size : inner ? INNER_SHELLS : OUTER_SHELLS) {
      for (Map<String, BigFraction> weights : dilations) {
        Statement shell = new Statement.Shell(goal, weights, limit, size);
        for (boolean relaxed : mayRelax ? List.of(false, true) : List.of(false)) {
          Optional<Ruling> proof =
              prover
                  .check(shell, new Certificate.Faces(relaxed, cuts(weights, budget.share(0.3))))
                  .or(() -> inner ? byForm(shell, goal, budget.share(0.2)) : Optional.empty());
          if (proof.isPresent()) {
            return proof;
          }
        }
      }
    }
    return Optional.empty();
  }

  /** A proof by matrices that vary with the states, for each sign inside the left side's |z|. */
  public Optional<Ruling> forms(Budget budget) {
    List<Product> all =
        Approximations.attempt(() -> ProductSum.products(goal.left())).orElse(List.of());
    List<Product> withRoots = all.stream().filter(Product::hasRoot).toList();
    return goal.centre().isEmpty() ? Optional.empty() : withoutRoots(goal, withRoots, budget);
  }

  /** Trades the two factors of each product for their squares, as a norm is no quadratic form. */
  private Optional<Ruling> withoutRoots(DesignGoal part, List<Product> products, Budget budget) {
    if (products.isEmpty()) {
      List<Expr> operands = new ArrayList<>();
      addOuterOperands(part.equals(goal) ? part.left() : part.right(), operands);
      operands.sort(Comparator.comparingInt(z -> -Trees.nodes(z).size()));
      return operands.size() > MOST_SPLITS ? Optional.empty() : split(part, operands, budget);
    }
    Expr weight = products.get(0).constant();
    Expr a = products.get(0).factors().get(0);
    Expr b = products.get(0).factors().get(1);
    double balance = Approximations.attempt(() -> balance(a, b)).orElse(0.0);
    if (!(balance > 0 && Double.isFinite(balance))) {
      return Optional.empty();
    }
    BigFraction tau = Approximations.up(balance, 2);
    DesignGoal rest = InequalityRules.lessSquare(part, weight, tau, a, b);
    return withoutRoots(rest, products.subList(1, products.size()), budget)
        .flatMap(premise -> prover.check(part, new Certificate.Square(weight, tau, a, b, premise)));
  }

  /** The τ that makes τa² and b²/τ equal on average in the box, relative to the right side. */
  private double balance(Expr a, Expr b) {
    List<Interval> box = Lists.map(goal.variables(), prover.region()::range);
    Compiled values = Compiled.of(List.of(a, b, goal.right()), goal.variables());
    Random random = new Random(0);
    double[] sums = new double[2];
    for (int i = 0; i < SAMPLES; i++) {
      double[] at =
          values.evaluate(box.stream().mapToDouble(x -> Minimiser.draw(x, random)).toArray());
      Arrays.setAll(sums, j -> sums[j] + at[j] * at[j] / Math.abs(at[2]));
    }
    return Math.sqrt(sums[1] / sums[0]);
  }

  /** The z of each |z| that is inside no other function. */
  private static void addOuterOperands(Expr f, List<Expr> found) {
    if (Set.of(Op.ADD, Op.SUBTRACT, Op.NEGATE, Op.MULTIPLY).contains(f.op())) {
      f.args().forEach(operand -> addOuterOperands(operand, found));
    } else if (f.op() == Op.ABS && !f.variables().isEmpty() && !found.contains(f.arg(0))) {
      found.add(f.arg(0));
    }
  }

  private Optional<Ruling> split(DesignGoal part, List<Expr> operands, Budget budget) {
    if (operands.isEmpty()) {
      return byForm(part, part, budget);
    }
    Expr z = operands.get(0);
    List<Expr> rest = operands.subList(1, operands.size());
    Optional<Ruling> plus = split(InequalityRules.signed(part, z, 1), rest, budget);
    return plus.flatMap(unused -> split(InequalityRules.signed(part, z, -1), rest, budget))
        .flatMap(minus -> prover.check(part, new Certificate.AbsSplit(z, plus.get(), minus)));
  }

  /** Proves a statement, which is {@code part} or a shell of it, by one varying form. */
  private Optional<Ruling> byForm(Statement statement, DesignGoal part, Budget budget) {
    List<Expr> nodes = Trees.nodes(part.normalMargin());
    budget.spend(40L * nodes.size());
    Predicate<Expr> isCurved =
        f -> !GoalSearch.isPolynomial(f) || (f.op() == Op.INTEGER_POWER && f.exponent() > 2);
    Set<String> inside = Tape.of(nodes.stream().filter(isCurved).toList()).variables();
    // A state that the matrix depends on anyway should stay in it, so it comes last.
    List<String> order = new ArrayList<>(part.centre());
    order.sort(Comparator.comparing(inside::contains));
    return Approximations.attempt(() -> basis(part, order))
        .map(basis -> new Certificate.FormBoxes(order, basis, cuts(Map.of(), budget)))
        .flatMap(forms -> prover.check(statement, forms));
  }

  /** On a box, makes the matrix the identity at the origin, which keeps its enclosures narrow. */
  private Matrix<BigFraction> basis(DesignGoal part, List<String> order) {
    int n = order.size();
    Matrix<BigFraction> unit = Matrix.identity(Q, n);
    FormBound form = new FormBound(part.normalMargin(), part.centre(), order, unit);
    Optional<Matrix<Interval>> centre = form.matrix(Lists.map(form.names(), x -> Interval.of(0)));
    if (centre.isEmpty() || !prover.region().bounds(order)) {
      return unit;
    }
    RealMatrix basis = Spectrum.whitening(Spectrum.of(centre.get(), SubdivisionSearch::middle));
    return Matrix.generate(Q, n, n, (i, j) -> Rationals.of(basis.getEntry(i, j)));
  }

  /** A member of the range; an unbounded range is cut ever farther out, up to 1e100. */
  static double middle(Interval x) {
    if (x.isBounded()) {
      return Math.max(x.low(), Math.min(x.high(), x.low() / 2 + x.high() / 2));
    }
    double near = Math.min(Math.abs(x.low()), Math.abs(x.high()));
    double far = near > 1e100 ? near : Math.max(1, 4 * near);
    return x.low() < 0 && x.high() > 0 ? 0 : Math.copySign(far, x.high() > 0 ? 1 : -1);
  }

  /** The weights scale a suspect on a face of a blown-up cube back to the states. */
  private Cuts cuts(Map<String, BigFraction> weights, Budget budget) {
    Consumer<Map<String, Double>> suspect =
        point -> {
          double s = point.getOrDefault(Blowup.SCALE, 1.0);
          weights.forEach(
              (x, w) -> point.merge(x, StrictMath.pow(s, w.doubleValue()), (y, k) -> y * k));
          suspects.add(point);
        };
    return new Cuts(
        budget, Trees.nodes(goal.normalMargin()).size(), suspect, HashMultiset.create());
  }

  /**
   * Advice on where to cut a box.
   *
   * @param size the number of operations in the margin
   * @param history the variable of each cut that led to this box
   */
  private record Cuts(
      Budget budget, int size, Consumer<Map<String, Double>> suspect, Multiset<Integer> history)
      implements Certificate.Cutter {
    @Override
    public Optional<Cut> cut(List<Interval> box, BoxBound bound, BoxBound.Known known) {
      budget.spend(10 + (long) size * (2 + box.size()) * (bound instanceof FormBound ? 2 : 3) / 10);
      List<Double> at = Lists.map(box, SubdivisionSearch::middle);
      List<Integer> wide = new ArrayList<>(Lists.generate(box.size(), i -> i));
      wide.removeIf(i -> at.get(i) == box.get(i).low() || at.get(i) == box.get(i).high());
      wide.sort(Comparator.comparing(history::count));
      boolean exhausted = wide.isEmpty() || history.size() >= MOST_CUTS || budget.isSpent();
      if (exhausted || failsAt(bound, Lists.map(at, Interval::of))) {
        List<String> names = bound.names();
        if (bound instanceof SlopeBound) {
          suspect.accept(new HashMap<>(Maps.toMap(names, x -> at.get(names.indexOf(x)))));
        }
        return Optional.empty();
      }
      boolean fair = history.size() % FAIR_TURN == FAIR_TURN - 1;
      int i = wide.get(fair || wide.size() == 1 ? 0 : widest(wide, box, known.slopes(), bound));
      Cuts halves = new Cuts(budget, size, suspect, HashMultiset.create(history));
      halves.history.add(i);
      return Optional.of(new Cut(i, at.get(i), halves));
    }
  }

  private static boolean failsAt(BoxBound bound, List<Interval> x) {
    return (bound instanceof FormBound ? bound.on(x).low() : values(bound, x).get(0).high()) < 0;
  }

  /** Which of the variables widens the enclosure most; the first if that cannot be told. */
  private static int widest(
      List<Integer> variables, List<Interval> box, List<Interval> slopes, BoxBound bound) {
    Supplier<Double> whole = Suppliers.memoize(() -> width(bound, box));
    List<Double> effects = new ArrayList<>();
    for (int i : variables) {
      Interval x = box.get(i);
      double effect =
          x.isBounded() && slopes.get(i).isBounded()
              ? (x.high() - x.low()) * slopes.get(i).magnitude()
              : whole.get() - width(bound, BoxBound.with(box, i, Interval.of(middle(x))));
      if (Double.isNaN(effect)) {
        return 0;
      }
      effects.add(effect);
    }
    return Collections.max(effects) > 0 ? effects.indexOf(Collections.max(effects)) : 0;
  }

  private static double width(BoxBound bound, List<Interval> box) {
    return values(bound, box).stream().mapToDouble(x -> x.high() - x.low()).sum();
  }

  private static List<Interval> values(BoxBound bound, List<Interval> box) {
    return bound instanceof FormBound form
        ? form.matrix(box).map(Forms::entries).orElse(List.of(Interval.ALL))
        : List.of(((SlopeBound) bound).range(box).orElse(Interval.ALL));
  }
}
