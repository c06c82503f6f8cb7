package signcomp.oracle.mistake;

import static signcomp.oracle.mistake.Mistake.Step.ADAPTATION;
import static signcomp.oracle.mistake.Mistake.Step.CONTROL;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import signcomp.number.Arithmetic;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.InputMap;
import signcomp.paper.Mismatch;

/** Mistakes in (7) to (12): the control, ψ and the adaptation. */
final class SignalMistakes {
  static final List<Mistake> ALL =
      List.of(
          new Mistake(
              "sign-not-applied",
              CONTROL,
              "your control matches u = q; (8) is u = N·q",
              new Laws() {
                @Override
                public <T> Vector<T> control(Vector<T> n, Vector<T> q) {
                  return super.control(ones(n), q);
                }
              }),
          new Mistake(
              "control-negated",
              CONTROL,
              "your control matches u = −N·q; (8) is u = N·q, and the feedback's minus sign is already in f1",
              new Laws() {
                @Override
                public <T> Vector<T> control(Vector<T> n, Vector<T> q) {
                  return super.control(n, q).scale(q.arithmetic().of(-1));
                }
              }),
          new Mistake(
              "first-sign-for-all",
              CONTROL,
              "your control applies N_1 to every channel; in (8) each channel has its own sign",
              new Laws() {
                @Override
                public <T> Vector<T> control(Vector<T> n, Vector<T> q) {
                  return super.control(first(n), q);
                }
              }),
          new Mistake(
              "inverse-left-out",
              CONTROL,
              "your nominal control matches q = f1; (7) is q = B0⁺·f1",
              new Laws() {
                @Override
                public <T> Vector<T> q(InputMap<T> map, Vector<T> f1) {
                  return isSquare(map.b0()) ? f1 : super.q(map, f1);
                }
              }),
          new Mistake(
              "transpose-for-inverse",
              CONTROL,
              "your nominal control matches q = B0ᵀ·f1; (7) uses the right inverse B0⁺",
              new Laws() {
                @Override
                public <T> Vector<T> q(InputMap<T> map, Vector<T> f1) {
                  return map.b0().transpose().times(f1);
                }
              }),
          new Mistake(
              "rate-without-gamma",
              ADAPTATION,
              "your θ grows at the rate ψ; (11) and (12) have a factor γ",
              new Laws() {
                @Override
                public <T> Vector<T> vectorRate(Vector<T> gamma, Vector<T> psi) {
                  return super.vectorRate(ones(gamma), psi);
                }

                @Override
                public <T> T scalarRate(T gamma, Vector<T> psi) {
                  return super.scalarRate(psi.arithmetic().one(), psi);
                }
              }),
          new Mistake(
              "first-gamma-for-all",
              ADAPTATION,
              "every θ_i of yours grows with γ_1; in (11) each channel has its own γ_i",
              new Laws() {
                @Override
                public <T> Vector<T> vectorRate(Vector<T> gamma, Vector<T> psi) {
                  return super.vectorRate(first(gamma), psi);
                }
              }),
          new Mistake(
              "total-in-each-channel",
              ADAPTATION,
              "your θ_i grows at the rate γ_i·Ψ; (11) uses the channel's own ψ_i",
              new Laws() {
                @Override
                public <T> Vector<T> vectorRate(Vector<T> gamma, Vector<T> psi) {
                  return super.vectorRate(
                      gamma, Vector.filled(psi.arithmetic(), psi.size(), total(psi)));
                }
              }),
          new Mistake(
              "psi-without-uncertainty",
              ADAPTATION,
              "your ψ_i matches |q_i|·|pᵀb_i|; (9) also has the term δ̄·‖p‖·‖b_i‖",
              new Laws() {
                @Override
                public <T> Vector<T> psi(Vector<T> p, Vector<T> q, Matrix<T> b0, T deltaBar) {
                  return super.psi(p, q, b0, p.arithmetic().zero());
                }
              }),
          new Mistake(
              "psi-signed-q",
              ADAPTATION,
              "your ψ_i takes the sign of q_i; (9) has |q_i|",
              new Laws() {
                @Override
                public <T> Vector<T> psi(Vector<T> p, Vector<T> q, Matrix<T> b0, T deltaBar) {
                  return signs(q).diagonalTimes(super.psi(p, q, b0, deltaBar));
                }
              }),
          new Mistake(
              "psi-signed-projection",
              ADAPTATION,
              "your ψ_i uses pᵀb_i with its sign; (9) has |pᵀb_i|",
              new Laws() {
                @Override
                public <T> Vector<T> psi(Vector<T> p, Vector<T> q, Matrix<T> b0, T deltaBar) {
                  return signs(b0.transpose().times(p))
                      .diagonalTimes(certain(p, q, b0))
                      .add(uncertain(p, q, b0, deltaBar));
                }
              }),
          new Mistake(
              "psi-rows-for-columns",
              ADAPTATION,
              "your ψ_i takes b_i as row i of B0; in (9) it is column i",
              new Laws() {
                @Override
                public <T> Vector<T> psi(Vector<T> p, Vector<T> q, Matrix<T> b0, T deltaBar) {
                  return super.psi(p, q, isSquare(b0) ? b0.transpose() : b0, deltaBar);
                }
              }),
          new Mistake(
              "psi-bracket",
              ADAPTATION,
              "your ψ_i matches |q_i|·|pᵀb_i| + δ̄·‖p‖·‖b_i‖; in (9) |q_i| multiplies both terms",
              new Laws() {
                @Override
                public <T> Vector<T> psi(Vector<T> p, Vector<T> q, Matrix<T> b0, T deltaBar) {
                  return certain(p, q, b0).add(uncertain(p, ones(q), b0, deltaBar));
                }
              }),
          new Mistake(
              "psi-squared-norms",
              ADAPTATION,
              "your ψ_i has δ̄·‖p‖²·‖b_i‖²; the norms in (9) are not squared",
              new WrongNorms() {
                @Override
                <T> T norms(Vector<T> p, Vector<T> column, Matrix<T> b0) {
                  return p.arithmetic().multiply(p.dot(p), column.dot(column));
                }
              }),
          new Mistake(
              "psi-one-norms",
              ADAPTATION,
              "your ψ_i sums absolute values for ‖p‖ and ‖b_i‖; the norms in (9) are Euclidean",
              new WrongNorms() {
                @Override
                <T> T norms(Vector<T> p, Vector<T> column, Matrix<T> b0) {
                  return p.arithmetic().multiply(absolute(p).sum(), absolute(column).sum());
                }
              }),
          new Mistake(
              "psi-without-column-norm",
              ADAPTATION,
              "your ψ_i has δ̄·‖p‖ alone; (9) has δ̄·‖p‖·‖b_i‖",
              new WrongNorms() {
                @Override
                <T> T norms(Vector<T> p, Vector<T> column, Matrix<T> b0) {
                  return p.norm();
                }
              }),
          new Mistake(
              "psi-matrix-norm",
              ADAPTATION,
              "your ψ_i has the Frobenius norm of all of B0; (9) has the norm of column i",
              new WrongNorms() {
                @Override
                <T> T norms(Vector<T> p, Vector<T> column, Matrix<T> b0) {
                  Arithmetic<T> a = p.arithmetic();
                  return a.multiply(
                      p.norm(), Vector.generate(a, b0.rowCount(), i -> b0.row(i).norm()).norm());
                }
              }),
          new Mistake(
              "psi-saturated",
              ADAPTATION,
              "your ψ_i uses the saturated command; (9) uses q before saturation",
              new Laws() {
                @Override
                public <T> Vector<T> psi(
                    ClosedLoop<T> loop, Vector<T> sigma, UnaryOperator<Vector<T>> saturation) {
                  return psi(
                      loop.lyapunov().p(),
                      saturation.apply(loop.q()),
                      loop.inputMap().b0(),
                      loop.deltaBar());
                }
              }),
          new Mistake(
              "state-for-gradient",
              ADAPTATION,
              "your ψ_i uses σ for p; in (7) p is the gradient of V, which is σ only for V = ‖σ‖²/2",
              new Laws() {
                @Override
                public <T> Vector<T> psi(
                    ClosedLoop<T> loop, Vector<T> sigma, UnaryOperator<Vector<T>> saturation) {
                  return psi(sigma, loop.q(), loop.inputMap().b0(), loop.deltaBar());
                }
              }),
          new Mistake(
              "total-is-norm",
              ADAPTATION,
              "your Ψ matches the Euclidean norm of the ψ_i; (10) is their sum",
              new Laws() {
                @Override
                public <T> T total(Vector<T> psi) {
                  return psi.norm();
                }
              }),
          new Mistake(
              "total-is-largest",
              ADAPTATION,
              "your Ψ matches the largest ψ_i; (10) is their sum",
              new Laws() {
                @Override
                public <T> T total(Vector<T> psi) {
                  return largest(psi);
                }
              }));

