package signcomp.simulation.taylor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.simulation.model.Model;

/** The Taylor series, to a fixed order, of the solution of x' = f(t, x) and of some outputs. */
final class Expansion {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  final int order;
  final List<Series> states;
  final List<Series> outputs;

  /** Every node that changes within a step. */
  final List<Series> moving = new ArrayList<>();

  private final List<Series> steady = new ArrayList<>();
  private final Series time;
  private final List<Series> rates;
  private final Map<String, Series> parameters = new HashMap<>();
  private boolean parametersChanged = true;

  /** Any variable that is not the time or a state is a parameter: see {@link #set}. */
  Expansion(int bits, int order, List<Model.Rate> equations, List<Expr> shown) {
    List<Expr> wanted = new ArrayList<>(List.of(Expr.variable(Model.TIME)));
    equations.forEach(rate -> wanted.add(Expr.variable(rate.state())));
    Set<Expr> varying = Set.copyOf(wanted);
    equations.forEach(rate -> wanted.add(rate.derivative()));
    wanted.addAll(shown);
    Tape lowered = Tape.of(Tape.of(wanted).fold(Expansion::lowered));
    List<Series> roots =
        lowered.fold(
            (node, operands) -> {
              Series series = new Series(node, operands, varying.contains(node), bits, order);
              (series.isSteady ? steady : moving).add(series);
              if (series.isSteady && node.op() == Op.VARIABLE) {
                parameters.put(node.name(), series);
              }
              return series;
            });
    int size = equations.size();
    this.order = order;
    time = roots.get(0);
    states = roots.subList(1, 1 + size);
    rates = roots.subList(1 + size, 1 + 2 * size);
    outputs = roots.subList(1 + 2 * size, roots.size());
  }

  /** Gives a parameter its value from now on. */
  void set(String parameter, Wide value) {
    Series series = parameters.get(parameter);
    if (series != null && !series.own[0].equals(value)) {
      series.own[0] = value;
      parametersChanged = true;
    }
  }

  /** Expands about the given point. */
  void expand(Wide t, List<Wide> state) {
    if (parametersChanged) {
      steady.forEach(series -> series.compute(0));
      parametersChanged = false;
    }
    for (int k = 0; k <= order; k++) {
      time.own[k] = k == 0 ? t : t.integer(k == 1 ? 1 : 0);
      for (int i = 0; i < states.size(); i++) {
        states.get(i).own[k] = k == 0 ? state.get(i) : rates.get(i).own[k - 1].over(k);
      }
      for (Series series : moving) {
        series.compute(k);
      }
    }
  }

  /** The same function in the operations that have a recurrence. */
  private static Expr lowered(Expr node, List<Expr> x) {
    return switch (node.op()) {
      case VARIABLE -> node;
      case INTEGER_POWER -> product(x.get(0), node.exponent());
      case REAL_POWER -> power(x.get(0), x.get(1));
      case SIGNED_POWER -> A.sign(x.get(0)).times(power(A.abs(x.get(0)), x.get(1)));
      default -> Tape.apply(A, node, x);
    };
  }

  private static Expr power(Expr base, Expr exponent) {
    if (!exponent.variables().isEmpty()) {
      return A.exp(exponent.times(A.log(base)));
    }
    Expr power = A.realPower(base, exponent);
    return power.op() == Op.INTEGER_POWER ? product(power.arg(0), power.exponent()) : power;
  }

  private static Expr product(Expr x, long k) {
    if (k < 2) {
      return k < 0 ? A.one().over(product(x, -k)) : A.power(x, k);
    }
    Expr half = product(x, k / 2);
    return half.times(half).times(A.power(x, k % 2));
  }
}
