package signcomp.proof;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.number.Order;
import signcomp.number.Surd;
import signcomp.number.SurdArithmetic;
import signcomp.paper.Inequality;

/** A statement about real variables, built from traced inequalities. */
public sealed interface Formula {
  /** How the left side of an {@link Atom} relates to its right side. */
  enum Relation {
    LESS,
    AT_MOST,
    EQUAL
  }

  /** left &lt; right, left ≤ right or left = right. */
  record Atom(Expr left, Relation relation, Expr right) implements Formula {}

  /** Every part holds; true for none. */
  record All(List<Formula> parts) implements Formula {}

  /** The part does not hold. */
  record Not(Formula part) implements Formula {}

  /** The traced inequality. */
  static Formula of(Inequality<Expr> inequality) {
    return new Atom(
        inequality.left(),
        inequality.strict() ? Relation.LESS : Relation.AT_MOST,
        inequality.right());
  }

  /** left &lt; right. */
  static Formula less(Expr left, Expr right) {
    return new Atom(left, Relation.LESS, right);
  }

  /** left ≤ right. */
  static Formula atMost(Expr left, Expr right) {
    return new Atom(left, Relation.AT_MOST, right);
  }

  /** left = right. */
  static Formula equal(Expr left, Expr right) {
    return new Atom(left, Relation.EQUAL, right);
  }

  /** Every part holds. */
  static Formula all(Formula... parts) {
    return new All(List.of(parts));
  }

  /** At least one part holds. */
  static Formula any(List<Formula> parts) {
    return new Not(new All(parts.stream().<Formula>map(Not::new).toList()));
  }

  /** Both sides of every atom. */
  default List<Expr> sides() {
    if (this instanceof Atom atom) {
      return List.of(atom.left(), atom.right());
    }
    return this instanceof Not not
        ? not.part().sides()
        : ((All) this).parts().stream().flatMap(part -> part.sides().stream()).toList();
  }

  /** This formula with each side rewritten. */
  default Formula map(UnaryOperator<Expr> rewrite) {
    if (this instanceof Atom atom) {
      return new Atom(rewrite.apply(atom.left()), atom.relation(), rewrite.apply(atom.right()));
    }
    return this instanceof Not not
        ? new Not(not.part().map(rewrite))
        : new All(((All) this).parts().stream().map(part -> part.map(rewrite)).toList());
  }

  /**
   * Whether it holds at a rational point, decided in exact arithmetic with no help from a solver.
   *
   * @throws ArithmeticException if a side is undefined there, or has no exact value
   */
  default boolean holdsAt(Map<String, BigFraction> point) {
    if (this instanceof Atom atom) {
      SurdArithmetic exact = SurdArithmetic.INSTANCE;
      Map<String, Surd> values = new HashMap<>();
      point.forEach((name, value) -> values.put(name, exact.of(value)));
      Order order =
          exact.compare(atom.left().evaluate(exact, values), atom.right().evaluate(exact, values));
      return order == Order.EQUAL
          ? atom.relation() != Relation.LESS
          : order == Order.LESS && atom.relation() != Relation.EQUAL;
    }
    return this instanceof Not not
        ? !not.part().holdsAt(point)
        : ((All) this).parts().stream().allMatch(part -> part.holdsAt(point));
  }
}
