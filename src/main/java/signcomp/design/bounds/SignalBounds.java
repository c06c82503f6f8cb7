package signcomp.design.bounds;

import static signcomp.design.bounds.Bounds.WIDE;

import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import signcomp.design.claims.Design;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.Enclosure;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Trees;
import signcomp.design.search.Spectrum;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.io.Decimals;
import signcomp.number.Interval;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/**
 * Proves bounds on the size of each state of σ and ν and of each command, while V is at most {@code
 * peak}.
 *
 * @param holds whether the kernel accepts a goal wherever the run can be
 */
record SignalBounds(Design design, Apfloat peak, Predicate<DesignGoal> holds) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** The multiples of a guess that are put to the prover, in turn. */
  private static final List<Double> ELLIPSOID_MARGINS = List.of(1 + 1e-9, 1.001, 1.1);

  private static final List<Double> FACE_MARGINS = List.of(1.001, 1.1, 1.3, 1.7, 2.5, 5.0, 20.0);
  private static final List<Double> SAMPLE_MARGINS = List.of(1.01, 2.0);
  private static final int SAMPLES = 200;
  private static final double LARGEST_POWER = 100;

  /** By name, the states first. A name is missing where no bound was proved. */
  Map<String, Apfloat> all() {
    Optional<Matrix<Expr>> form = Forms.quadratic(design.v(), design.states());
    Map<String, Apfloat> sizes = new LinkedHashMap<>();
    for (String name : design.states()) {
      attempt(() -> form.flatMap(p -> ellipsoid(p, Expr.variable(name))))
          .or(() -> attempt(() -> faces(name)))
          .ifPresent(bound -> sizes.put(name, bound));
    }
    Map<String, Apfloat> states = Map.copyOf(sizes);
    Iterator<Expr> commands = design.loop().q().entries().iterator();
    for (String name : SignSweep.commands(design.model())) {
      Expr q = commands.next();
      attempt(() -> form.flatMap(p -> ellipsoid(p, q)))
          .or(() -> attempt(() -> overBox(q, states)))
          .ifPresent(bound -> sizes.put(name, bound));
    }
    return Collections.unmodifiableMap(sizes);
  }

  /** A guess may be undefined, or beyond a double. */
  private static Optional<Apfloat> attempt(Supplier<Optional<Apfloat>> method) {
    try {
      return method.get();
    } catch (ArithmeticException | MathRuntimeException noGuess) {
      return Optional.empty();
    }
  }

  /** For V = xᵀPx and f = gᵀx, the least k with f² ≤ k·V is gᵀP⁻¹g. */
  private Optional<Apfloat> ellipsoid(Matrix<Expr> p, Expr f) {
    List<String> x = design.states();
    Optional<Matrix<Expr>> row = Forms.linear(new Vector<>(A, List.of(f)), x);
    if (row.isEmpty() || !Forms.isConstant(row.get())) {
      return Optional.empty();
    }
    RealVector g = Spectrum.rounded(row.get()).getRowVector(0);
    double least = g.dotProduct(MatrixUtils.inverse(Spectrum.rounded(p), 0).operate(g));
    Predicate<Expr> serves =
        k -> holds.test(DesignGoal.atMost(A.power(f, 2), k.times(design.v()), x));
    return proved(least, ELLIPSOID_MARGINS, 10, serves).map(k -> WIDE.sqrt(WIDE.multiply(k, peak)));
  }

  /** A state that starts between two planes on which V exceeds the peak cannot cross either. */
  private Optional<Apfloat> faces(String name) {
    Expr start = design.model().initial().getOrDefault(name, A.zero());
    double reach = Math.max(onAxis(name, 1), onAxis(name, -1));
    double guess = Math.max(reach, Math.abs(Bounds.value(start).doubleValue()));
    return proved(guess, FACE_MARGINS, 4, b -> isAbove(name, b) && isAbove(name, A.negate(b)));
  }

  /** About how far along a half-axis V reaches the peak. */
  private double onAxis(String name, int sign) {
    Map<String, Interval> point = new HashMap<>();
    design.states().forEach(state -> point.put(state, Interval.of(0)));
    double power = -LARGEST_POWER;
    for (double step = 1; step > 1e-5; step /= 10) {
      for (; power < LARGEST_POWER; power += step) {
        point.put(name, Interval.of(sign * Math.pow(10, power + step)));
        if (Enclosure.over(design.v(), point).filter(v -> v.low() <= above(peak)).isEmpty()) {
          break;
        }
      }
    }
    return Math.pow(10, power);
  }

  private boolean isAbove(String name, Expr end) {
    Expr there = Trees.substitute(design.v(), Map.of(name, end));
    return holds.test(
        DesignGoal.positive(there.minus(A.of(Decimals.up(above(peak), 6))), List.of()));
  }

  /** By interval arithmetic; time and any state without a bound take every value. */
  private Optional<Apfloat> overBox(Expr f, Map<String, Apfloat> states) {
    Map<String, Interval> box = new HashMap<>(Region.EVERYWHERE.ranges(f.variables()));
    states.forEach((name, bound) -> box.put(name, new Interval(-above(bound), above(bound))));
    Expr plain = f.fold((node, operands) -> tamed(node.withArgs(operands), box));
    return size(plain, box).map(size -> WIDE.of(Decimals.up(size, 6)));
  }

  /**
   * Intervals overrate a quotient such as x/‖x‖. It becomes a new variable of the box, if a bound
   * that is guessed from samples can be proved.
   */
  private Expr tamed(Expr f, Map<String, Interval> box) {
    if (f.op() != Op.DIVIDE || !design.states().containsAll(f.variables())) {
      return f;
    }
    Random random = new Random(0);
    double guess = 0;
    for (int i = 0; i < SAMPLES; i++) {
      Map<String, Interval> point = new HashMap<>();
      f.variables().forEach(name -> point.put(name, Interval.of(random.nextDouble(-1, 1))));
      guess = Math.max(guess, size(f, point).orElse(0.0));
    }
    if (size(f, box).orElse(Double.POSITIVE_INFINITY) <= 2 * guess) {
      return f;
    }
    Expr square = A.power(f.arg(0), 2);
    Predicate<Expr> serves =
        k -> holds.test(DesignGoal.atMost(square, A.power(k.times(f.arg(1)), 2), List.of()));
    Optional<Apfloat> most = proved(guess, SAMPLE_MARGINS, 3, serves);
    String name = "#" + box.size();
    most.ifPresent(k -> box.put(name, new Interval(-above(k), above(k))));
    return most.isPresent() ? Expr.variable(name) : f;
  }

  /** The first multiple of the guess, rounded up, that serves. */
  private static Optional<Apfloat> proved(
      double guess, List<Double> margins, int digits, Predicate<Expr> serves) {
    Stream<String> numbers = margins.stream().map(margin -> Decimals.up(guess * margin, digits));
    return numbers.filter(number -> serves.test(A.of(number))).findFirst().map(WIDE::of);
  }

  private static double above(Apfloat bound) {
    return Math.nextUp(Double.parseDouble(Bounds.text(bound)));
  }

  private static Optional<Double> size(Expr f, Map<String, Interval> box) {
    return Enclosure.over(f, box).filter(Interval::isBounded).map(Interval::magnitude);
  }
}
