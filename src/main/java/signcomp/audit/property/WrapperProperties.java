package signcomp.audit.property;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hipparchus.fraction.BigFraction;
import signcomp.audit.property.RandomPlant.Family;
import signcomp.audit.property.RandomPlant.Strength;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Surd;
import signcomp.number.Vector;
import signcomp.paper.Adaptation;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Inequality;
import signcomp.paper.InputMap;
import signcomp.paper.Mismatch;
import signcomp.paper.Remark1;
import signcomp.paper.Signs;
import signcomp.paper.WrappedControl;

/** The plant (1), the nominal controller (4), the wrapper (8) and Remark 1, at one state. */
class WrapperProperties extends TheoryProperties {
  /**
   * q = −K·σ, p = P·σ and W = σᵀQσ, with λ ≤ λ_min(Q). K is arbitrary, since (14) does not need a
   * stable loop.
   */
  record LinearDesign(
      Matrix<Surd> b0,
      Matrix<Surd> k,
      Matrix<Surd> p,
      Surd normP,
      Matrix<Surd> q,
      Surd lambda,
      Surd deltaBar,
      Vector<Surd> sigma) {
    /** (14) with the remark's c_M, as computed from this λ_min(Q). */
    Inequality<Surd> assumption3(Surd lambdaMinQ) {
      Surd cM = Remark1.linear(k, p, b0, deltaBar, normP, lambdaMinQ);
      Surd w = sigma.dot(q.times(sigma));
      Vector<Surd> psi = Mismatch.psi(p.times(sigma), k.times(sigma).scale(R.of(-1)), b0, deltaBar);
      return Inequality.atMost("(14)", R, Mismatch.total(psi), R.multiply(cM, w));
    }
  }

  @Property(tries = 60)
  @Tests(entry = "eq-5", that = "B0·B0⁺ = I, and (4) turns (1) into (5)")
  void nominalControlGivesTheNominalLoop(@ForAll("anyPlant") PlantAtState x) {
    ClosedLoop<Surd> loop = x.loop;
    Matrix<Surd> b0 = loop.inputMap().b0();
    Vector<Surd> f1 = loop.f1();
    Vector<Surd> rate = loop.plant().rate(Signs.identity(b0.columnCount()).in(R), loop.q());

    thenEqual("B0·B0⁺·f1 is f1", b0.times(InputMap.moorePenrose(b0).nominalControl(f1)), f1);
    thenEqual("(1) under (4) is (5)", rate, f1.add(loop.delta().times(f1)).add(loop.phi()));
    coversEveryKind(x);
  }

  @Property(tries = 60)
  @Tests(entry = "wrapped-magnitude", that = "(8) keeps |q_i|, and a correct sign cancels")
  void theWrapperChangesOnlySigns(
      @ForAll("size") int m,
      @ForAll("signed") Cycle<BigFraction> commands,
      @ForAll("signs") Cycle<Integer> signs) {
    Vector<Surd> q = vector(R, commands, m);
    Vector<Surd> n = new Signs(signs.take(m)).in(R);
    Vector<Surd> u = WrappedControl.u(n, q);

    thenEqual("|u_i| is |q_i|", u.map(R, R::abs), q.map(R, R::abs));
    thenEqual("N·u is q", n.diagonalTimes(u), q);
    covers("a reversed channel among 128", m == LARGEST && signs.values().contains(-1));
  }

  @Property(tries = 60)
  @Tests(entry = "nominal-recovery", that = "(13) equals (5) when S·N = I")
  void correctSignsRecoverTheNominalLoop(@ForAll("anyPlant") PlantAtState x) {
    ClosedLoop<Surd> loop = x.loop;

    thenEqual("(13) is (5)", loop.sigmaRate(x.s, x.s), loop.plant().nominalRate(loop.f1()));
    covers("a reversed channel", R.isLess(x.s.min(), R.zero()));
    coversEveryKind(x);
  }

  @Property(tries = 30)
  @Tests(entry = "equilibria", that = "σ, ν and θ rest at the origin")
  void theOriginIsAtRestForEveryTheta(
      @ForAll("smoothPlant") RandomPlant plant,
      @ForAll("positive") BigFraction t,
      @ForAll("signs") Cycle<Integer> signs,
      @ForAll("positives") Cycle<BigFraction> gamma) {
    ClosedLoop<Surd> origin = plant.at(R, plant.values(R, t, Q.zero()));
    Vector<Surd> s = new Signs(signs.take(plant.inputs)).in(R);
    Vector<Surd> thetaRate = Adaptation.vector(vector(R, gamma, plant.inputs), origin.psi());

    for (Vector<Surd> rate : List.of(origin.sigmaRate(s, s), origin.f2(), thetaRate)) {
      thenEqual("a rate at the origin", rate, rate.scale(R.zero()));
    }
    thenEqual("(12) at the origin", R, Adaptation.scalar(R.one(), origin.psi()), R.zero());
    coversFamilies(plant, Family.NONLINEAR, Family.INTEGRAL_ACTION);
  }

