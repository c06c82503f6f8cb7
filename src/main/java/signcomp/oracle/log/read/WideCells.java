package signcomp.oracle.log.read;

import java.util.stream.IntStream;

/**
 * Keeps any cell in a double. A size from 1e-290 to 1e290 stands for itself. One beyond is held by
 * its logarithm, in the doubles that are left at either end, so order and sign are kept, and so are
 * nine digits.
 */
public final class WideCells {
  static final int EDGE = 290;
  private static final int OFFSET = 324;
  private static final double[] POWERS =
      IntStream.rangeClosed(-OFFSET, 309).mapToDouble(k -> Double.parseDouble("1e" + k)).toArray();

  /** No cell that stands for itself is larger. */
  public static final double LARGEST = powerOfTen(EDGE);

  private static final double SMALLEST = powerOfTen(-EDGE);

  private WideCells() {}

  /** 10^k; 0 or infinite beyond a double's range. */
  public static double powerOfTen(int k) {
    return POWERS[Math.max(0, Math.min(POWERS.length - 1, k + OFFSET))];
  }

  /** The cell for mantissa·10^exponent, whose leading digit is in this decade. */
  static double of(double mantissa, int exponent, int decade) {
    if (mantissa == 0) {
      return 0;
    }
    if (decade >= -EDGE && decade < EDGE) {
      return exponent < 0 ? mantissa / powerOfTen(-exponent) : mantissa * powerOfTen(exponent);
    }
    return ofLog10(mantissa, Math.log10(Math.abs(mantissa)) + exponent);
  }

  /** The cell for the number that has this sign and the size 10^log. */
  public static double ofLog10(double sign, double log) {
    double beyond = Math.abs(log) - EDGE;
    double size =
        beyond <= 0
            ? Math.pow(10, log)
            : log > 0 ? LARGEST * (1 + beyond) : SMALLEST / (1 + beyond);
    return Math.copySign(size, sign);
  }

  /** The base-10 logarithm of the size of the number that a cell stands for. */
  public static double log10(double cell) {
    double size = Math.abs(cell);
    if (size > LARGEST) {
      return EDGE + (size / LARGEST - 1);
    }
    return size < SMALLEST ? -EDGE - (SMALLEST / size - 1) : Math.log10(size);
  }

  /** The number that a cell stands for, over 10^scale. */
  public static double scaled(double cell, int scale) {
    return Math.copySign(Math.pow(10, log10(cell) - scale), cell);
  }

  /** The power of ten of the leading digit of a double that is not 0. */
  static int decade(double x) {
    int below = (Math.getExponent(x) * 78_913) >> 18; // times log10(2), rounded down
    return Math.abs(x) >= powerOfTen(below + 1) ? below + 1 : below;
  }
}
