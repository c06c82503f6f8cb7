package signcomp.design.kernel;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.number.Interval;
import signcomp.number.Matrix;
import signcomp.proof.Solver;

/** What a search offers the {@link Kernel}. Nothing in it is believed until it is checked. */
public sealed interface Certificate {
  /** The statement can be read off its expressions. */
  record Inspection() implements Certificate {}

  /** The statement fails at this point. */
  record Witness(ExactPoint point) implements Certificate {}

  /** The statement fails in the limit along a curve; {@code point} shows it to a reader. */
  record Limit(Curve curve, ExactPoint point) implements Certificate {}

  /** The statement follows from other rulings. */
  record Premises(List<Ruling> rulings) implements Certificate {}

  /** The margin is a quadratic form, and its LDLᵀ factorisation has no negative pivot. */
  record Elimination() implements Certificate {}

  /** The goal holds with weight·(τa − b)²/(2τ) taken off its margin. */
  record Square(Expr weight, BigFraction tau, Expr a, Expr b, Ruling rest) implements Certificate {}

  /** The goal holds with z, and with −z, in place of |z|. */
  record AbsSplit(Expr z, Ruling plus, Ruling minus) implements Certificate {}

  /** The cases of {@link ProductSum}, with its terms in this order. */
  record SignCases(List<Integer> order, List<ProductSum.Case> cases, boolean exact)
      implements Certificate {}

  /** Z3 finds no counterexample within so much work; {@code listener} hears what it does find. */
  record SolverRun(long work, Duration limit, Consumer<Solver.Answer> listener)
      implements Certificate {}

  /** The margin is homogeneous under the weights, and boxes cover the unit cube's faces. */
  record Homogeneous(Map<String, BigFraction> weights, Cutter cutter) implements Certificate {}

  /** Boxes cover the faces of a shell, with bounded reciprocals set free if {@code relaxed}. */
  record Faces(boolean relaxed, Cutter cutter) implements Certificate {}

  /**
   * Boxes cover what the proved shells leave, but for the states all smaller than {@code hole}.
   *
   * @param asTyped whether the margin is enclosed as it stands, and not multiplied out
   */
  record Boxes(List<Ruling> shells, double hole, boolean asTyped, Cutter cutter)
      implements Certificate {}

  /** On each box the margin is a definite form in y, where x = basis·y: see {@link FormBound}. */
  record FormBoxes(List<String> order, Matrix<BigFraction> basis, Cutter cutter)
      implements Certificate {}

  /** Premises for a statement on a function, parts of which are homogeneous under the weights. */
  record Dilated(List<Map<String, BigFraction>> weights, List<Ruling> rulings)
      implements Certificate {}

  /** f is {@code continuous}, and is negative at one point and positive at another. */
  record SignChange(Expr f, ExactPoint negative, ExactPoint positive, Ruling continuous)
      implements Certificate {}

  /** (14) holds with this c_M. */
  record GainBound(BigFraction cM, Ruling proof) implements Certificate {}

  /** With this Δ, the loop's Jacobian at the origin has an eigenvalue not left of {@code rate}. */
  record Unstable(Matrix<Expr> delta, BigFraction rate) implements Certificate {}

  /** A subdivision, which the kernel unfolds box by box so that none is enclosed twice. */
  interface Cutter {
    /** A cut of one variable's range, and the subdivision of both halves. */
    record Cut(int variable, double at, Cutter halves) {}

    /** Where to cut a box on which {@code known} is not enough; empty to give up. */
    Optional<Cut> cut(List<Interval> box, BoxBound bound, BoxBound.Known known);
  }
}
