package signcomp.proof;

import static signcomp.proof.GoalScope.EACH_CHANNEL;
import static signcomp.proof.GoalScope.SMALL_MATRICES;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import signcomp.expression.Expr;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.InputMap;
import signcomp.paper.Lyapunov;
import signcomp.paper.WrappedControl;

/** Identities of the closed loop (13): what the wrapper changes, and how the rate of V splits. */
final class LoopGoals extends GoalSet {
  static final int MAX_STATES = 4;
  static final int MAX_INPUTS = 5;

  LoopGoals() {
    super(TraceSize.SOLVED);
  }

  @Override
  void write() {
    Expr u = WrappedControl.u(vector(real("N")), vector(real("q"))).get(0);
    goal("wrapped-magnitude", EACH_CHANNEL, "wrapped-magnitude", "nominal-recovery")
        .step("(8) keeps |q_i|, and a correct sign cancels")
        .given(isSign("N"))
        .shows("abs(#1) = abs(q); N*#1 = q", u);

    goal("nominal-recovery", SMALL_MATRICES, "nominal-recovery")
        .step("(13) is (5) with f1 replaced by B0·S·N·q")
        .shows(atEverySmallSize(LoopGoals::recovery));

    goal("share-splits", SMALL_MATRICES, "channel-bound")
        .step("pᵀ(I + Δ)b = pᵀb + pᵀΔb")
        .shows(atEverySmallSize(LoopGoals::shareSplits));

    goal("rate-splits", SMALL_MATRICES, "eq-15", "eq-16", "finding-t3")
        .step("the rate of V is the nominal one plus Σ(s_i·N_i − 1)·share_i")
        .shows(atEverySmallSize(LoopGoals::rateSplits));
  }

  /** A loop in which everything not given is free. */
  static ClosedLoop<Expr> loop(
      Matrix<Expr> b0, Matrix<Expr> inverse, Matrix<Expr> delta, Vector<Expr> p) {
    Lyapunov<Expr> v = new Lyapunov<>(V, p, vector("gradient_nu", 1));
    Vector<Expr> phi = vector("phi", p.size());
    Vector<Expr> f1 = vector("f1", p.size());
    return new ClosedLoop<>(
        InputMap.of(b0, inverse), delta, DELTA_BAR, phi, f1, vector("f2", 1), v);
  }

  /** Σ(s_i·N_i − 1)·share_i: what wrong signs add to the nominal rate of V. */
  static Expr excess(Vector<Expr> s, Vector<Expr> n, Vector<Expr> shares) {
    return s.diagonalTimes(n).subtract(Vector.filled(A, s.size(), ONE)).dot(shares);
  }

  private static Formula atEverySmallSize(Function<ClosedLoop<Expr>, Formula> identity) {
    List<Formula> cases = new ArrayList<>();
    for (int n = 1; n <= MAX_STATES; n++) {
      for (int m = n; m <= MAX_INPUTS; m++) {
        Matrix<Expr> delta = matrix("Delta", n, n);
        cases.add(
            identity.apply(
                loop(matrix("B0", n, m), matrix("inverse", m, n), delta, vector("p", n))));
      }
    }
    return new Formula.All(cases);
  }

  private static Formula recovery(ClosedLoop<Expr> loop) {
    Vector<Expr> s = vector("s", loop.q().size());
    Vector<Expr> n = vector("N", s.size());
    Vector<Expr> f1 = loop.inputMap().b0().times(s.diagonalTimes(n).diagonalTimes(loop.q()));
    return equalVectors(loop.sigmaRate(s, n), loop.plant().nominalRate(f1));
  }

  private static Formula shareSplits(ClosedLoop<Expr> loop) {
    Vector<Expr> p = loop.lyapunov().p();
    List<Vector<Expr>> columns = loop.inputMap().b0().transpose().rows();
    Matrix<Expr> delta = loop.delta();
    List<Expr> split = Lists.map(columns, b -> p.dot(b).plus(p.dot(delta.times(b))));
    return equalVectors(loop.plant().inputMatrix().transpose().times(p), new Vector<>(A, split));
  }

  private static Formula rateSplits(ClosedLoop<Expr> loop) {
    Vector<Expr> s = vector("s", loop.q().size());
    Vector<Expr> n = vector("N", s.size());
    Lyapunov<Expr> v = loop.lyapunov();
    Vector<Expr> shares =
        loop.q().diagonalTimes(loop.plant().inputMatrix().transpose().times(v.p()));
    // The same loop with f1 = B0·q, which is what B0·B0⁺ = I says.
    Vector<Expr> f1 = loop.inputMap().b0().times(loop.q());
    ClosedLoop<Expr> nominal =
        new ClosedLoop<>(loop.inputMap(), loop.delta(), DELTA_BAR, loop.phi(), f1, loop.f2(), v);
    return Formula.equal(loop.vRate(s, n), nominal.nominalVRate().plus(excess(s, n, shares)));
  }

  private static Formula equalVectors(Vector<Expr> x, Vector<Expr> y) {
    return new Formula.All(
        IntStream.range(0, x.size()).mapToObj(i -> Formula.equal(x.get(i), y.get(i))).toList());
  }
}
