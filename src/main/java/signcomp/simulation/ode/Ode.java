package signcomp.simulation.ode;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import signcomp.expression.Expr;
import signcomp.number.Lists;
import signcomp.simulation.model.Model;

/**
 * Differential equations with events. Any variable but {@link Model#TIME} and the states is a
 * parameter, which only the caller changes, between calls.
 *
 * @param rates the states and their derivatives
 * @param integrals further states, on which no derivative and no peak depends
 * @param events an event fires when its expression falls to 0; the caller must then lift it again
 * @param peaks quantities whose largest value is located
 * @param outputs quantities that the caller reads and observes
 */
public record Ode(
    List<Model.Rate> rates,
    List<Model.Rate> integrals,
    List<Expr> events,
    List<Expr> peaks,
    List<Expr> outputs) {
  /** The states, then the integrals. */
  public List<Model.Rate> allRates() {
    return Lists.concat(rates, integrals);
  }

  /** The states as variables, without the integrals. */
  public List<Expr> states() {
    return moving().subList(0, rates.size());
  }

  /** The states, the integrals and the time. */
  public List<Expr> moving() {
    Stream<Expr> all = allRates().stream().map(rate -> Expr.variable(rate.state()));
    return Lists.concat(all.toList(), List.of(Formulas.TIME));
  }

  /** Those, and then the parameters. */
  public List<Expr> variables() {
    List<Expr> all = new ArrayList<>(moving());
    for (List<Expr> part : List.of(derivativesOf(allRates()), events, peaks, outputs)) {
      all.addAll(part);
    }
    return Formulas.variables(all);
  }

  /** The derivatives of the states. */
  public List<Expr> derivatives() {
    return derivativesOf(rates);
  }

  public static List<Expr> derivativesOf(List<Model.Rate> rates) {
    return rates.stream().map(Model.Rate::derivative).toList();
  }

  public Ode withDerivatives(List<Expr> others) {
    return new Ode(with(rates, others), integrals, events, peaks, outputs);
  }

  /** These equations with one rewriting applied to all their expressions. */
  public Ode rewritten(UnaryOperator<List<Expr>> rewrite) {
    return new Ode(
        with(rates, rewrite.apply(derivatives())),
        with(integrals, rewrite.apply(derivativesOf(integrals))),
        rewrite.apply(events),
        rewrite.apply(peaks),
        rewrite.apply(outputs));
  }

  private static List<Model.Rate> with(List<Model.Rate> rates, List<Expr> derivatives) {
    return IntStream.range(0, rates.size())
        .mapToObj(i -> new Model.Rate(rates.get(i).state(), derivatives.get(i)))
        .toList();
  }

  /** The form that runs in doubles. */
  public CompiledOde compile() {
    return new CompiledOde(this);
  }

  /** The time derivatives of these functions along a solution. */
  public List<Expr> along(List<Expr> functions) {
    return functions.stream().map(f -> derivativeAlong(rates, f)).toList();
  }

  /** The time derivative of f, where each state moves at its rate. */
  public static Expr derivativeAlong(List<Model.Rate> rates, Expr f) {
    Set<String> used = f.variables();
    Expr total = Formulas.slope(f, Formulas.TIME);
    for (Model.Rate rate : rates) {
      if (used.contains(rate.state())) {
        Expr slope = Formulas.slope(f, Expr.variable(rate.state()));
        total = total.plus(slope.times(rate.derivative()));
      }
    }
    return total;
  }
}
