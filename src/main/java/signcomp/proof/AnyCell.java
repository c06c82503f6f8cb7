package signcomp.proof;

import static signcomp.proof.Formula.atMost;
import static signcomp.proof.Formula.less;
import static signcomp.proof.Symbols.A;
import static signcomp.proof.Symbols.GAMMA;
import static signcomp.proof.Symbols.ONE;
import static signcomp.proof.Symbols.positive;
import static signcomp.proof.Symbols.real;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import signcomp.expression.Expr;
import signcomp.number.Lists;
import signcomp.paper.Thresholds;

/**
 * Thresholds traced at a cell that stands for every k. The code reads k only through r^k, so it is
 * run at one large index and each power of r near it is then written with a free r^k ≥ 1.
 */
final class AnyCell {
  static final String EVERY_CELL = "every k";

  /** The indices that stand for k and for a second, unrelated cell j. */
  static final long K = 1000;

  static final long J = 2000;

  static final Expr LAMBDA0 = real("lambda0");
  static final Expr R = real("r");
  static final Expr R_TO_K = real("r_to_k");
  static final Expr R_TO_J = real("r_to_j");
  static final Thresholds<Expr> THRESHOLDS = new Thresholds<>(A, GAMMA, LAMBDA0, R);

  private static final int NEIGHBOURS = 3;

  private AnyCell() {}

  /** The goal for every k and j, under the ranges that the constructor of Thresholds enforces. */
  static Goal everyCell(Goal traced) {
    Map<Expr, Expr> powers = new HashMap<>();
    for (int i = 0; i <= NEIGHBOURS; i++) {
      powers.put(A.power(R, K + i), A.multiply(R_TO_K, A.power(R, i)));
      powers.put(A.power(R, J + i), A.multiply(R_TO_J, A.power(R, i)));
    }
    List<Formula> ranges =
        List.of(positive(GAMMA, LAMBDA0), less(ONE, R), atMost(ONE, R_TO_K), atMost(ONE, R_TO_J));
    return new Goal(
            traced.id(),
            traced.step(),
            traced.scope(),
            traced.claims(),
            traced.example(),
            Lists.concat(ranges, traced.hypotheses()),
            traced.conclusion())
        .generalising(powers);
  }
}
