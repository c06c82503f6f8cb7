package signcomp.oracle.log.track;

/**
 * Where a running sum can lie, given all rows so far. Each step moves it, and each logged value
 * narrows it: so neither printed digits nor the error of a step pile up, and a small steady error
 * still shows. Mutable.
 *
 * <p>Noise is allowed for as in a two-sided CUSUM test. Over any stretch, the sum may be off by a
 * drift times the sum of the steps' noises, plus a reserve times the largest. For independent
 * normal noise of that deviation, a stretch exceeds this with a probability of about
 * exp(−2·drift·reserve), which is 1e-7. One such test is sharp over long stretches, and a second
 * over short ones. The ends are rounded to nearest, far inside the error of any cell.
 */
public final class RunningSum {
  private static final double[] DRIFT = {0.4, 2};
  private static final double[] RESERVE = {20, 4};

  /** The upper end under each test, then the lower end under each, negated. */
  private final double[] ends;

  /** The largest noise of a step since each end was last set. */
  private final double[] noises = new double[4];

  /** A sum of which nothing is known. */
  public RunningSum() {
    this(Double.NaN, Double.NaN);
  }

  /** An end that is NaN is no bound. */
  public RunningSum(double low, double high) {
    ends = new double[] {bound(high), bound(high), bound(-low), bound(-low)};
  }

  private static double bound(double end) {
    return Double.isNaN(end) ? Double.POSITIVE_INFINITY : end;
  }

  public double low() {
    return -Math.min(ends[2], ends[3]);
  }

  public double high() {
    return Math.min(ends[0], ends[1]);
  }

  /** Adds a step between {@code least} and {@code most}, give or take its noise. */
  public void move(double least, double most, double noise) {
    double deviation = Double.isFinite(noise) ? noise : 0;
    for (int i = 0; i < ends.length; i++) {
      double reserve = RESERVE[i % 2] * Math.max(0, deviation - noises[i]);
      ends[i] = bound(ends[i] + ((i < 2 ? most : -least) + DRIFT[i % 2] * deviation + reserve));
      noises[i] = Math.max(noises[i], deviation);
    }
  }

  /** Whether it has a number in common with a range; true if that is NaN. */
  public boolean meets(double least, double most) {
    return !(most < low() || least > high());
  }

  /** Takes note that the sum lies in a range. An end moves if it gains more than its reserve. */
  public void narrow(double least, double most) {
    for (int i = 0; i < ends.length; i++) {
      double end = i < 2 ? most : -least;
      if (end + RESERVE[i % 2] * noises[i] <= ends[i]) {
        ends[i] = end;
        noises[i] = 0;
      }
    }
  }

  /** Becomes the smaller of this sum and a number in a range. */
  public void cap(double least, double most) {
    for (int i = 2; i < ends.length; i++) {
      ends[i] = Math.max(ends[i], RESERVE[i % 2] * noises[i] - least);
    }
    narrow(Double.NEGATIVE_INFINITY, most);
  }

  /** Widens it to hold another. */
  public void include(RunningSum other) {
    for (int i = 0; i < ends.length; i++) {
      noises[i] = Math.min(noises[i], other.noises[i]);
      ends[i] = Math.max(ends[i], other.ends[i]);
    }
  }
}
