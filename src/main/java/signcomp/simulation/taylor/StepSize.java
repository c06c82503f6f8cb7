package signcomp.simulation.taylor;

/**
 * The longest step over which every series in an expansion keeps its own relative accuracy. It is
 * read off the decay of the coefficients, by their exponents alone, so it has no unit and no range.
 *
 * @param log the logarithm of its length
 * @param isBlind whether some series starts so late that its decay cannot be seen
 * @param isForced whether functions of time alone ask for about as short a step
 */
record StepSize(long log, boolean isBlind, boolean isForced) {
  /** Logarithms are counted in 1/8 bit. */
  private static final int GRAIN = 8;

  static StepSize of(Expansion expansion, int toleranceBits) {
    long shortest = Long.MAX_VALUE;
    long forced = Long.MAX_VALUE;
    boolean blind = false;
    for (Series series : expansion.moving) {
      for (Wide[] c : series.monitored()) {
        int first = 0;
        while (first < c.length && c[first].isZero()) {
          first++;
        }
        if (first <= expansion.order / 2) {
          long length = logLength(c, first, toleranceBits);
          shortest = Math.min(shortest, length);
          forced = series.isForcing ? Math.min(forced, length) : forced;
        } else {
          blind |= first < c.length;
        }
      }
    }
    return new StepSize(shortest, blind, forced - GRAIN <= shortest);
  }

  /** The step, or {@code room} if every series ends. */
  Wide length(Wide room) {
    long sixtyFourths = (long) (64 * StrictMath.pow(2, Math.floorMod(log, GRAIN) / (double) GRAIN));
    return isExact() ? room : room.integer(sixtyFourths).shifted(Math.floorDiv(log, GRAIN) - 6);
  }

  /** Whether every series ends, so that any step is exact. */
  boolean isExact() {
    return log == Long.MAX_VALUE;
  }

  /**
   * The last two terms that are present must fall, by the order of the method, to the tolerance
   * times one of the early terms. Two, since a single coefficient can vanish by chance.
   */
  private static long logLength(Wide[] c, int first, int toleranceBits) {
    int order = c.length - 1;
    long shortest = Long.MAX_VALUE;
    for (int k = order, seen = 0; k > order / 2 && seen < 2; k--) {
      if (!c[k].isZero()) {
        seen++;
        long longest = Long.MIN_VALUE;
        for (int j = first; j <= Math.max(first, order / 8); j++) {
          if (!c[j].isZero()) {
            long radius = Math.floorDiv(GRAIN * (c[j].scale() - c[k].scale()), k - j);
            longest = Math.max(longest, radius + Math.floorDiv(-GRAIN * toleranceBits, order - j));
          }
        }
        shortest = Math.min(shortest, longest);
      }
    }
    return shortest;
  }
}
