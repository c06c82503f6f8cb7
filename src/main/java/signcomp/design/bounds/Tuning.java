package signcomp.design.bounds;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.search.Approximations;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.io.Decimals;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;
import signcomp.paper.SignPatterns;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;
import signcomp.scenario.SchedulerSettings;
import signcomp.scenario.SchedulerSettings.Kind;

/**
 * The numbers that are offered for a design, for every scheduler. None of them lets a correctly
 * wired plant switch. Within that, each bound grows with r, λ0 and ε, so they are kept small.
 *
 * @param cM a short number just above the proved one
 * @param r just meets (30)
 * @param lambda0 just above c_M·V(0), which is the most that a correctly wired plant spends
 */
public record Tuning(
    BigFraction cM,
    BigFraction r,
    BigFraction lambda0,
    BigFraction epsilon,
    BigFraction hysteresis) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final double HIGHEST_HYSTERESIS = 0.02;
  private static final double LOWEST_HYSTERESIS = 1e-4;

  /** For m inputs, a proved c_M, and the V at the start. A start at rest is tuned as for V = 1. */
  static Tuning of(BigFraction proved, Apfloat start, int m) {
    BigFraction cM = above(proved.signum() > 0 ? proved : Rationals.parse("0.001"), "1.001", 3);
    BigFraction spent =
        start.signum() == 0 ? cM : cM.multiply(Rationals.parse(Decimals.up(start, 12)));
    // The coordinated scheduler's bound is (1 + h)^(m·2^m + 1), which this h keeps near e at most.
    double share =
        Math.max(LOWEST_HYSTERESIS, Math.min(HIGHEST_HYSTERESIS, Math.scalb(1.0, -m) / m));
    BigFraction h = Rationals.parse(Decimals.down(BigDecimal.valueOf(share), 1));
    BigFraction r = above(cM.multiply(2).add(1), "1.001", 3);
    return new Tuning(cM, r, above(spent, "1.02", 3), above(spent.multiply(h), "0.01", 1), h);
  }

  /** Whether r meets (30) with this c_M. */
  public boolean meets30() {
    var cells = new Thresholds<>(RationalArithmetic.INSTANCE, BigFraction.ONE, lambda0, r);
    return new Theorem2<>(cells, cM).condition().holds();
  }

  /** By key. γ has no effect when θ(0) = 0. */
  Map<String, Expr> numbers() {
    Map<String, Expr> numbers = new HashMap<>(Map.of("gamma", A.one(), "c_M", A.of(cM)));
    numbers.putAll(Map.of("lambda0", A.of(lambda0), "r", A.of(r)));
    numbers.putAll(Map.of("epsilon", A.of(epsilon), "hysteresis", A.of(hysteresis)));
    return numbers;
  }

  /** Each scheduler with these numbers. With one input the vector one is the scalar one. */
  List<SchedulerSettings> schedulers(int m) {
    return Stream.of(Kind.values())
        .filter(kind -> kind != Kind.IDEAL && (kind != Kind.VECTOR || m > 1))
        .map(kind -> new SchedulerSettings(kind, Map.of(), SignPatterns.binary(m)))
        .map(blank -> blank.with(blank.missing(), numbers()))
        .toList();
  }

  private static BigFraction above(BigFraction x, String factor, int digits) {
    return Approximations.round(x.multiply(Rationals.parse(factor)), digits, RoundingMode.UP);
  }
}
