package signcomp.simulation.ode.sliding;

import static signcomp.simulation.ode.Formulas.A;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import signcomp.expression.Expr;
import signcomp.expression.Op;

/** Measures of vectors of expressions, and of the terms that add up to them. */
final class Sums {
  private Sums() {}

  /** The terms of a sum or a difference, without their signs. */
  static List<Expr> addends(Expr sum) {
    List<Expr> terms = new ArrayList<>(List.of(sum));
    for (int i = 0; i < terms.size() && terms.size() < 1000; ) {
      Op op = terms.get(i).op();
      if (op == Op.ADD || op == Op.SUBTRACT || op == Op.NEGATE) {
        terms.addAll(i, terms.remove(i).args());
      } else {
        i++;
      }
    }
    return terms;
  }

  /** The size of what cancels where these are 0. A single term can be 0 exactly, and adds none. */
  static Expr cancelling(List<Expr> sums) {
    Stream<List<Expr>> terms = sums.stream().map(Sums::addends).filter(each -> each.size() > 1);
    return size(terms.flatMap(List::stream).toList());
  }

  /** How near 0 these can be by the error of their terms alone. */
  static Expr blur(List<Expr> sums) {
    return Surface.CLOSENESS.times(cancelling(sums));
  }

  /** The sum of the magnitudes. */
  static Expr size(List<Expr> values) {
    return values.stream().map(A::abs).reduce(A.zero(), A::add);
  }

  static Expr squares(List<Expr> values) {
    return values.stream().map(x -> A.power(x, 2)).reduce(A.zero(), A::add);
  }

  /** b − a for a − b, which is the same surface; any other x as it is. */
  static Expr reversed(Expr x) {
    return x.op() == Op.SUBTRACT ? x.arg(1).minus(x.arg(0)) : x;
  }
}
