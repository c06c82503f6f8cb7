package signcomp.audit.property;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;
import signcomp.evidence.Evidence;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Tape;
import signcomp.io.Decimals;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Arithmetic;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Lists;
import signcomp.number.Rationals;
import signcomp.number.Surd;
import signcomp.number.SurdArithmetic;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Signs;
import signcomp.paper.TailShift;
import signcomp.paper.Thresholds;

/** The same equations in every arithmetic, against the exact values. */
public final class Arithmetics {
  private static final SurdArithmetic EXACT = SurdArithmetic.INSTANCE;
  private static final int DIGITS = 30;

  /** Doubles, N digits and expression trees agree with exact arithmetic. */
  public static final RandomProperty AGREE =
      new RandomProperty(
          "arithmetics",
          "doubles agree to 1e-10, 30 digits to 1e-24, and traced trees exactly",
          Evidence.Method.PROPERTY,
          false,
          40,
          List.of(
              Plants.UNCERTAIN,
              Plants.REDUNDANT,
              Family.NONLINEAR.toString(),
              Family.INTEGRAL.toString()),
          Arithmetics::agree);

  private Arithmetics() {}

  private record Case(
      RandomPlant plant,
      Signs s,
      Signs n,
      Thresholds<BigFraction> thresholds,
      TailShift<BigFraction> rule,
      int k) {
    /** Every ψ_i, V̇, a threshold and a tail shift. */
    <T> List<T> results(Arithmetic<T> a, Map<String, T> values) {
      ClosedLoop<T> loop = plant.at(a, values);
      T gamma = a.of(thresholds.gamma());
      Thresholds<T> own =
          new Thresholds<>(a, gamma, a.of(thresholds.lambda0()), a.of(thresholds.r()));
      T shift =
          new TailShift<>(a, a.of(rule.cM()), a.of(rule.epsilon()))
              .amount(a.zero(), gamma, loop.lyapunov().v(), own.at(1));
      return Lists.concat(
          loop.psi().entries(), List.of(loop.vRate(s.in(a), n.in(a)), shift, own.at(k)));
    }

    <T> Map<String, T> values(Arithmetic<T> a) {
      return plant.values(a, BigFraction.ONE, BigFraction.ONE);
    }
  }

  private static void agree(Trial t) {
    RandomPlant plant = Plants.draw(t, Shape.SMOOTH);
    Case drawn =
        new Case(
            plant,
            t.signs("S", plant.inputs()),
            t.signs("N", plant.inputs()),
            Scheduling.draw(t),
            Scheduling.rule(t),
            t.note("k", t.integer("k", 0, 40)));
    Map<String, Surd> values = drawn.values(EXACT);
    List<Surd> exact = drawn.results(EXACT, values);
    Map<String, Expr> symbols = new TreeMap<>();
    values.keySet().forEach(name -> symbols.put(name, Expr.variable(name)));
    List<Surd> traced =
        Tape.of(drawn.results(ExprArithmetic.INSTANCE, symbols)).evaluate(EXACT, values);
    t.requireEqual("the traced tree", new Vector<>(EXACT, traced), new Vector<>(EXACT, exact));

    // A sum can cancel, so its error is measured against the size of the terms of V̇.
    BigFraction scale =
        plant
            .at(EXACT, values)
            .totalPsi()
            .approximate(8)
            .add(plant.w().evaluate(EXACT, values).approximate(8));
    List<BigFraction> expected = exact.stream().map(x -> x.approximate(4 * DIGITS)).toList();
    ApfloatArithmetic digits = new ApfloatArithmetic(DIGITS);
    close(
        t,
        "doubles",
        drawn.results(DoubleArithmetic.INSTANCE, drawn.values(DoubleArithmetic.INSTANCE)),
        expected,
        scale,
        1e-10);
    close(
        t, DIGITS + " digits", drawn.results(digits, drawn.values(digits)), expected, scale, 1e-24);
  }

  private static void close(
      Trial t,
      String name,
      List<? extends Number> found,
      List<BigFraction> expected,
      BigFraction scale,
      double tolerance) {
    for (int i = 0; i < expected.size(); i++) {
      BigFraction error = Rationals.parse(Decimals.full(found.get(i))).subtract(expected.get(i));
      t.requireClose(
          "the relative error in " + name,
          Rationals.toDouble(error.divide(expected.get(i).abs().add(scale))),
          0,
          tolerance);
    }
  }
}
