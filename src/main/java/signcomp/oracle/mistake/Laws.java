package signcomp.oracle.mistake;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.Adaptation;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Inequality;
import signcomp.paper.InputMap;
import signcomp.paper.Mismatch;
import signcomp.paper.ShiftedThresholds;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.TailShift;
import signcomp.paper.Theorem1;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;
import signcomp.paper.VectorScheduler;
import signcomp.paper.WrappedControl;

/**
 * The steps of a controller that makes one mistake, or none. Each step lists its wrong forms, and
 * by default calls {@code paper}. So the same operations and log checks run on the right and the
 * wrong laws.
 *
 * @param factorOnV what V is multiplied by in c_M·V + ε
 */
public record Laws(Mistake mistake, double factorOnV) {
  public static final Laws CORRECT = new Laws(Mistake.NONE, 1);

  /** Laws with a V that is too small or too large, which has no one cause to name. */
  public static final List<Laws> OTHER_V =
      DoubleStream.of(0.25, 0.5, 2, 4).mapToObj(factor -> new Laws(Mistake.NONE, factor)).toList();

  /** N_i depends on the cell alone, so any one-channel scheduler gives it. */
  private static final VectorScheduler<Double> ONE_CHANNEL =
      VectorScheduler.of(Vector.of(1), 1.0, 2.0);

  /** (7): q. */
  public <T> Vector<T> q(InputMap<T> map, Vector<T> f1) {
    return switch (mistake) {
      case INVERSE_LEFT_OUT -> isSquare(map.b0()) ? f1 : map.nominalControl(f1);
      case TRANSPOSE_FOR_INVERSE -> map.b0().transpose().times(f1);
      default -> map.nominalControl(f1);
    };
  }

  /** (7) inside a loop, which may state q itself. */
  public <T> Vector<T> q(ClosedLoop<T> loop) {
    return loop.inputMap().hasInverse() ? q(loop.inputMap(), loop.f1()) : loop.q();
  }

  /** (8): u. */
  public <T> Vector<T> control(Vector<T> n, Vector<T> q) {
    return switch (mistake) {
      case SIGN_NOT_APPLIED -> q;
      case CONTROL_NEGATED -> negated(WrappedControl.u(n, q));
      case FIRST_SIGN_FOR_ALL -> q.scale(n.get(0));
      default -> WrappedControl.u(n, q);
    };
  }

  /**
   * (9): every ψ_i. A lost absolute value is written with sign(), by which the diagnosis of a log
   * knows that the law says less under noise.
   */
  public <T> Vector<T> psi(Vector<T> p, Vector<T> q, Matrix<T> b0, T deltaBar) {
    Arithmetic<T> a = p.arithmetic();
    return switch (mistake) {
      case PSI_WITHOUT_UNCERTAINTY -> certain(p, q, b0);
      case PSI_UNCERTAINTY_SQUARED -> Mismatch.psi(p, q, b0, a.multiply(deltaBar, deltaBar));
      case PSI_SIGNED_Q -> signs(q).diagonalTimes(Mismatch.psi(p, q, b0, deltaBar));
      case PSI_SIGNED_PROJECTION ->
          signs(b0.transpose().times(p))
              .diagonalTimes(certain(p, q, b0))
              .add(uncertain(p, q, b0, deltaBar));
      case PSI_ROWS_FOR_COLUMNS -> Mismatch.psi(p, q, isSquare(b0) ? b0.transpose() : b0, deltaBar);
      case PSI_BRACKET -> certain(p, q, b0).add(uncertain(p, filled(q, a.one()), b0, deltaBar));
      case PSI_SQUARED_NORMS, PSI_ONE_NORMS, PSI_WITHOUT_COLUMN_NORM, PSI_MATRIX_NORM -> {
        Vector<T> norms = Vector.generate(a, q.size(), i -> wrongNorms(p, b0, i));
        yield certain(p, q, b0).add(absolute(q).diagonalTimes(norms).scale(deltaBar));
      }
      default -> Mismatch.psi(p, q, b0, deltaBar);
    };
  }

  /** (9) inside a loop, where σ and the saturation are at hand too, though (9) uses neither. */
  public <T> Vector<T> psi(
      ClosedLoop<T> loop, Vector<T> sigma, UnaryOperator<Vector<T>> saturation) {
    Vector<T> p = mistake == Mistake.STATE_FOR_GRADIENT ? sigma : loop.lyapunov().p();
    Vector<T> q = mistake == Mistake.PSI_SATURATED ? saturation.apply(loop.q()) : q(loop);
    return psi(p, q, loop.inputMap().b0(), loop.deltaBar());
  }

  /** What the mistake has in the place of ‖p‖·‖b_i‖. */
  private <T> T wrongNorms(Vector<T> p, Matrix<T> b0, int i) {
    Arithmetic<T> a = p.arithmetic();
    return switch (mistake) {
      case PSI_SQUARED_NORMS -> a.multiply(p.dot(p), b0.column(i).dot(b0.column(i)));
      case PSI_ONE_NORMS -> a.multiply(absolute(p).sum(), absolute(b0.column(i)).sum());
      case PSI_MATRIX_NORM ->
          a.multiply(p.norm(), Vector.generate(a, b0.rowCount(), j -> b0.row(j).norm()).norm());
      default -> p.norm();
    };
  }

