package signcomp.simulation.ode.stepping;

import static signcomp.simulation.ode.Formulas.A;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Compiled;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.number.Lists;
import signcomp.simulation.ode.Formulas;
import signcomp.simulation.ode.Ode;

/**
 * An {@link Ode} ready to run. Each abs, min, max and sign is held on one branch by a side
 * variable, so within a step the equations are smooth, and a change of branch is located like an
 * event. Any number of solutions, on any threads, can share one.
 */
public final class CompiledField {
  /** An input that stands for the phase of a wave. */
  static final Expr PHASE = Expr.variable("#phase");

  /** A function of the states, with its branches held, that must keep the sign of its side. */
  record Kink(Expr side, Expr guard) {}

  final Ode ode;

  /** The {@link Ode#variables}, the sides of the kinks, the rates of the states, and the phase. */
  final List<String> inputs;

  final Map<String, Integer> slots = new HashMap<>();

  /** The derivatives, and then the guards: those of the kinks, followed by the events. */
  final List<Expr> results;

  /** For each kink, whether it is a sign, which has a side of its own at 0. */
  final List<Boolean> jumps = new ArrayList<>();

  final List<SpikeSource> sources;
  final Compiled field;
  final Compiled outputs;

  /** The peaks, and then their derivatives. */
  final Compiled peaks;

  /** The guards, then the operand of each source. */
  final Compiled watched;

  private @Nullable Compiled jacobian;

  /** Throws {@link signcomp.number.RangeException} for a constant out of range. */
  public CompiledField(Ode ode) {
    this.ode = ode;
    int size = ode.allRates().size();
    if (Formulas.uses(
        Ode.derivativesOf(ode.allRates()), ode.moving().subList(ode.rates().size(), size))) {
      throw new IllegalArgumentException("no derivative may depend on an integral");
    }
    Tape tape = Tape.of(Lists.concat(Ode.derivativesOf(ode.allRates()), ode.events()));
    Map<Expr, Kink> kinks = new LinkedHashMap<>();
    results = new ArrayList<>(tape.fold((node, x) -> held(node, x, kinks)));
    List<Expr> variables = new ArrayList<>(ode.variables());
    for (Expr variable : variables) {
      slots.put(variable.name(), slots.size());
    }
    for (Map.Entry<Expr, Kink> kink : kinks.entrySet()) {
      results.add(size + jumps.size(), kink.getValue().guard());
      variables.add(kink.getValue().side());
      jumps.add(tape.nodes().contains(A.sign(kink.getKey())));
    }
    List<Expr> givenRates = Lists.map(ode.states(), x -> Expr.variable("#rate " + x.name()));
    variables.addAll(givenRates);
    variables.add(PHASE);
    inputs = Lists.map(variables, Expr::name);
    sources = SpikeSource.in(results, ode.moving());
    List<Expr> values = new ArrayList<>(results.subList(size, results.size()));
    values.addAll(sources.stream().map(SpikeSource::operand).toList());
    List<Expr> slopes = ode.withDerivatives(givenRates).along(ode.peaks());
    field = Compiled.of(results, inputs);
    outputs = Compiled.of(ode.outputs(), inputs);
    peaks = Compiled.of(Lists.concat(ode.peaks(), slopes), inputs);
    watched = Compiled.of(values, inputs);
  }

  /** The node on the held operands x. Adds its kink, by its selector as the user wrote it. */
  private static Expr held(Expr node, List<Expr> x, Map<Expr, Kink> kinks) {
    if (!Formulas.isKink(node) && node.op() != Op.SIGN) {
      // A branch continued past its kink could leave the domain, as in sqrt(abs(x)).
      boolean bounded = node.op() == Op.SQRT || node.op() == Op.REAL_POWER || node.op() == Op.LOG;
      return bounded ? node : node.withArgs(x);
    }
    Kink fresh = new Kink(Expr.variable("#side" + kinks.size()), Formulas.selector(x));
    Expr side = kinks.computeIfAbsent(Formulas.selector(node.args()), selector -> fresh).side();
    // A choice by these weights is exact, since one is 1 and the other 0.
    Expr first = A.one().plus(side).over(A.of(2));
    Expr second = A.one().minus(first);
    return switch (node.op()) {
      case ABS -> side.times(x.get(0));
      case MAX -> first.times(x.get(0)).plus(second.times(x.get(1)));
      case MIN -> first.times(x.get(1)).plus(second.times(x.get(0)));
      default -> side;
    };
  }

  /** The slopes of all derivatives in each state, state by state. Made when first needed. */
  synchronized Compiled jacobian() {
    if (jacobian == null) {
      List<Expr> derivatives = results.subList(0, ode.allRates().size());
      Stream<List<Expr>> columns =
          ode.states().stream().map(x -> Derivatives.of(derivatives, x.name()));
      jacobian = Compiled.of(columns.flatMap(List::stream).toList(), inputs);
    }
    return jacobian.copy();
  }
}
