package signcomp.simulation.ode.stepping;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Compiled;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.FastRanges;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.number.Lists;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Ode;

/** An {@link Ode} ready to run. Any number of flows, on any threads, can share one. */
public final class CompiledField {
  final Ode ode;
  final Kinks kinks = new Kinks();

  /** The states, the integrals, the parameters, the sides of the kinks, and time. */
  final List<String> inputs = new ArrayList<>();

  /** The derivatives, then the guards of the kinks, then the events. */
  final Compiled field;

  /** Each peak and its derivative, from the inputs followed by the derivatives of the states. */
  final Compiled peaks;

  final Compiled outputs;

  /** The nodes at which a spike can arise. */
  final List<SpikeSource> sources;

  /** The guards, then the operand of each source: at a point, and over a box. */
  final Compiled watched;

  final FastRanges watchedRanges;
  private final Map<String, Integer> slots = new HashMap<>();
  private final List<Expr> derivatives;
  private final List<Expr> results;
  private @Nullable Compiled jacobian;

  /** Throws {@link signcomp.number.RangeException} for a constant out of range. */
  public CompiledField(Ode ode) {
    this.ode = ode;
    List<Model.Rate> rates = ode.allRates();
    List<Expr> held =
        kinks.hold(Lists.concat(rates.stream().map(Model.Rate::derivative).toList(), ode.events()));
    derivatives = held.subList(0, rates.size());
    for (Model.Rate rate : rates) {
      inputs.add(rate.state());
    }
    inputs.addAll(ode.parameters());
    for (int i = 0; i < inputs.size(); i++) {
      if (slots.put(inputs.get(i), i) != null) {
        throw new IllegalArgumentException("'" + inputs.get(i) + "' is declared twice");
      }
    }
    for (int j = 0; j < kinks.guards.size(); j++) {
      inputs.add(Kinks.sideName(j));
    }
    inputs.add(Model.TIME);
    results = new ArrayList<>(derivatives);
    results.addAll(kinks.guards);
    results.addAll(held.subList(rates.size(), held.size()));
    field = Compiled.of(results, inputs);
    Set<String> moving = new HashSet<>(inputs.subList(0, rates.size()));
    moving.add(Model.TIME);
    sources = SpikeSource.in(results, moving);
    List<Expr> watchedValues =
        Lists.concat(
            results.subList(rates.size(), results.size()),
            sources.stream().map(SpikeSource::operand).toList());
    watched = Compiled.of(watchedValues, inputs);
    watchedRanges = FastRanges.of(watchedValues, inputs);
    outputs = Compiled.of(ode.outputs(), inputs);
    peaks = compilePeaks(ode, inputs);
  }

  private static Compiled compilePeaks(Ode ode, List<String> inputs) {
    List<String> names = new ArrayList<>(inputs);
    List<Model.Rate> given = new ArrayList<>();
    for (Model.Rate rate : ode.rates()) {
      names.add("#rate " + rate.state());
      given.add(new Model.Rate(rate.state(), Expr.variable("#rate " + rate.state())));
    }
    List<Expr> results = new ArrayList<>();
    for (Expr peak : ode.peaks()) {
      results.add(peak);
      results.add(Ode.derivativeAlong(given, peak));
    }
    return Compiled.of(results, names);
  }

  /** The place among the inputs of a state, an integral or a parameter. */
  int slot(String name) {
    Integer slot = slots.get(name);
    if (slot == null) {
      throw new IllegalArgumentException("'" + name + "' is not a state or a parameter");
    }
    return slot;
  }

  /** The results of {@link #field} where one more input stands for the phase of this wave. */
  FastRanges withAnyPhase(SpikeSource wave) {
    Expr phase = Expr.variable("#phase");
    List<Expr> swayed =
        Tape.of(results)
            .fold(
                (node, operands) -> {
                  boolean isWave = node.op() == Op.SIN || node.op() == Op.COS;
                  List<Expr> x =
                      isWave && node.arg(0).equals(wave.operand()) ? List.of(phase) : operands;
                  return x.isEmpty() ? node : Tape.apply(ExprArithmetic.INSTANCE, node, x);
                });
    return FastRanges.of(swayed, Lists.concat(inputs, List.of(phase.name())));
  }

  /** The slopes of all derivatives in each state, state by state. Made when first needed. */
  synchronized Compiled jacobian() {
    Compiled known = jacobian;
    if (known == null) {
      List<Expr> entries = new ArrayList<>();
      for (Model.Rate rate : ode.rates()) {
        entries.addAll(Derivatives.of(derivatives, rate.state()));
      }
      known = Compiled.of(entries, inputs);
      jacobian = known;
    }
    return known.copy();
  }
}
