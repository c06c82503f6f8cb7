package signcomp.audit.property;

import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Surd;
import signcomp.number.SurdArithmetic;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Inequality;
import signcomp.paper.Mismatch;
import signcomp.paper.Remark1;

/** Remark 1's ways to find c_M, in exact arithmetic. */
public final class DominanceConstants {
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;
  private static final SurdArithmetic A = SurdArithmetic.INSTANCE;
  private static final String ATTAINED = "the bound attained";

  /** c_M = a_M + δ̄·b_M. */
  public static final RandomProperty FROM_PARTS =
      RandomProperty.exact(
          "remark-1-parts",
          "a_M + δ̄·b_M is Ψ/W when a_M and b_M are the least",
          100,
          Point.EVERY_KIND,
          DominanceConstants::fromParts);

  /** The formula for linear control. */
  public static final RandomProperty LINEAR =
      RandomProperty.exact(
          "remark-1-linear",
          "the linear formula gives (14) for random K, P, Q and B0",
          200,
          List.of(ATTAINED, Plants.FIVE_STATES, Plants.EIGHT_INPUTS, Plants.UNCERTAIN),
          t -> linear(t, 1));

  /** The same with twice λ_min(Q). */
  public static final Necessity LINEAR_NEEDS_EIGENVALUE =
      LINEAR.without("the least eigenvalue of Q", t -> linear(t, 2));

  /** The compactness argument. */
  public static final RandomProperty HOMOGENEOUS =
      RandomProperty.exact(
          "remark-1-homogeneous",
          "Ψ/W is bounded, and constant along each ray",
          40,
          List.of(Plants.UNCERTAIN, Plants.REDUNDANT),
          DominanceConstants::homogeneous);

  private DominanceConstants() {}

  private static void fromParts(Trial t) {
    Point point = Point.draw(t, Shape.ANY);
    ClosedLoop<Surd> loop = point.loop();
    Vector<Surd> p = loop.lyapunov().p();
    Vector<Surd> sizes = loop.q().map(A, x -> A.divide(A.abs(x), point.w()));
    List<Vector<Surd>> columns = loop.inputMap().b0().transpose().rows();
    Surd aM = sizes.dot(new Vector<>(A, Lists.map(columns, b -> A.abs(p.dot(b)))));
    Surd bM = A.multiply(p.norm(), sizes.dot(new Vector<>(A, Lists.map(columns, b -> b.norm()))));
    Inequality<Surd> bound =
        Inequality.atMost(
            "(14)",
            A,
            loop.totalPsi(),
            A.multiply(Remark1.fromParts(A, aM, bM, loop.deltaBar()), point.w()));
    t.require(bound);
    t.also(() -> t.requireEqual("Ψ is c_M·W", A, bound.left(), bound.right()));
  }

  /** K is arbitrary, since (14) does not need the loop to be stable. */
  private static void linear(Trial t, int overstatement) {
    int n = t.integer("n", 1, 5);
    int m = n + t.integer("spare inputs", 0, 8 - n);
    Matrix<Surd> b0 = t.note("B0", exact(RandomMatrices.fullRowRank(t, n, m)));
    Matrix<Surd> k =
        t.note("K", exact(RandomMatrices.sparse(t, "K", m, n).scale(t.positive("gain"))));
    Matrix<BigFraction> p = t.note("P", RandomMatrices.aboveIdentity(t, "P", n));
    BigFraction least = t.positive("least eigenvalue");
    Matrix<Surd> q = t.note("Q", exact(RandomMatrices.aboveIdentity(t, "Q", n).scale(least)));
    Surd deltaBar = A.of(t.note("delta_bar", t.among("delta_bar", "0", "0.5", "2")));
    Vector<Surd> sigma =
        t.note("sigma", new Vector<>(A, Trial.list(n, i -> A.of(t.signed("sigma[" + i + "]")))));
    BigFraction normP = Vector.generate(Q, n, i -> p.get(i, i)).sum().subtract(n - 1);

    Surd cM =
        Remark1.linear(k, exact(p), b0, deltaBar, A.of(normP), A.of(least.multiply(overstatement)));
    Surd psi =
        Mismatch.total(
            Mismatch.psi(exact(p).times(sigma), k.times(sigma).scale(A.of(-1)), b0, deltaBar));
    Surd bound = A.multiply(cM, sigma.dot(q.times(sigma)));
    t.require(Inequality.atMost("(14)", A, psi, bound));
    t.reached(ATTAINED, A.isLess(A.zero(), psi) && !A.isLess(psi, bound));
    t.reached(Plants.FIVE_STATES, n == 5);
    t.reached(Plants.EIGHT_INPUTS, m == 8);
    t.reached(Plants.UNCERTAIN, A.isLess(A.zero(), deltaBar));
  }

  private static void homogeneous(Trial t) {
    RandomPlant plant = Plants.draw(t, Shape.ANY.with(Family.SLIDING_MODE));
    Surd ratio = ratio(plant, Q.one());
    t.also(() -> t.require(Inequality.atMost("Ψ/W", A, ratio, A.of(plant.cM()))));
    BigFraction scale = t.note("dilation", t.among("dilation", "2", "0.5", "1e6", "1e-9"));
    t.requireEqual("Ψ/W after a dilation", A, ratio(plant, scale), ratio);
  }

  private static Surd ratio(RandomPlant plant, BigFraction scale) {
    Map<String, Surd> values = plant.values(A, Q.zero(), scale);
    return A.divide(plant.at(A, values).totalPsi(), plant.w().evaluate(A, values));
  }

  private static Matrix<Surd> exact(Matrix<BigFraction> matrix) {
    return matrix.map(A, x -> A.of(x));
  }
}
