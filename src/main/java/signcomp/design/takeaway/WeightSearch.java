package signcomp.design.takeaway;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import signcomp.design.search.Spectrum;
import signcomp.expression.Expr;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;

/**
 * Looks for numbers that {@code certifies} of Certificate.v will accept, so it forms the same
 * matrices. Nothing here is trusted: a mistake makes a development that Coq refuses.
 */
final class WeightSearch {
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;
  private static final int ROUNDS = 8;
  private static final int WEIGHT_DIGITS = 5;

  /**
   * @param ofW the weight in W
   * @param byPattern for each pattern of signs in (9), a weight for each channel
   * @param floor V and W are at least this times ‖z‖²
   */
  record Weights(BigFraction ofW, List<Vector<BigFraction>> byPattern, BigFraction floor) {}

  /** (τ·x + y/τ)/2, which bounds the root of the product of two forms for every weight τ. */
  private record Mean(Matrix<BigFraction> x, Matrix<BigFraction> y) {
    Matrix<BigFraction> at(BigFraction tau) {
      return x.scale(tau).add(y.scale(tau.reciprocal())).scale(BigFraction.ONE_HALF);
    }
  }

  private final Matrix<BigFraction> v;
  private final RealMatrix whitening;
  private final Matrix<BigFraction> nominalRate;
  private final Mean uncertainRate;
  private final List<Matrix<BigFraction>> effects = new ArrayList<>();
  private final List<Mean> uncertainEffects = new ArrayList<>();

  WeightSearch(RationalLoop linear) {
    ClosedLoop<Expr> loop = linear.loop();
    BigFraction deltaBar = RationalLoop.rational(loop.deltaBar());
    Function<Vector<Expr>, Matrix<BigFraction>> square = x -> linear.form(x.dot(x)).scale(deltaBar);
    v = linear.p();
    whitening = Spectrum.whitening(rounded(v));
    nominalRate = linear.form(loop.nominalVRate());
    uncertainRate = new Mean(square.apply(loop.lyapunov().p()), square.apply(loop.f1()));
    for (int i = 0; i < loop.q().size(); i++) {
      Vector<Expr> push = loop.inputMap().b0().column(i).scale(loop.q().get(i));
      effects.add(linear.form(loop.lyapunov().p().dot(push)));
      uncertainEffects.add(new Mean(uncertainRate.x(), square.apply(push)));
    }
  }

  /** Each round sets one weight at a time to its best value; W's serves the worst pattern. */
  Optional<Weights> run(BigFraction cM) {
    int m = effects.size();
    BigFraction ofW = best(nominalRate, uncertainRate);
    List<List<BigFraction>> weights =
        Lists.generate(1 << m, unused -> new ArrayList<>(Collections.nCopies(m, BigFraction.ONE)));
    for (int round = 0; round < ROUNDS; round++) {
      Matrix<BigFraction> w = nominalRate.add(uncertainRate.at(ofW)).scale(BigFraction.MINUS_ONE);
      Matrix<BigFraction> worst = w.scale(cM.negate());
      boolean accepted = w.isPositiveDefinite();
      for (int pattern = 0; pattern < weights.size(); pattern++) {
        Matrix<BigFraction> excess =
            leastExcess(pattern, weights.get(pattern), w.scale(cM.negate()));
        if (!excess.scale(BigFraction.MINUS_ONE).isPositiveSemidefinite()) {
          accepted = false;
          worst = top(excess) > top(worst) ? excess : worst;
        }
      }
      if (accepted) {
        return Optional.of(
            new Weights(ofW, Lists.map(weights, row -> new Vector<>(Q, row)), floor(w)));
      }
      ofW = best(worst.scale(cM.reciprocal()).subtract(uncertainRate.at(ofW)), uncertainRate);
    }
    return Optional.empty();
  }

  /** {@code base} plus the bound on Ψ for one pattern, after improving its weights in place. */
  private Matrix<BigFraction> leastExcess(
      int pattern, List<BigFraction> weights, Matrix<BigFraction> base) {
    Matrix<BigFraction> excess = base;
    for (int i = 0; i < weights.size(); i++) {
      Matrix<BigFraction> effect = effects.get(i).scale(Q.of((pattern >> i & 1) == 0 ? 1 : -1));
      excess = excess.add(effect).add(uncertainEffects.get(i).at(weights.get(i)));
    }
    for (int i = 0; i < weights.size(); i++) {
      Matrix<BigFraction> rest = excess.subtract(uncertainEffects.get(i).at(weights.get(i)));
      weights.set(i, best(rest, uncertainEffects.get(i)));
      excess = rest.add(uncertainEffects.get(i).at(weights.get(i)));
    }
    return excess;
  }

  private BigFraction best(Matrix<BigFraction> rest, Mean mean) {
    double tau = Spectrum.balance(whitened(rest), whitened(mean.x()), whitened(mean.y())).weight();
    return Rationals.parse(Decimals.rounded(tau, WEIGHT_DIGITS));
  }

  private double top(Matrix<BigFraction> form) {
    return Spectrum.top(whitened(form)).value();
  }

  private RealMatrix whitened(Matrix<BigFraction> form) {
    return whitening.transpose().multiply(rounded(form)).multiply(whitening);
  }

  /** A power of ten that is below both V and the positive definite W. */
  private BigFraction floor(Matrix<BigFraction> w) {
    Matrix<BigFraction> least = Matrix.identity(Q, v.rowCount());
    while (!v.subtract(least).isPositiveSemidefinite()
        || !w.subtract(least).isPositiveSemidefinite()) {
      least = least.scale(new BigFraction(1, 1000));
    }
    return least.get(0, 0);
  }

  private static RealMatrix rounded(Matrix<BigFraction> matrix) {
    Function<Vector<BigFraction>, double[]> doubles =
        row -> row.entries().stream().mapToDouble(Rationals::toDouble).toArray();
    return MatrixUtils.createRealMatrix(
        matrix.rows().stream().map(doubles).toArray(double[][]::new));
  }
}
