package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/** Equations (15) and (16): bounds on V̇ that follow from (3) and (6). */
public final class Dissipation {
  private Dissipation() {}

  /** The step behind (15): |q_i·pᵀ(I + Δ)·b_i| ≤ ψ_i. */
  @SideEffectFree
  public static <T> Inequality<T> channel(ClosedLoop<T> loop, int i) {
    Arithmetic<T> a = loop.arithmetic();
    Vector<T> bi = loop.plant().b0().column(i);
    Matrix<T> gain = loop.plant().uncertainGain();
    Vector<T> column = Vector.generate(a, bi.size(), row -> bi.dot(gain.row(row)));
    T share = a.multiply(loop.q().get(i), loop.lyapunov().p().dot(column));
    return Inequality.atMost("channel bound", a, a.abs(share), loop.psi().get(i));
  }

  /** (15), first part: V̇ ≤ −W + 2·Σψ_i over the channels with s_i·N_i = −1. */
  @SideEffectFree
  public static <T> Inequality<T> wrongChannels(
      T vRate, T w, Vector<T> psi, Vector<T> s, Vector<T> n) {
    Arithmetic<T> a = psi.arithmetic();
    // 1 − s_i·N_i is 2 on a wrong channel and 0 on a correct one.
    Vector<T> weights = Vector.filled(a, psi.size(), a.one()).subtract(s.diagonalTimes(n));
    return Inequality.atMost("(15)", a, vRate, a.subtract(weights.dot(psi), w));
  }

  /** (15), second part: V̇ ≤ −W + 2Ψ, whatever the signs. */
  @SideEffectFree
  public static <T> Inequality<T> anySigns(Arithmetic<T> a, T vRate, T w, T totalPsi) {
    return Inequality.atMost("(15)", a, vRate, a.subtract(a.multiply(a.of(2), totalPsi), w));
  }

  /** (16): V̇ ≤ −W, when S·N = I. */
  @SideEffectFree
  public static <T> Inequality<T> correctSigns(Arithmetic<T> a, T vRate, T w) {
    return Inequality.atMost("(16)", a, vRate, a.negate(w));
  }
}
