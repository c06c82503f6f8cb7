package signcomp.oracle.mistake;

import static signcomp.oracle.mistake.Mistake.Step.MARGIN;
import static signcomp.oracle.mistake.Mistake.Step.RESET;
import static signcomp.oracle.mistake.Mistake.Step.TAIL_SHIFT;
import static signcomp.oracle.mistake.Mistake.Step.TRAPPING;

import java.util.List;
import signcomp.extension.ResetScheduler;
import signcomp.number.Arithmetic;
import signcomp.number.Vector;
import signcomp.paper.Inequality;
import signcomp.paper.ShiftedThresholds;
import signcomp.paper.TailShift;
import signcomp.paper.Theorem1;
import signcomp.paper.Thresholds;

/** Mistakes in (21), (23), (24), (30) and our reset scheduler: whatever makes a cell trap. */
final class TrappingMistakes {
  static final List<Mistake> ALL =
      List.of(
          new Mistake(
              "shift-left-out",
              TAIL_SHIFT,
              "your thresholds never move; (23) and (24) shift them at each switch",
              new Laws() {
                @Override
                public <T> Ladder<T> shift(
                    TailShift<T> rule, Ladder<T> ladder, long k, T theta, T v, boolean crossed) {
                  return ladder;
                }
              }),
          new Mistake(
              "shift-one-channel",
              TAIL_SHIFT,
              "you shift only the channel that switched; (23) shifts every channel at each switch",
              new Laws() {
                @Override
                public <T> Ladder<T> shift(
                    TailShift<T> rule, Ladder<T> ladder, long k, T theta, T v, boolean crossed) {
                  return crossed ? super.shift(rule, ladder, k, theta, v, true) : ladder;
                }
              }),
          new Mistake(
              "shift-without-gamma",
              TAIL_SHIFT,
              "your shift leaves c_M·V + ε of θ to go; (23) leaves γ_i·(c_M·V + ε)",
              new Laws() {
                @Override
                public <T> Ladder<T> shift(
                    TailShift<T> rule, Ladder<T> ladder, long k, T theta, T v, boolean crossed) {
                  return ladder.raised(
                      k, rule.amount(theta, rule.arithmetic().one(), v, ladder.at(k + 1)));
                }
              }),
          new Mistake(
              "shift-next-only",
              TAIL_SHIFT,
              "you move only the next threshold; (24) moves every later one too",
              new Laws() {
                @Override
                public <T> Ladder<T> shift(
                    TailShift<T> rule, Ladder<T> ladder, long k, T theta, T v, boolean crossed) {
                  return ladder.with(
                      rule.amount(theta, ladder.base().gamma(), v, ladder.at(k + 1)), k + 1, k + 1);
                }
              }),
          new Mistake(
              "shift-backwards",
              TAIL_SHIFT,
              "your shift can be negative; (23) takes the maximum with 0",
              new Laws() {
                @Override
                public <T> Ladder<T> shift(
                    TailShift<T> rule, Ladder<T> ladder, long k, T theta, T v, boolean crossed) {
                  // Measured from a threshold at θ itself, the amount is never clipped.
                  Arithmetic<T> a = rule.arithmetic();
                  T whole = rule.amount(theta, ladder.base().gamma(), v, theta);
                  return ladder.with(
                      a.subtract(whole, a.subtract(ladder.at(k + 1), theta)),
                      k + 1,
                      Long.MAX_VALUE);
                }
              }),
          new Mistake(
              "shift-at-start",
              TAIL_SHIFT,
              "you shift the thresholds at t = 0; Corollary 1 shifts them at switches only",
              new Laws() {
                @Override
                public boolean shiftsAtStart() {
                  return true;
                }
              }),
          new Mistake(
              "margin-without-c-m",
              MARGIN,
              "your cells are given the length V + ε; it should be c_M·V + ε",
              new Laws() {
                @Override
                public <T> TailShift<T> margin(TailShift<T> stated) {
                  return new TailShift<>(
                      stated.arithmetic(), stated.arithmetic().one(), stated.epsilon());
                }
              }),
          new Mistake(
              "margin-without-epsilon",
              MARGIN,
              "your cells are given the length c_M·V; it should be c_M·V + ε",
              new Laws() {
                @Override
                public <T> TailShift<T> margin(TailShift<T> stated) {
                  Arithmetic<T> a = stated.arithmetic();
                  return new TailShift<>(
                      a, stated.cM(), a.multiply(stated.epsilon(), a.of("1e-100")));
                }
              }),
          new Mistake(
              "reset-without-cap",
              RESET,
              "you cap ℓ only on entering a cell; the reset scheduler (ours, not the paper's) caps it at c_M·V + ε at all times",
              new Laws() {
                @Override
                public <T> T capped(ResetScheduler<T> reset, T residual, T v) {
                  return residual;
                }

                @Override
                public <T> ResetScheduler.State<T> advance(
                    ResetScheduler<T> reset,
                    ResetScheduler.State<T> state,
                    Vector<T> psi,
                    T dt,
                    T v) {
                  Arithmetic<T> a = psi.arithmetic();
                  ResetScheduler.State<T> next = super.advance(reset, state, psi, dt, v);
                  return next.k() > state.k()
                      ? next
                      : new ResetScheduler.State<>(
                          state.k(),
                          a.add(state.residual(), a.multiply(dt, reset.residualRate(psi))));
                }
              }),
          new Mistake(
              "trap-not-strict",
              TRAPPING,
              "your trapping conditions hold at equality; (21) and (30) are strict",
              new Laws() {
                @Override
                public <T> Inequality<T> vectorTrap(
                    T cM,
                    T v,
                    List<ShiftedThresholds<T>> thresholds,
                    List<Long> cells,
                    Vector<T> theta) {
                  return loosened(super.vectorTrap(cM, v, thresholds, cells, theta));
                }

                @Override
                public <T> Inequality<T> scalarTrap(Thresholds<T> thresholds, T cM) {
                  return loosened(super.scalarTrap(thresholds, cM));
                }
              }),
          new Mistake(
              "trap-longest-channel",
              TRAPPING,
              "you test the channel with the most length left; (21) tests the one with the least",
              new Laws() {
                @Override
                public <T> Inequality<T> vectorTrap(
                    T cM,
                    T v,
                    List<ShiftedThresholds<T>> thresholds,
                    List<Long> cells,
                    Vector<T> theta) {
                  T longest = SignalMistakes.largest(residuals(thresholds, cells, theta));
                  return new Theorem1<>(cM, v, Vector.filled(theta.arithmetic(), 1, longest))
                      .condition();
                }
              }),
          new Mistake(
              "trap-whole-cell",
              TRAPPING,
              "you test the whole length λ0·r^k; (21) subtracts the part d_i already travelled",
              new Laws() {
                @Override
                public <T> Inequality<T> vectorTrap(
                    T cM,
                    T v,
                    List<ShiftedThresholds<T>> thresholds,
                    List<Long> cells,
                    Vector<T> theta) {
                  return super.vectorTrap(
                      cM,
                      v,
                      thresholds,
                      cells,
                      Vector.generate(
                          theta.arithmetic(),
                          theta.size(),
                          i -> thresholds.get(i).at(cells.get(i))));
                }
              }),
          new Mistake(
              "growth-without-two",
              TRAPPING,
              "your condition matches r > 1 + c_M; (30) is r > 1 + 2·c_M",
              new Laws() {
                @Override
                public <T> Inequality<T> scalarTrap(Thresholds<T> thresholds, T cM) {
                  return super.scalarTrap(
                      thresholds,
                      thresholds.arithmetic().divide(cM, thresholds.arithmetic().of(2)));
                }
              }));

  private TrappingMistakes() {}

  private static <T> Inequality<T> loosened(Inequality<T> strict) {
    return Inequality.atMost(strict.name(), strict.arithmetic(), strict.left(), strict.right());
  }
}
