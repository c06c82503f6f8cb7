package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/**
 * Equations (7) and (13): the wrapped loop at one state and time. Sign matrices are passed as their
 * diagonals ({@link Signs#in}), so that a trace can leave them symbolic. θ̇ comes from {@link
 * Scheduler#thetaRate}.
 *
 * @param inputMap B0 and its right inverse
 * @param delta the uncertainty Δ
 * @param deltaBar its bound δ̄
 * @param phi the perturbation φ
 * @param f1 the nominal law (4), of size n
 * @param q the nominal control (7), of size m, with B0·q = f1
 * @param f2 ν̇ in (4), (5) and (13); empty for a static controller
 * @param lyapunov V and its gradient
 */
public record ClosedLoop<T>(
    InputMap<T> inputMap,
    Matrix<T> delta,
    T deltaBar,
    Vector<T> phi,
    Vector<T> f1,
    Vector<T> q,
    Vector<T> f2,
    Lyapunov<T> lyapunov) {
  /** Throws {@link IllegalArgumentException} if the sizes do not fit. */
  @SideEffectFree
  public ClosedLoop {
    Require.size("the size of f1", f1.size(), inputMap.b0().rowCount(), "eq. 4");
    Require.size("the size of q", q.size(), inputMap.b0().columnCount(), "eq. 7");
    Require.size("the size of f2", f2.size(), lyapunov.gradientNu().size(), "eq. 4");
  }

  /** The loop as the paper states it, with (7): q = B0⁺·f1. */
  @SideEffectFree
  public ClosedLoop(
      InputMap<T> inputMap,
      Matrix<T> delta,
      T deltaBar,
      Vector<T> phi,
      Vector<T> f1,
      Vector<T> f2,
      Lyapunov<T> lyapunov) {
    this(inputMap, delta, deltaBar, phi, f1, inputMap.nominalControl(f1), f2, lyapunov);
  }

  /**
   * The loop of a controller that gives q itself, so that f1 = B0·q. The paper needs the rank of B0
   * only to get q from f1, so here B0 may have any shape and rank.
   */
  @SideEffectFree
  public static <T> ClosedLoop<T> commanded(
      Plant<T> plant, T deltaBar, Vector<T> q, Vector<T> f2, Lyapunov<T> lyapunov) {
    Require.size("the size of q", q.size(), plant.b0().columnCount(), "eq. 7");
    InputMap<T> map = new InputMap<>(plant.b0(), null);
    Vector<T> f1 = plant.b0().times(q);
    return new ClosedLoop<>(map, plant.delta(), deltaBar, plant.phi(), f1, q, f2, lyapunov);
  }

  /** This loop with another Δ. */
  @SideEffectFree
  public ClosedLoop<T> withDelta(Matrix<T> other) {
    return new ClosedLoop<>(inputMap, other, deltaBar, phi, f1, q, f2, lyapunov);
  }

  /** This loop with another V. */
  @SideEffectFree
  public ClosedLoop<T> withLyapunov(Lyapunov<T> other) {
    return new ClosedLoop<>(inputMap, delta, deltaBar, phi, f1, q, f2, other);
  }

  /** What the loop is computed in. */
  @SideEffectFree
  public Arithmetic<T> arithmetic() {
    return f1.arithmetic();
  }

  /** The plant (1). */
  @SideEffectFree
  public Plant<T> plant() {
    return new Plant<>(inputMap.b0(), delta, phi);
  }

  /** (9): every ψ_i. */
  @SideEffectFree
  public Vector<T> psi() {
    return Mismatch.psi(lyapunov.p(), q, inputMap.b0(), deltaBar);
  }

  /** (10): Ψ. */
  @SideEffectFree
  public T totalPsi() {
    return Mismatch.total(psi());
  }

  /** (13): σ̇ = (I + Δ)·B0·S·N·q + φ. */
  @SideEffectFree
  public Vector<T> sigmaRate(Vector<T> s, Vector<T> n) {
    return plant().rate(s, WrappedControl.u(n, q));
  }

  /** V̇ along (13). */
  @SideEffectFree
  public T vRate(Vector<T> s, Vector<T> n) {
    return lyapunov.rate(sigmaRate(s, n), f2);
  }

  /** V̇ along the nominal loop (5). */
  @SideEffectFree
  public T nominalVRate() {
    return lyapunov.rate(plant().nominalRate(f1), f2);
  }
}
