package signcomp.extension;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.Signs;

/**
 * Guesses S from the patterns that failed, by recursive least squares. Over a stretch under one
 * pattern, ΔV ≈ Σ s_i·N_i·∫q_i·pᵀb_i + d·∫Ψ, where d stands for the drift. No theorem rests on this
 * class; specs/coordinated.md gives its steps for other implementations.
 *
 * @param mean the estimate of (s_1, …, s_m, d)
 * @param activity the size of each regressor in the last stretch
 * @param failed the last patterns that failed, at most m and the newest last
 * @param vAtSwitch V at the last switch
 */
record SignEstimator<T>(
    Vector<T> mean, Matrix<T> covariance, Vector<T> activity, List<Signs> failed, T vAtSwitch) {
  private static final String DRIFT_VARIANCE = "0.05";
  private static final String MISFIT_VARIANCE = "0.001";
  private static final String FORGETTING = "0.01";

  /** Once V has halved, a failure more likely comes from a new S. */
  private static final String FORGETTING_AFTER_PROGRESS = "0.5";

  /** Symmetric plants give exact ties, which rounding must not decide. */
  private static final String TIE = "1e-6";

  @SideEffectFree
  SignEstimator {}

  @SideEffectFree
  static <T> SignEstimator<T> start(Arithmetic<T> a, int m, T v) {
    Vector<T> zero = Vector.filled(a, m + 1, a.zero());
    return new SignEstimator<>(zero, prior(a, m), zero, List.of(), v);
  }

  /**
   * Learns from a stretch in which pattern n took V from {@code from} to {@code to}.
   *
   * @param sums ∫Ψ, then each ∫q_i·pᵀb_i; they and the change of V are not all 0
   */
  @SideEffectFree
  SignEstimator<T> afterFailure(Signs n, T from, T to, Vector<T> sums) {
    Arithmetic<T> a = mean.arithmetic();
    int m = n.size();
    T change = a.subtract(to, from);
    T scale = a.max(sums.get(0), a.abs(change));
    Vector<T> regressors =
        Vector.generate(
            a, m + 1, i -> i < m ? a.multiply(a.of(n.get(i)), sums.get(i + 1)) : sums.get(0));
    Vector<T> x = regressors.map(a, entry -> a.divide(entry, scale));

    boolean progress = a.isLess(from, a.divide(vAtSwitch, a.of(2)));
    T f = a.of(progress ? FORGETTING_AFTER_PROGRESS : FORGETTING);
    Matrix<T> c = covariance.scale(a.subtract(a.one(), f)).add(prior(a, m).scale(f));
    Vector<T> cx = c.times(x);
    Vector<T> gain = cx.scale(a.divide(a.one(), a.add(x.dot(cx), a.of(MISFIT_VARIANCE))));
    T misfit = a.subtract(a.divide(change, scale), x.dot(mean));

    int kept = progress ? 0 : Math.min(failed.size(), m - 1);
    return new SignEstimator<>(
        mean.add(gain.scale(misfit)),
        c.subtract(Matrix.generate(a, m + 1, m + 1, (i, j) -> a.multiply(gain.get(i), cx.get(j)))),
        x.map(a, entry -> a.abs(entry)),
        Lists.generate(kept + 1, j -> j < kept ? failed.get(failed.size() - kept + j) : n),
        to);
  }

  /**
   * The signs of the estimate. If those have just failed, one is flipped: that with the most
   * variance times activity, among the flips that have not. With m patterns on file, one has not.
   */
  @SideEffectFree
  Signs proposal() {
    Arithmetic<T> a = mean.arithmetic();
    Signs last = failed.get(failed.size() - 1);
    T tie = a.of(TIE);
    Signs estimate = last;
    for (int i = 0; i < last.size(); i++) {
      if (a.isLess(a.multiply(a.of(last.get(i)), mean.get(i)), a.negate(tie))) {
        estimate = flipped(estimate, i);
      }
    }
    if (!failed.contains(estimate)) {
      return estimate;
    }
    Signs best = estimate;
    T toBeat = a.of(-1);
    for (int i = 0; i < last.size(); i++) {
      T doubt = a.multiply(covariance.get(i, i), activity.get(i));
      if (a.isLess(toBeat, doubt) && !failed.contains(flipped(estimate, i))) {
        best = flipped(estimate, i);
        toBeat = a.multiply(doubt, a.add(a.one(), tie));
      }
    }
    return best;
  }

  @SideEffectFree
  private static Signs flipped(Signs n, int channel) {
    return new Signs(Lists.generate(n.size(), i -> i == channel ? -n.get(i) : n.get(i)));
  }

  @SideEffectFree
  private static <T> Matrix<T> prior(Arithmetic<T> a, int m) {
    return Matrix.generate(
        a, m + 1, m + 1, (i, j) -> i != j ? a.zero() : i < m ? a.one() : a.of(DRIFT_VARIANCE));
  }
}
