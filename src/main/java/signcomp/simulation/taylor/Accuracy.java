package signcomp.simulation.taylor;

import signcomp.number.ApfloatArithmetic;

/** How accurately one run is made. */
public record Accuracy(int digits) {
  /** Rounding stays this far below the tolerance. */
  private static final int ROUNDING_BITS = 32;

  /** The arithmetic of the numbers that go into a run and come out of it. */
  public ApfloatArithmetic arithmetic() {
    return new ApfloatArithmetic(Wide.digits(bits()));
  }

  /** Each step keeps a relative error of 2 to the minus this power in every series. */
  int toleranceBits() {
    return digits * 333 / 100 + 1;
  }

  /** The degree of the series: −ln(tolerance)/2 gives about the least work per unit of time. */
  int order() {
    return toleranceBits() * 26 / 75 + 2;
  }

  /** The length of a number. A step loses about 1/20 of it to cancellation where states decay. */
  int bits() {
    return toleranceBits() + toleranceBits() / 16 + ROUNDING_BITS;
  }
}
