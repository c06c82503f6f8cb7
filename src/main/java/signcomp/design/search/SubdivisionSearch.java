package signcomp.design.search;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.RealMatrix;
import signcomp.design.kernel.Blowup;
import signcomp.design.kernel.Blowup.Towards;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.FormBound;
import signcomp.design.kernel.Goal;
import signcomp.design.kernel.InequalityRules;
import signcomp.design.kernel.ProductSum;
import signcomp.design.kernel.ProductSum.Product;
import signcomp.design.kernel.Ruling;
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
 * Chooses the weights, shells and bases of the certificates that prove a goal box by box.
 *
 * @param suspects told of the places at which an attempt gives up
 */
public record SubdivisionSearch(Prover prover, Goal goal, Consumer<Map<String, Double>> suspects) {
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;

  /** The sizes that are tried for the shells round the origin and far out. */
  private static final List<Double> INNER = List.of(0.5, 0x1p-4, 0x1p-9, 0x1p-20);

  private static final List<Double> OUTER = List.of(2.0, 0x1p5, 0x1p10, 0x1p20);

  /** What is left out, relative to the box, where the origin cannot be reached. */
  private static final double HOLE = 1e-6;

  private static final int MOST_SPLITS = 6;
  private static final int SAMPLES = 2000;
  private static final Set<Op> RING = Set.of(Op.ADD, Op.SUBTRACT, Op.NEGATE, Op.MULTIPLY);

  private List<Map<String, BigFraction>> dilations(Towards limit) {
    return Dilations.of(List.of(goal.normalMargin(), prover.model()), goal.centre(), limit);
  }

  /** Cuts on the faces of a blown-up cube, whose suspects are scaled back to the states. */
  private Cuts onFaces(Map<String, BigFraction> weights, Budget budget) {
    Function<String, Double> weight = x -> weights.getOrDefault(x, Q.zero()).doubleValue();
    return new Cuts(
        budget,
        goal,
        face -> {
          double s = face.getOrDefault(Blowup.SCALE, 1.0);
          suspects.accept(
              Maps.transformEntries(face, (x, y) -> y * StrictMath.pow(s, weight.apply(x))));
        });
  }

  /** A proof for all values of the centre's variables, if the margin is homogeneous in them. */
  public Optional<Ruling> homogeneous(Budget budget) {
    return dilations(Towards.ORIGIN).stream()
        .filter(weights -> Blowup.of(goal.normalMargin(), weights, Towards.ORIGIN).isHomogeneous())
        .findFirst()
        .flatMap(w -> prover.check(goal, new Certificate.Homogeneous(w, onFaces(w, budget))));
  }

  /** A proof on the whole region. It leaves out a cube round the origin only if it may and must. */
  public Optional<Ruling> general(boolean mayLeaveHole, Budget budget) {
    List<Interval> ranges = Lists.map(goal.centre(), prover.region()::range);
    boolean bounded = ranges.stream().allMatch(Interval::isBounded);
    boolean hasOrigin = ranges.stream().allMatch(range -> range.contains(0));
    Optional<Ruling> outer =
        bounded ? Optional.empty() : shell(Towards.INFINITY, budget.share(0.3));
    Optional<Ruling> inner =
        hasOrigin ? shell(Towards.ORIGIN, budget.share(0.4)) : Optional.empty();
    List<Ruling> shells = Stream.concat(outer.stream(), inner.stream()).toList();
    double size = ranges.stream().mapToDouble(Interval::magnitude).reduce(1, Math::min);
    boolean holed = mayLeaveHole && hasOrigin && inner.isEmpty();
    double hole = holed ? Double.parseDouble(Decimals.up(HOLE * size, 1)) : 0;
    // Either form of the margin may enclose better; the shorter goes first.
    return Stream.of(goal.normalMargin(), goal.margin())
        .distinct()
        .sorted(Comparator.comparingInt(margin -> Trees.nodes(margin).size()))
        .map(margin -> margin.equals(goal.margin()))
        .map(
            typed ->
                new Certificate.Boxes(
                    shells, hole, typed, new Cuts(budget.share(0.6), goal, suspects)))
        .flatMap(boxes -> prover.check(goal, boxes).stream())
        .findFirst();
  }

  private Optional<Ruling> shell(Towards limit, Budget budget) {
    List<Map<String, BigFraction>> dilations = dilations(limit);
    boolean inner = limit == Towards.ORIGIN;
    boolean mayRelax = !inner && !Trees.guards(List.of(goal.normalMargin()), List.of()).isEmpty();
    for (double size : inner ? INNER : OUTER) {
      for (Map<String, BigFraction> weights : dilations) {
        Statement shell = new Statement.Shell(goal, weights, limit, size);
        Function<Boolean, Optional<Ruling>> faces =
            relaxed ->
                prover.check(
                    shell, new Certificate.Faces(relaxed, onFaces(weights, budget.share(0.3))));
        Optional<Ruling> proof =
            faces
                .apply(false)
                .or(() -> mayRelax ? faces.apply(true) : Optional.empty())
                .or(() -> inner ? byForm(shell, goal, budget.share(0.2)) : Optional.empty());
        if (proof.isPresent()) {
          return proof;
        }
      }
    }
    return Optional.empty();
  }