  /** (9) with something else in the place of ‖p‖·‖b_i‖. */
  private abstract static class WrongNorms extends Laws {
    abstract <T> T norms(Vector<T> p, Vector<T> column, Matrix<T> b0);

    @Override
    public <T> Vector<T> psi(Vector<T> p, Vector<T> q, Matrix<T> b0, T deltaBar) {
      Vector<T> wrong =
          new Vector<>(
              p.arithmetic(),
              IntStream.range(0, q.size()).mapToObj(i -> norms(p, b0.column(i), b0)).toList());
      return certain(p, q, b0).add(absolute(q).diagonalTimes(wrong).scale(deltaBar));
    }
  }

  private SignalMistakes() {}

  static <T> T largest(Vector<T> x) {
    return x.arithmetic().negate(x.scale(x.arithmetic().of(-1)).min());
  }

  /** The part of (9) without δ̄. */
  private static <T> Vector<T> certain(Vector<T> p, Vector<T> q, Matrix<T> b0) {
    return Mismatch.psi(p, q, b0, p.arithmetic().zero());
  }

  /** The part of (9) with δ̄. */
  private static <T> Vector<T> uncertain(Vector<T> p, Vector<T> q, Matrix<T> b0, T deltaBar) {
    return Mismatch.psi(p, q, b0, deltaBar).subtract(certain(p, q, b0));
  }

  private static boolean isSquare(Matrix<?> b0) {
    return b0.rowCount() == b0.columnCount();
  }

  private static <T> Vector<T> ones(Vector<T> like) {
    return Vector.filled(like.arithmetic(), like.size(), like.arithmetic().one());
  }

  private static <T> Vector<T> first(Vector<T> x) {
    return Vector.filled(x.arithmetic(), x.size(), x.get(0));
  }

  private static <T> Vector<T> signs(Vector<T> x) {
    Arithmetic<T> a = x.arithmetic();
    return x.map(a, entry -> a.sign(entry));
  }

  private static <T> Vector<T> absolute(Vector<T> x) {
    Arithmetic<T> a = x.arithmetic();
    return x.map(a, entry -> a.abs(entry));
  }
}
