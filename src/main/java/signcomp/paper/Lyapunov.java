package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Vector;

/**
 * The nominal Lyapunov quantities of Assumption 1 at one state.
 *
 * @param v the value of V
 * @param p (7): the gradient of V in σ
 * @param gradientNu the gradient of V in ν; empty for a static controller
 */
public record Lyapunov<T>(T v, Vector<T> p, Vector<T> gradientNu) {
  /** V̇ = pᵀσ̇ + ∇_νVᵀν̇. */
  @SideEffectFree
  public T rate(Vector<T> sigmaRate, Vector<T> nuRate) {
    return p.arithmetic().add(p.dot(sigmaRate), gradientNu.dot(nuRate));
  }
}