  /** (10): Ψ. */
  public <T> T total(Vector<T> psi) {
    return switch (mistake) {
      case TOTAL_IS_NORM -> psi.norm();
      case TOTAL_IS_LARGEST -> largest(psi);
      default -> Mismatch.total(psi);
    };
  }

  /** Ψ as a vector of one, for the steps that sum ψ themselves. */
  public <T> Vector<T> merged(Vector<T> psi) {
    return Vector.filled(psi.arithmetic(), 1, total(psi));
  }

  /** (11): every θ̇_i. */
  public <T> Vector<T> vectorRate(Vector<T> gamma, Vector<T> psi) {
    return switch (mistake) {
      case RATE_WITHOUT_GAMMA -> psi;
      case FIRST_GAMMA_FOR_ALL -> Adaptation.vector(filled(gamma, gamma.get(0)), psi);
      case TOTAL_IN_EACH_CHANNEL -> Adaptation.vector(gamma, filled(psi, total(psi)));
      default -> Adaptation.vector(gamma, psi);
    };
  }

  /** (12): θ̇. */
  public <T> T scalarRate(T gamma, Vector<T> psi) {
    return mistake == Mistake.RATE_WITHOUT_GAMMA
        ? total(psi)
        : Adaptation.scalar(gamma, merged(psi));
  }

  /** (19) and (28). */
  public <T> Ladder<T> ladder(Thresholds<T> t) {
    Arithmetic<T> a = t.arithmetic();
    return Ladder.of(
        switch (mistake) {
          case THRESHOLDS_WITHOUT_GAMMA -> scaled(t, a.divide(a.one(), t.gamma()));
          case LENGTHS_FROM_ONE -> scaled(t, t.r());
          case LENGTHS_FROM_MINUS_ONE -> scaled(t, a.power(t.r(), -1));
          case LENGTHS_NOT_SUMMED -> geometric(scaled(t, a.power(t.r(), -1)).base());
          case THRESHOLDS_GEOMETRIC -> geometric(t);
          case SUM_WITHOUT_DIVISOR -> scaled(t, a.subtract(t.r(), a.one()));
          case LENGTHS_CONSTANT ->
              ShiftedThresholds.of(
                  new Thresholds<>(a, t.gamma(), t.lambda0(), a.of("1.000000000000001")));
          default -> ShiftedThresholds.of(t);
        });
  }

  /** The cell of a θ that was last in cell {@code from}. */
  public <T> long cell(Ladder<T> ladder, long from, T theta) {
    long k = ladder.cell(from, theta);
    boolean staysBelow =
        mistake == Mistake.CELLS_CLOSED_ABOVE && !ladder.arithmetic().isLess(ladder.at(k), theta);
    return staysBelow ? Math.max(from, k - 1) : k;
  }

  /** (20): N_i in cell k. */
  public int sign(long k) {
    return ONE_CHANNEL.signs(List.of(mistake == Mistake.PARITY_FROM_ONE ? k + 1 : k)).get(0);
  }

  /** (29): N in cell k. */
  public Signs pattern(SignPatterns patterns, long k) {
    int m = patterns.channels();
    return switch (mistake) {
      case PATTERNS_FROM_TWO -> patterns.ofCell(k + 1);
      case PATTERNS_DO_NOT_WRAP ->
          patterns.pattern(patterns.count().min(BigInteger.valueOf(k + 1)));
      case PATTERNS_MODULO_M -> patterns.ofCell(k % m);
      case PATTERNS_MODULO_2M -> patterns.ofCell(k % (2L * m));
      case ALL_SIGNS_TOGETHER -> new Signs(Collections.nCopies(m, sign(k)));
      case ORDER_REVERSED_BITS ->
          new Signs(Lists.generate(m, i -> patterns.ofCell(k).get(m - 1 - i)));
      case ORDER_GRAY_CODE -> {
        long j = patterns.mu(k).longValue() - 1;
        yield patterns.ofCell(j ^ (j >> 1));
      }
      default -> patterns.ofCell(k);
    };
  }

  /**
   * The c_M and ε of (23), and of our schedulers. As ε must exceed 0, a tiny one stands for none.
   */
  public <T> TailShift<T> margin(TailShift<T> stated) {
    Arithmetic<T> a = stated.arithmetic();
    T cM = factorOnV == 1 ? stated.cM() : a.multiply(stated.cM(), a.of(Double.toString(factorOnV)));
    return switch (mistake) {
      case MARGIN_WITHOUT_C_M -> new TailShift<>(a, a.one(), stated.epsilon());
      case MARGIN_WITHOUT_EPSILON ->
          new TailShift<>(a, cM, a.multiply(stated.epsilon(), a.of("1e-100")));
      default -> new TailShift<>(a, cM, stated.epsilon());
    };
  }

