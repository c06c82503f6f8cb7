package signcomp.oracle.log;

import signcomp.oracle.mistake.Ladder;

/** One way that a component of θ may stand among its thresholds. Mutable. */
final class Place {
  /** How far an implementation's thresholds, or its located events, may be off. */
  static final double SLACK = 1e-6;

  /** The cell whose signs are applied. */
  final long k;

  int[] signs;

  /** The thresholds lie between these, as a shift depends on a V that is known only roughly. */
  Ladder<Span> low;

  Ladder<Span> high;

  /** Θ_{k+1}. */
  Span next;

  Span theta;

  /** θ at the row before. */
  Span before;

  /** The cells crossed in the last step. */
  long crossed;

  Place(long k, int[] signs, Ladder<Span> low, Ladder<Span> high, Span theta) {
    this.k = k;
    this.signs = signs;
    this.low = low;
    this.high = high;
    this.next = threshold(low, high, k + 1);
    this.theta = theta;
    this.before = theta;
  }

  static Span threshold(Ladder<Span> low, Ladder<Span> high, long j) {
    return Span.between(low.at(j), high.at(j)).widened(SLACK);
  }

  void setLadders(Ladder<Span> newLow, Ladder<Span> newHigh) {
    low = newLow;
    high = newHigh;
    next = threshold(low, high, k + 1);
  }

  /** Widens this place to hold another in the same cell. */
  void absorb(Place other) {
    low = other.next.lower().isBelow(next.lower()) ? other.low : low;
    high = next.upper().isBelow(other.next.upper()) ? other.high : high;
    next = next.hull(other.next);
    theta = theta.hull(other.theta);
  }
}
