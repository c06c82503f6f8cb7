package signcomp.oracle.log;

import java.util.Arrays;

/**
 * Bounds the states between two rows. A step along which they follow the scenario's plant on a
 * gentle curve is bounded by its ends and its bend. Any other gets a box that the plant cannot
 * leave in the time, whatever the signs; if there is none, the step is too coarse to judge.
 */
final class Reach {
  private static final Span[] NONE = {};
  private static final int MOST_TRIES = 7;

  /** The part of a step's motion that may be unexplained in a calm one. */
  private static final double MISFIT = 0.05;

  /** A step that changes nothing by more than this part is probed only now and then. */
  private static final double FINE = 2e-3;

  private static final int PROBE_EVERY = 16;

  private final Signals signals;
  private final Reading reading;
  private final Span peak;
  private final boolean jumps;
  private final int[] anySigns;

  /** The last step's bends, as one probe can miss a bend by chance. */
  private Span[] lastBends = NONE;

  Reach(Signals signals, Reading reading, LogFile log) {
    this.signals = signals;
    this.reading = reading;
    this.peak = log.peak(1, signals.states);
    this.jumps = signals.jumps();
    this.anySigns = new int[log.roles.inputs];
  }

  /** {@code steady} says that S does not change between the rows. */
  Passage between(Point from, Point to, boolean steady) {
    Passage blind = new Passage(from, to, NONE, NONE, NONE);
    Passage calm = steady && !jumps && Arrays.equals(from.d, to.d) ? calm(blind) : blind;
    if (calm.isCalm()) {
      return calm;
    }
    lastBends = NONE;
    return boxed(blind);
  }

  /** The solver's error in state j. */
  Span noise(Point at, int j) {
    return reading.noise(at.state(j), peak);
  }

  /** Whether the plant, at the given rates, cannot have moved the states as the rows show. */
  boolean strays(Passage step, Span[] rates) {
    for (int j = 0; j < signals.states; j++) {
      Span possible =
          rates[j]
              .times(step.length())
              .widened(2 * MISFIT)
              .widened(noise(step.from, j).plus(noise(step.to, j)));
      if (!possible.meets(step.to.state(j).minus(step.from.state(j)))) {
        return true;
      }
    }
    return false;
  }

  private Passage calm(Passage step) {
    Point from = step.from;
    Point to = step.to;
    Span length = step.length();
    if (step.to.row.number % PROBE_EVERY != 0 && lastBends.length > 0 && isFine(step, length)) {
      return fine(step);
    }
    double s = Passage.PROBE;
    Span[] probe = new Span[signals.states];
    Span[] allowed = new Span[signals.states];
    Span[] box = new Span[signals.states];
    for (int j = 0; j < signals.states; j++) {
      Span x0 = from.state(j);
      Span x1 = to.state(j);
      probe[j] = Span.ANY;
      allowed[j] = Span.ANY;
      box[j] = Span.ANY;
      if (x0.isBounded() || x1.isBounded()) {
        Span move = x1.minus(x0);
        Span turn = from.values[j].minus(to.values[j]).middle().times(step.dt);
        Span noise = noise(from, j).plus(noise(to, j));
        box[j] = x0.hull(x1).widened(turn.times(0.25));
        allowed[j] =
            from.values[j]
                .hull(to.values[j])
                .times(length)
                .widened(MISFIT)
                .widened(turn.size().times(0.5).plus(noise));
        if (!box[j].isBounded()
            || !allowed[j].isBounded()
            || !allowed[j].meets(move)
            || x0.size().max(x1.size()).plus(noise).isBelow(turn.size())) {
          return step;
        }
        probe[j] = x0.times(1 - s).plus(x1.times(s)).plus(turn.times(s * (1 - s) / 2));
      }
    }
    Span[] inner =
        signals.inside(
            from.row.cells[0].times(1 - s).plus(to.row.cells[0].times(s)), probe, from.d);
    for (int j = 0; j < signals.states; j++) {
      if (!allowed[j].meets(inner[j].times(length))) {
        return step;
      }
    }
    Span[] own = new Span[signals.count];
    Span[] bends = new Span[signals.count];
    for (int i = signals.rate; i < signals.count; i++) {
      Span f0 = from.values[i].middle();
      Span change = to.values[i].middle().minus(f0);
      own[i] = inner[i].middle().minus(f0).minus(change.times(s)).size().times(2);
      bends[i] =
          (lastBends.length == 0 ? own[i].times(2) : own[i].max(lastBends[i]))
              .plus(change.size().times(MISFIT));
      inner[i] = i < signals.v ? f0.plus(withHeldControl(step, i)).times(0.5) : f0;
    }
    lastBends = own;
    return new Passage(from, to, inner, bends, box);
  }

