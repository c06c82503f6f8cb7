package signcomp.simulation.taylor;

import signcomp.io.Decimals;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.RunStatus;

/**
 * Refuses early a run that would take too many steps. It looks at the pace over windows of steps
 * that accuracy alone has limited, and trusts only a steady one, since a fast transient soon ends.
 */
final class WorkWatch {
  private static final int WINDOW = 60;
  private static final int STEADY_WINDOWS = 3;
  private static final long MAX_STEPS = 1_000_000;

  /** The limit where steps are short although the state hardly moves, which is stiffness. */
  private static final long MAX_STIFF_STEPS = 20_000;

  private final Wide horizon;
  private long steps;
  private int fullSteps;
  private int stillSteps;
  private int steadyWindows;
  private Wide advance;
  private Wide lastAdvance;

  WorkWatch(Wide horizon) {
    this.horizon = horizon;
    advance = horizon.integer(0);
    lastAdvance = advance;
  }

  /**
   * Counts a step that ended at t.
   *
   * @param isFull whether accuracy alone limited it
   * @param isStill whether the states hardly moved, although no function of time kept it short
   */
  void count(Wide t, Wide length, boolean isFull, boolean isStill) {
    if (++steps > 2 * MAX_STEPS) {
      String message = "the run took " + 2 * MAX_STEPS + " steps, the limit; shorten the horizon";
      throw new Halt(RunStatus.WORK_LIMIT, message);
    }
    advance = advance.plus(length);
    stillSteps += isFull && isStill ? 1 : 0;
    if (isFull && ++fullSteps == WINDOW) {
      judge(t);
    }
  }

  private void judge(Wide t) {
    boolean steady = advance.isLess(lastAdvance.times(2)) && lastAdvance.isLess(advance.times(2));
    steadyWindows = steady ? steadyWindows + 1 : 0;
    Wide needed = horizon.minus(t).times(WINDOW).over(advance);
    boolean stiff = 2 * stillSteps > WINDOW;
    Wide most = t.integer(stiff ? MAX_STIFF_STEPS : MAX_STEPS);
    if (steadyWindows >= STEADY_WINDOWS && most.isLess(needed)) {
      throw new Halt(
          RunStatus.TOO_STIFF,
          (stiff ? "the loop is too stiff" : "the loop is too stiff, or the horizon too long,")
              + " for Taylor series, which would need about "
              + Decimals.rounded(needed.toDecimal(), 1)
              + " more steps; run it without --digits, or lower its gains or the horizon");
    }
    lastAdvance = advance;
    advance = t.integer(0);
    fullSteps = 0;
    stillSteps = 0;
  }
}
