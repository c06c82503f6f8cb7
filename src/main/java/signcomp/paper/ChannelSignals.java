package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/**
 * What the controller knows about each input channel at one state.
 *
 * @param psi (9): every ψ_i
 * @param effect every q_i·pᵀb_i, which is what channel i adds to V̇ when its sign is right and Δ =
 *     0
 */
public record ChannelSignals<T>(Vector<T> psi, Vector<T> effect) {
  @SideEffectFree
  public ChannelSignals {}

  /** From p and q of (7). */
  @SideEffectFree
  public static <T> ChannelSignals<T> of(Vector<T> p, Vector<T> q, Matrix<T> b0, T deltaBar) {
    return new ChannelSignals<>(Mismatch.psi(p, q, b0, deltaBar), effects(p, q, b0));
  }

  /** Every q_i·pᵀb_i. */
  @SideEffectFree
  public static <T> Vector<T> effects(Vector<T> p, Vector<T> q, Matrix<T> b0) {
    return q.diagonalTimes(b0.transpose().times(p));
  }
}