  /** Whether so little changes in the step that the last probe will do for it. */
  private boolean isFine(Passage step, Span length) {
    for (int i = 0; i < signals.count; i++) {
      Span before = step.from.values[i];
      if (!before.widened(FINE).contains(step.to.values[i])
          || (i >= signals.rate && before.size().times(FINE).isBelow(lastBends[i]))
          || (i < signals.states
              && !before
                  .times(length)
                  .widened(MISFIT)
                  .meets(step.to.state(i).minus(step.from.state(i))))) {
        return false;
      }
    }
    return true;
  }

  private Passage fine(Passage step) {
    Span[] box = new Span[signals.states];
    for (int j = 0; j < box.length; j++) {
      box[j] = step.from.state(j).hull(step.to.state(j));
    }
    Span[] bends = new Span[signals.count];
    for (int i = signals.rate; i < signals.count; i++) {
      bends[i] = lastBends[i].plus(step.to.values[i].minus(step.from.values[i]).size());
    }
    return new Passage(step.from, step.to, step.from.values, bends, box);
  }

  /** A rate of θ at the later row, in a loop that holds q between samples but not p. */
  private Span withHeldControl(Passage step, int rate) {
    boolean own = signals.v - signals.rate > 1;
    Span fresh = Span.ZERO;
    Span held = Span.ZERO;
    for (int i = own ? rate - signals.rate : 0, end = own ? i + 1 : anySigns.length; i < end; i++) {
      Span psi = step.to.values[signals.psi + i].middle();
      Span q = step.to.q[i];
      fresh = fresh.plus(psi);
      held =
          held.plus(
              q.signum() == 0 ? psi : psi.times(step.from.q[i].middle().over(q.middle()).abs()));
    }
    Span value = step.to.values[rate].middle();
    return fresh.signum() == 0 ? value : value.times(held.over(fresh));
  }

  /** At any time of the step the nearer row is at most half of it away. */
  private Passage boxed(Passage step) {
    double half = step.length().high() / 2;
    Span[] ends = new Span[signals.states];
    Span[] centre = new Span[signals.states];
    Span[] box = new Span[signals.states];
    for (int j = 0; j < box.length; j++) {
      ends[j] = step.from.state(j).hull(step.to.state(j));
      centre[j] = step.from.state(j).plus(step.to.state(j)).times(0.5);
      Span speed = step.from.values[j].hull(step.to.values[j]);
      box[j] = ends[j].hull(centre[j].widened(speed.times(1.1 * half)));
    }
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      Span[] inner = signals.inside(step.time(), box, anySigns);
      boolean holds = true;
      for (int j = 0; j < box.length; j++) {
        Span needed = centre[j].widened(inner[j].times(half));
        if (!box[j].contains(needed)) {
          holds = false;
          box[j] = ends[j].hull(centre[j].widened(inner[j].times((1.1 + 0.05 * tries) * half)));
        }
      }
      if (holds) {
        return new Passage(step.from, step.to, inner, NONE, box);
      }
    }
    return step;
  }
}
