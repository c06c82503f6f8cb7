package signcomp.audit.property;

import com.google.common.collect.Ordering;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hipparchus.fraction.BigFraction;
import signcomp.extension.ResetScheduler;
import signcomp.number.Lists;
import signcomp.number.Vector;
import signcomp.paper.Corollary1;
import signcomp.paper.Inequality;
import signcomp.paper.ShiftedThresholds;
import signcomp.paper.SignPatterns;
import signcomp.paper.Storage;
import signcomp.paper.TailShift;
import signcomp.paper.Thresholds;
import signcomp.paper.VectorScheduler;

/** The tail shift (23) to (25) over a history of switches, and our reset scheduler's use of it. */
class TailShiftProperties extends TheoryProperties {
  /**
   * The loop at a switch.
   *
   * @param advance how many cells each channel has moved on since the last switch
   * @param part how much of what was left of its cell each channel has used
   */
  record Switch(BigFraction v, Cycle<Integer> advance, Cycle<BigFraction> part) {}

  @Property(tries = 60)
  @Tests(entry = "eq-25", stepOf = "finding-t6", that = "(23) and (24) give (25) on each channel")
  void theShiftLeavesEveryChannelEnough(
      @ForAll("size") int m,
      @ForAll("positives") Cycle<BigFraction> gamma,
      @ForAll("thresholds") Thresholds<BigFraction> cells,
      @ForAll("rule") TailShift<BigFraction> rule,
      @ForAll("firstCell") int firstCell,
      @ForAll("history") List<Switch> history) {
    VectorScheduler<BigFraction> scheduler =
        VectorScheduler.of(vector(Q, gamma, m), cells.lambda0(), cells.r()).withTailShift(rule);
    int listed = 2 * history.size() + 2;
    List<PrintedChannel> printed =
        Lists.map(scheduler.thresholds(), own -> new PrintedChannel(own.base(), firstCell, listed));

    for (Switch now : history) {
      // V is drawn in units of the first cell, so that late cells need shifts too.
      BigFraction v = now.v().multiply(cells.r().pow(firstCell));
      BigFraction required = rule.cM().multiply(v).add(rule.epsilon());
      for (int i = 0; i < m; i++) {
        printed.get(i).moveOn(now.advance().get(i), now.part().get(i));
        printed.get(i).shiftToLeave(required);
      }
      List<Long> k = Lists.map(printed, each -> (long) firstCell + each.moved);
      Vector<BigFraction> theta = Vector.generate(Q, m, i -> printed.get(i).theta);
      long found = scheduler.thresholds().get(m - 1).cell(theta.get(m - 1));
      expect("θ is in the expected cell", found == k.get(m - 1));

      scheduler = scheduler.afterSwitch(k, theta, v);
      Corollary1<BigFraction> after = Corollary1.after(rule, scheduler.thresholds(), k, theta, v);
      then(Inequality.atMost("(25)", Q, required, after.residuals().min()));
      expectEqual("the bound in (25)", Q, after.residualLength().left(), required);
      then(after.theorem1().condition());
    }
    for (int i = 0; i < m; i++) {
      List<BigFraction> expected = printed.get(i).thresholds;
      for (int j = 0; j <= listed; j++) {
        expectEqual("(24)", Q, scheduler.thresholds().get(i).at(firstCell + j), expected.get(j));
      }
      then("the thresholds stay in order", Ordering.natural().isStrictlyOrdered(expected));
    }
    int shifts = printed.stream().mapToInt(each -> each.shifts).sum();
    covers("a shift with m = 128", shifts > 0 && m == LARGEST);
    covers("a shift beyond cell 64", shifts > 0 && firstCell >= 64);
    covers("a shift of 0", shifts < m * history.size());
    covers("a second shift in one cell", printed.stream().anyMatch(each -> each.shiftedTwice));
    covers("a skipped cell", history.stream().anyMatch(now -> now.advance().get(0) == 2));
  }

  @Property(tries = 20)
  @Tests(entry = "eq-25", without = "the shift")
  void fixedThresholdsCanLeaveTooLittle(
      @ForAll("thresholds") Thresholds<BigFraction> cells,
      @ForAll("rule") TailShift<BigFraction> rule,
      @ForAll("positive") BigFraction v) {
    BigFraction left = ShiftedThresholds.of(cells).residual(1, cells.at(1));
    then(new Corollary1<>(rule, v, Vector.filled(Q, 1, left)).residualLength());
  }