  /** (23) and (24) for a channel at θ in cell k, which has or has not {@code crossed} just now. */
  public <T> Ladder<T> shift(
      TailShift<T> rule, Ladder<T> ladder, long k, T theta, T v, boolean crossed) {
    if (mistake == Mistake.SHIFT_LEFT_OUT || (mistake == Mistake.SHIFT_ONE_CHANNEL && !crossed)) {
      return ladder;
    }
    Arithmetic<T> a = rule.arithmetic();
    T gamma = ladder.thresholds().base().gamma();
    T next = ladder.at(k + 1);
    return switch (mistake) {
      case SHIFT_WITHOUT_GAMMA ->
          Ladder.of(ladder.thresholds().shifted(k, rule.amount(theta, a.one(), v, next)));
      case SHIFT_NEXT_ONLY -> ladder.withError(rule.amount(theta, gamma, v, next), k + 1, k + 1);
      case SHIFT_BACKWARDS -> {
        // Measured from a threshold at θ itself, the amount is never clipped.
        T whole = rule.amount(theta, gamma, v, theta);
        yield ladder.withError(a.subtract(whole, a.subtract(next, theta)), k + 1, Long.MAX_VALUE);
      }
      default -> Ladder.of(rule.apply(ladder.thresholds(), k, theta, v));
    };
  }

  /** Whether the start counts as a switch. */
  public boolean shiftsAtStart() {
    return mistake == Mistake.SHIFT_AT_START;
  }

  /** Whether our reset scheduler caps ℓ between its switches too. */
  public boolean capsAtAllTimes() {
    return mistake != Mistake.RESET_WITHOUT_CAP;
  }

  /** The length in (21) that a channel at θ has left. */
  public <T> T residual(Ladder<T> ladder, T theta) {
    long k = cell(ladder, 0, theta);
    T from = mistake == Mistake.TRAP_WHOLE_CELL ? ladder.at(k) : theta;
    return Theorem1.printedResidual(ladder.thresholds(), k, from);
  }

  /** (21), whose right side is the least residual. */
  public <T> Inequality<T> vectorTrap(T cM, T v, Vector<T> residuals) {
    Vector<T> tested =
        mistake == Mistake.TRAP_LONGEST_CHANNEL ? filled(residuals, largest(residuals)) : residuals;
    return strictness(new Theorem1<>(cM, v, tested).condition());
  }

  /** (30). */
  public <T> Inequality<T> scalarTrap(Thresholds<T> thresholds, T cM) {
    Arithmetic<T> a = thresholds.arithmetic();
    T used = mistake == Mistake.GROWTH_WITHOUT_TWO ? a.divide(cM, a.of(2)) : cM;
    return strictness(new Theorem2<>(thresholds, used).condition());
  }

  private <T> Inequality<T> strictness(Inequality<T> strict) {
    return mistake == Mistake.TRAP_NOT_STRICT
        ? Inequality.atMost(strict.name(), strict.arithmetic(), strict.left(), strict.right())
        : strict;
  }

  /** The part of (9) without δ̄. */
  private static <T> Vector<T> certain(Vector<T> p, Vector<T> q, Matrix<T> b0) {
    return Mismatch.psi(p, q, b0, p.arithmetic().zero());
  }

  /** The part of (9) with δ̄. */
  private static <T> Vector<T> uncertain(Vector<T> p, Vector<T> q, Matrix<T> b0, T deltaBar) {
    return Mismatch.psi(p, q, b0, deltaBar).subtract(certain(p, q, b0));
  }

  private static <T> ShiftedThresholds<T> scaled(Thresholds<T> t, T factor) {
    Arithmetic<T> a = t.arithmetic();
    return ShiftedThresholds.of(
        new Thresholds<>(a, t.gamma(), a.multiply(t.lambda0(), factor), t.r()));
  }

  /** Θ_k = γ·λ0·r^k from k = 1 on. */
  private static <T> ShiftedThresholds<T> geometric(Thresholds<T> t) {
    return scaled(t, t.arithmetic().subtract(t.r(), t.arithmetic().one())).shifted(0, t.at(1));
  }

  private static boolean isSquare(Matrix<?> b0) {
    return b0.rowCount() == b0.columnCount();
  }

  private static <T> Vector<T> filled(Vector<T> like, T entry) {
    return Vector.filled(like.arithmetic(), like.size(), entry);
  }

  private static <T> Vector<T> negated(Vector<T> x) {
    return x.scale(x.arithmetic().of(-1));
  }

  private static <T> T largest(Vector<T> x) {
    return x.arithmetic().negate(negated(x).min());
  }

  private static <T> Vector<T> signs(Vector<T> x) {
    return x.map(x.arithmetic(), entry -> x.arithmetic().sign(entry));
  }

  private static <T> Vector<T> absolute(Vector<T> x) {
    return x.map(x.arithmetic(), entry -> x.arithmetic().abs(entry));
  }
}