  /** A proof by matrices that vary with the states, for each sign inside the left side's |z|. */
  public Optional<Ruling> forms(Budget budget) {
    List<Product> products =
        Approximations.attempt(() -> Optional.of(ProductSum.products(goal.left())))
            .orElse(List.of());
    List<Product> withRoots = products.stream().filter(Product::hasRoot).toList();
    return goal.centre().isEmpty() ? Optional.empty() : withoutRoots(goal, withRoots, budget);
  }

  /** Trades the two factors of each product for their squares, as a norm is no quadratic form. */
  private Optional<Ruling> withoutRoots(Goal part, List<Product> products, Budget budget) {
    if (products.isEmpty()) {
      List<Expr> operands =
          outerOperands(part.equals(goal) ? part.left() : part.right())
              .distinct()
              .sorted(Comparator.comparingInt(z -> -Trees.nodes(z).size()))
              .toList();
      return operands.size() > MOST_SPLITS ? Optional.empty() : split(part, operands, budget);
    }
    Expr weight = products.get(0).constant();
    Expr a = products.get(0).factors().get(0);
    Expr b = products.get(0).factors().get(1);
    BigFraction tau = Approximations.attempt(() -> balance(a, b)).orElse(null);
    if (tau == null) {
      return Optional.empty();
    }
    Goal rest = InequalityRules.lessSquare(part, weight, tau, a, b);
    return withoutRoots(rest, products.subList(1, products.size()), budget)
        .flatMap(premise -> prover.check(part, new Certificate.Square(weight, tau, a, b, premise)));
  }

  /** The τ that makes τa² and b²/τ equal on average in the box, relative to the right side. */
  private Optional<BigFraction> balance(Expr a, Expr b) {
    List<Interval> box = Lists.map(goal.variables(), prover.region()::range);
    Compiled values = Compiled.of(List.of(a, b, goal.right()), goal.variables());
    Random random = new Random(0);
    ToDoubleFunction<Interval> draw = x -> x.isBounded() ? random.nextDouble(x.low(), x.high()) : 0;
    double[] sums = new double[2];
    for (int i = 0; i < SAMPLES; i++) {
      double[] at = values.evaluate(box.stream().mapToDouble(draw).toArray());
      Arrays.setAll(sums, j -> sums[j] + at[j] * at[j] / Math.abs(at[2]));
    }
    return Optional.of(Math.sqrt(sums[1] / sums[0]))
        .filter(tau -> tau > 0 && Double.isFinite(tau))
        .map(tau -> Approximations.up(tau, 2));
  }

  /** The z of each |z| that is inside no other function. */
  private static Stream<Expr> outerOperands(Expr f) {
    if (f.op() == Op.ABS && !f.variables().isEmpty()) {
      return f.args().stream();
    }
    return RING.contains(f.op())
        ? f.args().stream().flatMap(SubdivisionSearch::outerOperands)
        : Stream.empty();
  }

  private Optional<Ruling> split(Goal part, List<Expr> operands, Budget budget) {
    if (operands.isEmpty()) {
      return byForm(part, part, budget);
    }
    Expr z = operands.get(0);
    List<Expr> rest = operands.subList(1, operands.size());
    Optional<Ruling> plus = split(InequalityRules.signed(part, z, 1), rest, budget);
    return plus.flatMap(unused -> split(InequalityRules.signed(part, z, -1), rest, budget))
        .flatMap(
            minus -> prover.check(part, new Certificate.AbsSplit(z, plus.orElseThrow(), minus)));
  }

  /** Proves a statement, which is {@code part} or a shell of it, by one varying form. */
  private Optional<Ruling> byForm(Statement statement, Goal part, Budget budget) {
    List<Expr> nodes = Trees.nodes(part.normalMargin());
    budget.spend(40L * nodes.size());
    Predicate<Expr> isCurved =
        f -> !GoalSearch.isPolynomial(f) || (f.op() == Op.INTEGER_POWER && f.exponent() > 2);
    Set<String> inside = Tape.of(nodes.stream().filter(isCurved).toList()).variables();
    // A state that the matrix depends on anyway should stay in it, so it comes last.
    List<String> order =
        part.centre().stream().sorted(Comparator.comparing(inside::contains)).toList();
    return Approximations.attempt(() -> Optional.of(basis(part, order)))
        .map(basis -> new Certificate.FormBoxes(order, basis, new Cuts(budget, goal, point -> {})))
        .flatMap(forms -> prover.check(statement, forms));
  }

  /** On a box, makes the matrix the identity at the origin, which keeps its enclosures narrow. */
  private Matrix<BigFraction> basis(Goal part, List<String> order) {
    int n = order.size();
    FormBound plain =
        new FormBound(part.normalMargin(), part.centre(), order, Matrix.identity(Q, n));
    RealMatrix basis =
        plain
            .matrix(Lists.map(plain.names(), name -> Interval.of(0)))
            .filter(unused -> order.stream().allMatch(x -> prover.region().range(x).isBounded()))
            .map(centre -> Spectrum.whitening(Spectrum.of(centre, Cuts::middle)))
            .orElse(Spectrum.identity(n));
    return Matrix.generate(Q, n, n, (i, j) -> Rationals.of(basis.getEntry(i, j)));
  }
}
