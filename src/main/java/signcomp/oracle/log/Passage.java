package signcomp.oracle.log;

/** What can have happened between two rows, whichever integrator made them. */
final class Passage {
  /** Where the curve is probed: off the middle, where a symmetric wiggle would hide. */
  static final double PROBE = 0.45;

  final Point from;
  final Point to;
  final double dt;

  /** Bounds on each value over the step or, where {@link #isCalm}, its mean if q is held. */
  private final Span[] inner;

  /** How far each value may be off the straight line between the rows; empty unless calm. */
  private final Span[] bends;

  /** The states lie in this box; it is empty if they cannot be bounded. */
  final Span[] box;

  Passage(Point from, Point to, Span[] inner, Span[] bends, Span[] box) {
    this.from = from;
    this.to = to;
    this.dt = Math.max(0, to.row.t - from.row.t);
    this.inner = inner;
    this.bends = bends;
    this.box = box;
  }

  /** Whether the states follow the scenario's plant along a gentle curve. */
  boolean isCalm() {
    return bends.length > 0;
  }

  boolean isBounded() {
    return box.length > 0;
  }

  Span time() {
    return from.row.cells[0].hull(to.row.cells[0]);
  }

  /** The true length of the step. */
  Span length() {
    double jitter = from.row.jitter + to.row.jitter;
    return Span.of(Math.max(0, dt - jitter), dt + jitter);
  }

  /** All that a value takes during the step. */
  Span range(int value) {
    if (!isBounded()) {
      return Span.ANY;
    }
    return isCalm()
        ? from.values[value].hull(to.values[value]).hull(inner[value]).widened(bends[value])
        : inner[value];
  }

  /**
   * A value's mean over the step, for any rule from Euler's rectangle to the trapezoid: so for
   * exact integrals too, and for any of them with rows left out.
   */
  Span earlyMean(int value) {
    return isCalm()
        ? trapezoid(value).hull(from.values[value]).hull(inner[value]).widened(bends[value])
        : range(value);
  }

  /** The same, from the trapezoid to the rectangle on the later row. */
  Span lateMean(int value) {
    return isCalm() ? trapezoid(value).hull(to.values[value]).widened(bends[value]) : range(value);
  }

  private Span trapezoid(int value) {
    return from.values[value].plus(to.values[value]).times(0.5);
  }

  /**
   * The integral of a value with this mean between the printed times. An error in a time takes from
   * one step what it gives to the next, so only the change of the value counts here, and the rest
   * once, as {@link Point#blur}.
   */
  Span integral(int value, Span mean) {
    return mean.isBounded()
        ? mean.times(dt)
            .widened(mean.hull(range(value)).width().times(from.row.jitter + to.row.jitter))
        : Span.ANY;
  }

  /** The same for a value that is never negative, as a rate of θ. */
  Span growth(int value, Span mean) {
    return mean.isBounded()
        ? integral(value, mean)
        : Span.NON_NEGATIVE.minus(from.blur(value)).minus(to.blur(value));
  }
}
