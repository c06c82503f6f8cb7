package signcomp.design.kernel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.kernel.Blowup.Towards;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.Assumption3;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Inequality;

/** Something that may be true of a design on a {@link Region}. */
public sealed interface Statement
    permits DesignGoal,
        Statement.All,
        Statement.Shell,
        Statement.ZeroAtOrigin,
        Statement.Continuous,
        Statement.RadiallyUnbounded,
        Statement.GainExists,
        Statement.LyapunovExists {
  /** Every part holds. */
  record All(List<Statement> parts) implements Statement {}

  /**
   * The goal holds at each s^weights·x with x on a face of the unit cube, for every s between
   * {@code size} and the limit.
   */
  record Shell(DesignGoal goal, Map<String, BigFraction> weights, Towards limit, double size)
      implements Statement {
    public Shell {
      weights = Map.copyOf(weights);
    }
  }

  /** f is defined and 0 where every state is 0. */
  record ZeroAtOrigin(Expr f, List<String> states) implements Statement {}

  /** f agrees with a continuous function wherever it is defined. */
  record Continuous(Expr f, List<String> states) implements Statement {}

  /** v grows without bound as the states do, whatever the region. */
  record RadiallyUnbounded(Expr v, List<String> states) implements Statement {}

  /**
   * Some c_M meets (14), and the condition on {@link #C_M} if there is one. A proof is for {@code
   * w}, and a refutation for every W up to {@code largestW}.
   */
  record GainExists(
      Expr psi,
      Optional<Expr> w,
      Expr largestW,
      List<String> states,
      Optional<Inequality<Expr>> condition)
      implements Statement {
    public static final Expr C_M = Expr.variable("#c_M");

    /** (14) with the given c_M &gt; 0 and W. */
    public DesignGoal goal(Expr cM, Expr rate) {
      return DesignGoal.of(Assumption3.at(ExprArithmetic.INSTANCE, psi, cM, rate), states);
    }
  }

  /** Some V and W meet Assumption 1 near the origin. */
  record LyapunovExists(ClosedLoop<Expr> loop, List<String> states) implements Statement {
    /** The right sides of the nominal loop (5) under a given Δ. */
    public Vector<Expr> rates(Matrix<Expr> delta) {
      Vector<Expr> sigma = loop.withDelta(delta).plant().nominalRate(loop.f1());
      return new Vector<>(loop.arithmetic(), Lists.concat(sigma.entries(), loop.f2().entries()));
    }
  }
}