  @Property(tries = 60)
  @Tests(entry = "remark-1", that = "a_M + δ̄·b_M is Ψ/W when a_M and b_M are the least")
  void boundsOnTheTwoSumsGiveCm(@ForAll("anyPlant") PlantAtState x) {
    ClosedLoop<Surd> loop = x.loop;
    Vector<Surd> p = loop.lyapunov().p();
    Vector<Surd> sizes = loop.q().map(R, q -> R.divide(R.abs(q), x.w));
    Matrix<Surd> columns = loop.inputMap().b0().transpose();
    Surd aM = sizes.dot(columns.times(p).map(R, R::abs));
    Surd bM = sizes.dot(new Vector<>(R, Lists.map(columns.rows(), Vector::norm)).scale(p.norm()));

    // Where p = 0 this c_M is 0, which Assumption3 would refuse.
    Surd bound = R.multiply(Remark1.fromParts(R, aM, bM, loop.deltaBar()), x.w);
    then(Inequality.atMost("(14)", R, loop.totalPsi(), bound));
    expectEqual("Ψ is c_M·W", R, loop.totalPsi(), bound);
    coversEveryKind(x);
  }

  @Property(tries = 120)
  @Tests(entry = "remark-1", that = "the linear formula gives (14) for random K, P, Q and B0")
  void theLinearFormulaGivesCm(@ForAll("linear") LinearDesign design) {
    Inequality<Surd> bound = design.assumption3(design.lambda());

    then(bound);
    boolean attained = !R.isLess(bound.left(), bound.right());
    covers("the bound attained", attained && R.isLess(R.zero(), bound.left()));
    covers("n = 5", design.b0().rowCount() == 5);
    covers("m = 8", design.b0().columnCount() == 8);
    covers("δ̄ > 0", R.isLess(R.zero(), design.deltaBar()));
  }

  @Property(tries = 20)
  @Tests(entry = "remark-1", without = "the least eigenvalue of Q")
  void twiceTheEigenvalueGivesTooSmallACm(@ForAll("linear") LinearDesign design) {
    then(design.assumption3(R.multiply(R.of(2), design.lambda())));
  }

  @Property(tries = 30)
  @Tests(entry = "remark-1-homogeneous", that = "Ψ/W is bounded, and constant along each ray")
  void psiOverWIsConstantAlongRays(
      @ForAll("slidingMode") RandomPlant plant, @ForAll("dilation") BigFraction scale) {
    Surd ratio = psiOverW(plant, Q.one());

    thenEqual("Ψ/W after a dilation", R, psiOverW(plant, scale), ratio);
    expect("Ψ/W is at most c_M", !R.isLess(R.of(plant.cM), ratio));
    covers("δ̄ > 0", !plant.deltaBar.is(0));
    covers("m > n", plant.inputs > plant.start.size());
  }

  /** P = I + xxᵀ has the norm 1 + ‖x‖², and Q = λ·(I + yyᵀ) has no eigenvalue below λ. */
  @Provide
  Arbitrary<LinearDesign> linear() {
    Arbitrary<Matrix<BigFraction>> inputs = RandomMatrices.fullRowRank(RandomPlant.MOST_INPUTS);
    Arbitrary<Surd> least = positive().map(R::of);
    Arbitrary<Surd> bounds = among("0", "0.5", "2").map(R::of);
    return Combinators.combine(inputs, signed(), sparse(), sparse(), least, bounds, signed())
        .as(
            (b0, gains, xs, ys, lambda, deltaBar, state) -> {
              int n = b0.rowCount();
              Vector<Surd> x = vector(R, xs, n);
              Vector<Surd> y = vector(R, ys, n);
              Matrix<Surd> k = matrix(R, gains, b0.columnCount(), n);
              Matrix<Surd> p = Matrix.identity(R, n).add(RandomMatrices.outer(x, x));
              Matrix<Surd> q = Matrix.identity(R, n).add(RandomMatrices.outer(y, y)).scale(lambda);
              Surd normP = R.add(R.one(), x.dot(x));
              return new LinearDesign(
                  b0.map(R, R::of), k, p, normP, q, lambda, deltaBar, vector(R, state, n));
            });
  }

  @Provide
  Arbitrary<RandomPlant> slidingMode() {
    return RandomPlant.any(Strength.STRONG, Family.SLIDING_MODE);
  }

  @Provide
  Arbitrary<BigFraction> dilation() {
    return among("2", "0.5", "1e6", "1e-9");
  }

  private static Surd psiOverW(RandomPlant plant, BigFraction scale) {
    Map<String, Surd> values = plant.values(R, Q.zero(), scale);
    return R.divide(plant.at(R, values).totalPsi(), plant.w.evaluate(R, values));
  }
}
