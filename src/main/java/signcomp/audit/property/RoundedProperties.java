package signcomp.audit.property;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import signcomp.audit.property.PropertyResult.Precision;
import signcomp.audit.property.RandomPlant.Family;
import signcomp.expression.Expr;
import signcomp.expression.Tape;
import signcomp.io.Decimals;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Rationals;
import signcomp.number.Surd;
import signcomp.number.Vector;
import signcomp.paper.Adaptation;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Dissipation;
import signcomp.paper.Inequality;
import signcomp.paper.InputMap;
import signcomp.paper.Lyapunov;
import signcomp.paper.ShiftedThresholds;
import signcomp.paper.Signs;
import signcomp.paper.Storage;
import signcomp.paper.TailShift;
import signcomp.paper.Thresholds;

/**
 * The equations in floating point: against their exact values, and at the limits of a scenario,
 * with n and m up to 128 and cells up to 2^62.
 */
class RoundedProperties extends TheoryProperties {
  /** Every ψ_i, V̇, a tail shift and the threshold Θ_37. */
  private record Equations(
      RandomPlant plant, Signs n, Thresholds<BigFraction> cells, TailShift<BigFraction> rule) {
    <T> List<T> at(Arithmetic<T> a, Map<String, T> values) {
      ClosedLoop<T> loop = plant.at(a, values);
      T gamma = a.of(cells.gamma());
      Thresholds<T> own = new Thresholds<>(a, gamma, a.of(cells.lambda0()), a.of(cells.r()));
      TailShift<T> ownRule = new TailShift<>(a, a.of(rule.cM()), a.of(rule.epsilon()));
      T shift = ownRule.amount(a.zero(), gamma, loop.lyapunov().v(), own.at(1));
      T vRate = loop.vRate(Signs.identity(n.size()).in(a), n.in(a));
      return Lists.concat(loop.psi().entries(), List.of(vRate, shift, own.at(37)));
    }

    <T> List<T> in(Arithmetic<T> a) {
      return at(a, plant.values(a, Q.one(), Q.one()));
    }
  }

  /**
   * A loop of any size at one state, in doubles, since exact products of large matrices take
   * seconds. B0 is [D E] with its columns reversed, for a diagonal D, and Δ is the worst for one
   * channel.
   *
   * @param entries fill D and the vectors
   * @param spare fills E
   */
  record WideLoop(
      int n, int m, int channel, double deltaBar, Cycle<Double> entries, Cycle<BigFraction> spare) {
    ClosedLoop<Double> loop() {
      Matrix<Double> e = matrix(D, spare, n, m);
      Matrix.Entry<Double> d = (i, j) -> i + j == m - 1 ? entries.get(i) : 0.0;
      InputMap<Double> b0 =
          InputMap.of(
              Matrix.generate(D, n, m, (i, j) -> j < m - n ? e.get(i, j) : d.at(i, j)),
              Matrix.generate(D, m, n, (j, i) -> i + j == m - 1 ? 1 / entries.get(i) : 0.0));
      Lyapunov<Double> v = new Lyapunov<>(1.0, part(1), part(5));
      var loop = new ClosedLoop<>(b0, Matrix.zero(D, n, n), deltaBar, part(2), part(3), part(4), v);
      return RandomMatrices.worstFor(channel, loop);
    }

    private Vector<Double> part(int offset) {
      return Vector.generate(D, n, i -> entries.get(offset + 2 * i));
    }
  }

  @Override
  Precision precision() {
    return Precision.ROUNDED;
  }

  @Property(tries = 25)
  @Tests(entry = "arithmetics-agree", that = "doubles to 1e-10, 30 digits to 1e-24, trees exactly")
  void everyArithmeticAgrees(
      @ForAll("smoothPlant") RandomPlant plant,
      @ForAll("signs") Cycle<Integer> n,
      @ForAll("thresholds") Thresholds<BigFraction> cells,
      @ForAll("rule") TailShift<BigFraction> rule) {
    Equations equations = new Equations(plant, new Signs(n.take(plant.inputs)), cells, rule);
    Map<String, Surd> start = plant.values(R, Q.one(), Q.one());
    List<Surd> exact = equations.in(R);
    Map<String, Expr> symbols = Maps.transformEntries(start, (name, x) -> Expr.variable(name));
    Tape traced = Tape.of(equations.at(E, symbols));
    // A sum can cancel, so its error is measured against the size of the terms of V̇.
    Surd scale = R.add(plant.at(R, start).totalPsi(), plant.w.evaluate(R, start));

    thenEqual("the tree", new Vector<>(R, traced.evaluate(R, start)), new Vector<>(R, exact));
    thenWithin(1e-10, equations.in(D), exact, scale);
    thenWithin(1e-24, equations.in(new ApfloatArithmetic(30)), exact, scale);
    covers("δ̄ > 0", !plant.deltaBar.is(0));
    coversFamilies(plant, Family.NONLINEAR, Family.INTEGRAL_ACTION);
  }

  @Property(tries = 8)
  @Tests(entry = "channel-bound", that = "the worst Δ attains (9), for n and m up to 128")
  void psiIsTheLargestShare(@ForAll("wide") WideLoop x) {
    Inequality<Double> bound = Dissipation.channel(x.loop(), x.channel());

    thenClose("the largest share is ψ_i", bound.left(), bound.right(), bound.right());
    covers("n = 128 with δ̄ > 0", x.n() == LARGEST && x.deltaBar() > 0);
  }

