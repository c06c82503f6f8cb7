package signcomp.design.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.number.Interval;
import signcomp.number.IntervalArithmetic;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/**
 * Writes a margin as xᵀM(x)x, and asks on each box whether every M there is positive definite. Only
 * the variables that M depends on need cutting, which are few in a loop that is nearly linear.
 */
public final class FormBound implements BoxBound {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final IntervalArithmetic I = IntervalArithmetic.INSTANCE;

  /** sin z/z is least, about −0.2172, near z = 4.49. */
  private static final Expr LEAST_SINC = A.of("-0.22");

  /** The mean value theorem's unknowns, each of which lies in [0, 1]. */
  final List<String> unknowns = new ArrayList<>();

  private final List<String> names;

  /** M is the sum of these constant parts, each times its factor. */
  private final List<Matrix<Interval>> parts;

  private final Enclosure factors;

  /**
   * Throws {@link ArithmeticException} unless the margin vanishes to second order at the origin.
   *
   * @param order which variables of a term of higher degree go to the form, and not to M
   */
  public FormBound(Expr margin, List<String> x, List<String> order, Matrix<BigFraction> basis) {
    if (!x.containsAll(order) || basis.rowCount() != x.size() || basis.columnCount() != x.size()) {
      throw new ArithmeticException("the order or the basis does not fit the states");
    }
    Terms all = NormalForm.expand(margin);
    Terms low = all.part(monomial -> monomial.split(order, 2).isEmpty());
    Terms raised = all.minus(low).plus(NormalForm.expand(withSlopes(low.expr(), x, unknowns)));
    Map<Expr, Matrix<Interval>> byFactor = new LinkedHashMap<>();
    for (Terms.Term term : raised.sorted()) {
      Monomial.Split split = term.monomial().split(order, 2).orElseThrow(ArithmeticException::new);
      Vector<Interval> first = basis.row(x.indexOf(split.variables().get(0))).map(I, I::of);
      Vector<Interval> second = basis.row(x.indexOf(split.variables().get(1))).map(I, I::of);
      Matrix<Interval> part = Forms.outer(first.scale(I.of(term.coefficient())), second);
      byFactor.merge(split.rest(), part, Matrix::add);
    }
    parts = byFactor.values().stream().map(part -> part.add(part.transpose())).toList();
    names = List.copyOf(Tape.of(List.copyOf(byFactor.keySet())).variables());
    factors = new Enclosure(List.copyOf(byFactor.keySet()), names);
  }

  /** By the mean value theorem, each smooth g(z) is g(z0) + (z − z0)·g'(z0 + τ·(z − z0)). */
  private static Expr withSlopes(Expr f, List<String> x, List<String> unknowns) {
    return f.fold(
        (node, operands) -> {
          if (!isSmooth(node) || Collections.disjoint(node.variables(), x)) {
            return node.withArgs(operands);
          }
          UnaryOperator<Expr> g = Trees.operation(node);
          Expr start = Trees.substitute(node.arg(0), ExactPoint.origin(x).in(A));
          Expr between = start.plus(Trees.unknown(unknowns).times(node.arg(0).minus(start)));
          Expr slope = Trees.slopeAt(g, between);
          Expr gain = node.op() == Op.SIN && start.is(0) ? A.max(LEAST_SINC, slope) : slope;
          return g.apply(start).plus(operands.get(0).minus(start).times(gain));
        });
  }

  /** Whether it is a smooth function of its first operand alone, and no polynomial. */
  private static boolean isSmooth(Expr node) {
    return switch (node.op()) {
      case SIN, COS, TANH, ATAN, EXP, LOG, SQRT -> true;
      case INTEGER_POWER -> node.exponent() < 0;
      case REAL_POWER -> node.arg(1).isConstant();
      default -> false;
    };
  }

  @Override
  public List<String> names() {
    return names;
  }

  /** Encloses a multiple of M in the basis; empty unless it is known to be defined on the box. */
  public Optional<Matrix<Interval>> matrix(List<Interval> box) {
    List<Interval> values = factors.on(box).stream().flatMap(Optional::stream).toList();
    Stream<Matrix<Interval>> scaled =
        IntStream.range(0, parts.size()).mapToObj(i -> parts.get(i).scale(values.get(i)));
    return values.size() < parts.size() ? Optional.empty() : scaled.reduce(Matrix::add);
  }

  /** Only the sign of the bound has a meaning: it is positive if the form is definite. */
  @Override
  public Known on(List<Interval> box) {
    boolean definite = matrix(box).filter(m -> Forms.isDefinite(m, true)).isPresent();
    return new Known(definite ? 1 : -1, Collections.nCopies(box.size(), Interval.ALL));
  }
}