  /** One step of our reset scheduler, whose state is the length ℓ that is left. */
  @Property(tries = 150)
  @Tests(stepOf = "reset-theorem", that = "in a correct cell ℓ stays at its cap, of at least ε")
  void theLengthLeftFollowsItsCap(
      @ForAll("size") int m,
      @ForAll("cell") long k,
      @ForAll("rule") TailShift<BigFraction> rule,
      @ForAll("positives") Cycle<BigFraction> mismatch,
      @ForAll("level") BigFraction v,
      @ForAll("level") BigFraction vNext) {
    ResetScheduler<BigFraction> scheduler = new ResetScheduler<>(rule, SignPatterns.binary(m));
    Vector<BigFraction> psi = vector(Q, mismatch, m);
    BigFraction left = rule.cM().multiply(v).add(rule.epsilon()).subtract(psi.sum());
    BigFraction cap = rule.cM().multiply(vNext).add(rule.epsilon());
    Vector<BigFraction> gamma = Vector.filled(Q, m, Q.one());
    boolean meets31 = Storage.doesNotRise(vNext.subtract(v), rule.cM(), psi, gamma).holds();

    ResetScheduler.State<BigFraction> next =
        scheduler.advance(scheduler.enter(k, v), psi, Q.one(), vNext);
    then("it switches when ℓ is spent, and only then", next.k() == (left.signum() > 0 ? k : k + 1));
    thenEqual("ℓ", Q, next.residual(), left.signum() > 0 ? Q.min(left, cap) : cap);
    then("under (31) ℓ stays on its cap", !meets31 || next.equals(scheduler.enter(k, vNext)));
    expect("N is the pattern of cell k", scheduler.signs(k).equals(scheduler.patterns().ofCell(k)));
    covers("a switch", next.k() > k);
    covers("ℓ cut by its cap with m = 128", meets31 && m == LARGEST);
  }

  @Provide
  Arbitrary<BigFraction> level() {
    return among("1", "0", "0.1", "4", "30", "3000");
  }

  @Provide
  Arbitrary<Integer> firstCell() {
    return Arbitraries.of(0, 0, 0, 0, 1, 7, 64);
  }

  @Provide
  Arbitrary<List<Switch>> history() {
    Arbitrary<BigFraction> v = among("1", "0", "0.25", "7", "300");
    Arbitrary<Cycle<BigFraction>> parts = cycle(among("0", "0.5", "0.99"));
    Arbitrary<Switch> each = Combinators.combine(v, cycle(integers(0, 2)), parts).as(Switch::new);
    return each.list().ofMinSize(1).ofMaxSize(3);
  }

  /** One channel with a plain list of thresholds, which (19), (23) and (24) update as printed. */
  private static final class PrintedChannel {
    private final BigFraction gamma;

    /** From the first cell on; θ is {@code moved} cells further. */
    private final List<BigFraction> thresholds = new ArrayList<>();

    private int moved;
    private BigFraction theta = Q.zero();
    private int shifts;
    private int lastShifted = -1;
    private boolean shiftedTwice;

    /** (19): Θ_{k+1} = Θ_k + γ·λ_k. */
    PrintedChannel(Thresholds<BigFraction> base, int firstCell, int cells) {
      gamma = base.gamma();
      thresholds.add(base.at(firstCell));
      for (int j = 0; j < cells; j++) {
        thresholds.add(thresholds.get(j).add(gamma.multiply(base.lambda(firstCell + j))));
      }
    }

    /** θ passes so many thresholds, and then this part of what is left of its cell. */
    void moveOn(int cells, BigFraction part) {
      moved += cells;
      BigFraction from = Q.max(theta, thresholds.get(moved));
      theta = from.add(thresholds.get(moved + 1).subtract(from).multiply(part));
    }

    /** (23) and (24): each later threshold gains max(0, θ + γ·required − Θ_{k+1}). */
    void shiftToLeave(BigFraction required) {
      BigFraction lack = theta.add(gamma.multiply(required)).subtract(thresholds.get(moved + 1));
      if (lack.signum() > 0) {
        thresholds.subList(moved + 1, thresholds.size()).replaceAll(lack::add);
        shifts++;
        shiftedTwice |= lastShifted == moved;
        lastShifted = moved;
      }
    }
  }
}