  /** W is the largest that (6) allows. */
  @Property(tries = 5)
  @Tests(
      entry = {"eq-5", "nominal-recovery", "eq-15", "eq-16"},
      that = "(5), (15) and (16), for n and m up to 128")
  void theRateOfVKeepsItsBounds(
      @ForAll("wide") WideLoop x,
      @ForAll("signs") Cycle<Integer> signs,
      @ForAll("signs") Cycle<Integer> guess) {
    ClosedLoop<Double> loop = x.loop();
    Vector<Double> s = new Signs(signs.take(x.m())).in(D);
    Vector<Double> n = new Signs(guess.take(x.m())).in(D);
    Vector<Double> nominal = loop.f1().add(loop.delta().times(loop.f1())).add(loop.phi());
    double w = -loop.lyapunov().p().dot(nominal) - loop.lyapunov().gradientNu().dot(loop.f2());
    double scale = loop.totalPsi();

    thenClose("(13) is (5)", loop.sigmaRate(s, s).subtract(nominal).norm(), 0, 1 + nominal.norm());
    thenClose("the nominal rate of V", loop.nominalVRate(), -w, scale + Math.abs(w));
    Inequality<Double> first = Dissipation.wrongChannels(loop.vRate(s, n), w, loop.psi(), s, n);
    thenNearly(first, scale);
    thenNearly(Dissipation.anySigns(D, first.right(), w, scale), scale);
    covers("n = 128 with wrong signs", x.n() == LARGEST && !n.equals(s));
  }

  @Property(tries = 60)
  @Tests(
      entry = {"eq-22", "eq-31"},
      that = "(11) and (12) spend exactly Ψ/c_M, for m up to 128")
  void thetaSpendsPsi(
      @ForAll("size") int m,
      @ForAll("positives") Cycle<BigFraction> gains,
      @ForAll("positives") Cycle<BigFraction> mismatch) {
    Vector<Double> gamma = vector(D, gains, m);
    Vector<Double> psi = vector(D, mismatch, m);
    double total = psi.entries().stream().mapToDouble(Double::doubleValue).sum();
    double spent = Storage.value(0.0, 2.0, Adaptation.vector(gamma, psi), gamma);

    thenClose("(22)", spent, total / 2, total);
    thenClose("(12)", Adaptation.scalar(gamma.get(0), psi), gamma.get(0) * total, total);
    covers("m = 128", m == LARGEST);
  }

  /** With r − 1 = 1e-17, even cell 2^62 has a length that 60 digits can hold. */
  @Property(tries = 20)
  @Tests(
      entry = {"thresholds", "eq-20", "eq-25"},
      that = "(19), (20) and (25) in 60 digits, for cells up to 2^62")
  void lateCellsBehaveLikeEarlyOnes(
      @ForAll("cell") long cell, @ForAll("positive") BigFraction gamma) {
    ApfloatArithmetic a = new ApfloatArithmetic(60);
    long k = Math.min(cell, LAST_CELL - 2);
    var cells = new Thresholds<>(a, a.of(gamma), a.one(), a.of("1.00000000000000001"));
    double lambda = StrictMath.exp((double) k * 1e-17);
    Apfloat length = a.subtract(cells.at(k + 1), cells.at(k));
    Apfloat theta = a.add(cells.at(k), a.divide(length, a.of(2)));
    TailShift<Apfloat> rule = new TailShift<>(a, a.one(), a.one());
    Apfloat left =
        rule.apply(ShiftedThresholds.of(cells), k, theta, cells.lambda(k)).residual(k, theta);

    thenClose("λ_k", cells.lambda(k).doubleValue(), lambda, lambda);
    thenClose("(19)", a.divide(length, cells.gamma()).doubleValue(), lambda, lambda);
    thenClose("(25)", left.doubleValue(), lambda + 1, lambda);
    then("θ is in cell k", cells.cell(theta) == k);
    covers("k > 2^61", k > LAST_CELL / 2);
  }

  @Provide
  Arbitrary<WideLoop> wide() {
    Arbitrary<Cycle<Double>> entries = cycle(Arbitraries.of(1.0, -1.0, 0.5, -3.0, 0.7));
    Arbitrary<Double> bounds = Arbitraries.of(0.5, 0.25, 0.0);
    return Combinators.combine(size(), size(), integers(0, LARGEST - 1), bounds, entries, sparse())
        .as(
            (one, other, index, deltaBar, filled, spare) -> {
              int n = Math.min(one, other);
              int m = Math.max(one, other);
              return new WideLoop(n, m, m - 1 - index % n, deltaBar, filled, spare);
            });
  }

  private static void thenWithin(
      double tolerance, List<? extends Number> found, List<Surd> exact, Surd scale) {
    for (int i = 0; i < exact.size(); i++) {
      BigFraction expected = exact.get(i).approximate(120);
      BigFraction error = Rationals.parse(Decimals.full(found.get(i))).subtract(expected).abs();
      double relative = Rationals.toDouble(error.divide(expected.abs().add(scale.approximate(8))));
      then("the relative error " + relative + " is within " + tolerance, relative <= tolerance);
    }
  }
}
