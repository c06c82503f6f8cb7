package signcomp.simulation.ode.sliding;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.io.Decimals;
import signcomp.number.Arithmetic;
import signcomp.simulation.ode.Formulas;
import signcomp.simulation.ode.Trajectory;

/** The time, the states and the parameters at one instant. A variable is 0 until it is set. */
final class Valuation<T extends Number> {
  final Arithmetic<T> a;
  private final BiFunction<Expr, List<T>, T> operation;
  private final T zero;
  private final Map<Expr, T> values = new HashMap<>();

  /** {@code operation} gives a node's value from those of its operands. */
  Valuation(Arithmetic<T> a, BiFunction<Expr, List<T>, T> operation) {
    this.a = a;
    zero = a.zero();
    this.operation = operation;
  }

  Valuation<T> copy() {
    Valuation<T> copy = new Valuation<>(a, operation);
    copy.values.putAll(values);
    return copy;
  }

  T of(Expr expression) {
    return expression.op() == Op.VARIABLE
        ? values.getOrDefault(expression, zero)
        : expression.fold(
            (node, x) -> node.op() == Op.VARIABLE ? of(node) : operation.apply(node, x));
  }

  int sign(Expr expression) {
    return a.sign(of(expression)).intValue();
  }

  boolean isLess(Expr x, Expr y) {
    return a.isLess(of(x), of(y));
  }

  void set(Expr variable, T value) {
    values.put(variable, value);
  }

  void set(Expr variable, int value) {
    set(variable, a.of(value));
  }

  /** Gives each variable the value that its expression has now. */
  void assign(Map<Expr, Expr> expressions) {
    Map<Expr, T> found = new HashMap<>();
    expressions.forEach((variable, expression) -> found.put(variable, of(expression)));
    values.putAll(found);
  }

  /** Gives a solution the values of these variables. */
  void load(Trajectory<T> solution, List<Expr> variables) {
    variables.forEach(variable -> solution.set(variable.name(), of(variable)));
  }

  /** A time too short to matter. At t = 0, only the horizon gives a scale. */
  T instant() {
    T scale =
        sign(Formulas.TIME) > 0 ? of(Formulas.TIME) : a.divide(of(Surface.HORIZON), a.of(1000));
    return a.multiply(of(Surface.INSTANT), scale);
  }

  /** "at t = …", for a message. */
  String when() {
    return "at t = " + Decimals.rounded(of(Formulas.TIME), 6);
  }
}
