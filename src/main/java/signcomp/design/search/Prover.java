package signcomp.design.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import signcomp.design.kernel.Blowup;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.Exact;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.FunctionRules;
import signcomp.design.kernel.Kernel;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Statement;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Matrix;
import signcomp.number.Rationals;

/**
 * Looks for a certificate of any statement, and returns what the kernel makes of it.
 *
 * @param model a function whose shape suggests the weights of a dilation; V serves well
 */
public record Prover(Region region, Expr model, long seed) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  public Prover on(Region other) {
    return new Prover(other, model, seed);
  }

  /** A proof for all states if there is one, and else a ruling on the region. */
  public Ruling decide(Statement statement, Budget budget) {
    Optional<Ruling> found = Optional.empty();
    if (statement instanceof DesignGoal goal) {
      found = GoalSearch.decide(this, goal, budget);
    } else if (statement instanceof Statement.All all) {
      List<Ruling> parts = new ArrayList<>();
      for (Statement part : all.parts()) {
        Budget share = budget.share(parts.size() + 1 < all.parts().size() ? 0.6 : 1);
        parts.add(parts.stream().anyMatch(Ruling::isRefuted) ? open(part) : decide(part, share));
      }
      return Ruling.all(parts);
    } else if (statement instanceof Statement.ZeroAtOrigin zero) {
      found = conclude(zero, new Certificate.Witness(ExactPoint.origin(zero.states())));
    } else if (statement instanceof Statement.Continuous continuous) {
      found = continuous(continuous, budget);
    } else if (statement instanceof Statement.RadiallyUnbounded unbounded) {
      found = unbounded(unbounded, budget);
    } else if (statement instanceof Statement.LyapunovExists exists) {
      found = unstable(exists);
    }
    return found.orElseGet(() -> open(statement));
  }

  static Ruling open(Statement statement) {
    return Ruling.open(statement, Ruling.Obstacle.NO_CERTIFICATE);
  }

  /** What a certificate settles on the region. */
  Optional<Ruling> check(Statement statement, Certificate certificate) {
    Ruling ruling = Kernel.check(statement, region, certificate);
    return ruling.isProved() || ruling.isRefuted() ? Optional.of(ruling) : Optional.empty();
  }

  /** What a certificate that is cheap to check settles: everywhere, or else on the region. */
  Optional<Ruling> conclude(Statement statement, Certificate certificate) {
    Optional<Ruling> global = on(Region.EVERYWHERE).check(statement, certificate);
    boolean holds = global.filter(Ruling::isProved).isPresent();
    return holds || region.equals(Region.EVERYWHERE) ? global : check(statement, certificate);
  }

  /** The same for the first certificate that settles anything. */
  Optional<Ruling> first(Statement statement, Stream<? extends Certificate> certificates) {
    return certificates.flatMap(c -> conclude(statement, c).stream()).findFirst();
  }

  private Optional<Ruling> continuous(Statement.Continuous statement, Budget budget) {
    List<String> states = statement.states();
    List<Map<String, BigFraction>> weights = Curves.dilations(states, Blowup.Towards.ORIGIN, model);
    List<Ruling> rulings = new ArrayList<>();
    for (DesignGoal goal : FunctionRules.forContinuity(statement.f(), states, weights)) {
      Prover where = goal.centre().isEmpty() ? this : on(Region.EVERYWHERE);
      Ruling apart = where.decide(goal, budget.share(0.5));
      if (!apart.isProved()) {
        return first(statement, Curves.limits(states, region));
      }
      rulings.add(apart);
    }
    return conclude(statement, new Certificate.Dilated(weights, rulings));
  }

  private Optional<Ruling> unbounded(Statement.RadiallyUnbounded statement, Budget budget) {
    List<String> states = statement.states();
    List<Map<String, BigFraction>> weights = Curves.dilations(states, Blowup.Towards.ORIGIN, model);
    Expr v = statement.v();
    Prover global = on(Region.EVERYWHERE);
    Optional<Ruling> found = Optional.empty();
    if (Curves.homogeneous(NormalForm.simplified(v), weights).isPresent()) {
      Ruling definite = global.decide(DesignGoal.positive(v, states), budget.share(0.5));
      found = conclude(statement, new Certificate.Dilated(weights, List.of(definite)));
    }
    Stream<List<Ruling>> floors =
        FunctionRules.floors(v, states).stream()
            .map(floor -> List.of(global.decide(floor, budget.share(0.4))));
    return found
        .or(() -> conclude(statement, new Certificate.Inspection()))
        .or(() -> first(statement, Curves.limits(states, Region.EVERYWHERE)))
        .or(() -> first(statement, floors.map(Certificate.Premises::new)));
  }

  /** A linear loop need not grow, but a linearisation shows nothing unless it grows a little. */
  private Optional<Ruling> unstable(Statement.LyapunovExists exists) {
    Expr bound = exists.loop().deltaBar();
    Matrix<Expr> unit = Matrix.identity(A, exists.loop().f1().size());
    Set<Matrix<Expr>> deltas = new LinkedHashSet<>();
    List.of(A.zero(), A.negate(bound), bound).forEach(size -> deltas.add(unit.scale(size)));
    for (int digits : List.of(2, 4, 12)) {
      Approximations.attempt(() -> worstAtRest(exists, unit, digits)).ifPresent(deltas::add);
    }
    List<Certificate> certificates = new ArrayList<>();
    for (Matrix<Expr> delta : deltas) {
      certificates.add(new Certificate.Unstable(delta, BigFraction.ZERO));
      certificates.add(new Certificate.Unstable(delta, Rationals.parse("1e-12")));
    }
    return first(exists, certificates.stream());
  }

  /** The Δ of rank one, just within δ̄, that does most to flip the loop's determinant. */
  private static Matrix<Expr> worstAtRest(
      Statement.LyapunovExists loop, Matrix<Expr> unit, int digits) {
    int n = unit.rowCount();
    RealMatrix nominal = Spectrum.slopes(loop.rates(unit.scale(A.zero())), loop.states());
    RealMatrix change = Spectrum.slopes(loop.rates(unit), loop.states()).subtract(nominal);
    // The determinant is multiplied by det(I + Δ·g), which is 1 − δ̄·‖g‖ for Δ = −δ̄·v·uᵀ.
    RealMatrix g = change.multiply(Spectrum.inverse(nominal)).getSubMatrix(0, n - 1, 0, n - 1);
    RealVector v = Spectrum.top(g.transposeMultiply(g)).vector();
    double size = Exact.enclose(loop.loop().deltaBar()).low() * (1 - Math.pow(10, 1 - digits));
    double[][] delta = v.outerProduct(g.operate(v).unitVector()).scalarMultiply(-size).getData();
    return Matrix.generate(A, n, n, (i, j) -> A.of(Approximations.down(delta[i][j], digits)));
  }
}
