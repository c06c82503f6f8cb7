package signcomp.simulation.taylor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sign changes of a polynomial on (0, 1]. Descartes' rule of signs and bisection separate them,
 * so two close ones are not missed; Newton's method then gives each to full relative precision,
 * however near 0 it lies.
 */
final class RootFinder {
  /**
   * Terms this many bits below the constant one, up to 2^15 of them, add up to under 2^-8 of it.
   */
  private static final int NEGLIGIBLE_BITS = 25;

  private static final int MAX_DEPTH = 1500;
  private static final int NOISE_BITS = 12;

  private final WideMath math;
  private final List<Wide> coefficients;
  private final int most;
  private final List<Wide> roots = new ArrayList<>();

  /** The constant coefficient is not 0. The search ends after {@code most} roots. */
  RootFinder(WideMath math, List<Wide> coefficients, int most) {
    this.math = math;
    this.coefficients = coefficients;
    this.most = most;
  }

  List<Wide> find() {
    if (!isClearOfZero()) {
      int sign = coefficients.get(0).signum();
      isolate(coefficients, Wide.ZERO, 0, sign, signAfter(sign, sum(coefficients)));
    }
    return roots;
  }

  /** The usual case, settled on the few leading terms. */
  private boolean isClearOfZero() {
    Wide constant = coefficients.get(0);
    int size = coefficients.size();
    while (coefficients.get(size - 1).scale() < constant.scale() - NEGLIGIBLE_BITS) {
      size--;
    }
    List<Wide> head = new ArrayList<>(coefficients.subList(0, size));
    head.set(0, math.subtract(constant, constant.shifted(-8)));
    int sign = constant.signum();
    return head.stream().allMatch(term -> term.signum() != -sign)
        || (sum(head).signum() == sign && variations(head, sign, sign) == 0);
  }

  /**
   * Searches [low, low + 2^-depth], on which the polynomial is {@code local} of a variable from 0
   * to 1. Neighbours share the sign at their common end, so rounding cannot hide a root there.
   */
  private void isolate(List<Wide> local, Wide low, int depth, int signLow, int signHigh) {
    if (roots.size() >= most) {
      return;
    }
    Wide width = Wide.ONE.shifted(-depth);
    boolean indivisible = depth >= MAX_DEPTH || width.scale() < low.scale() - math.bits() / 2;
    if (indivisible || variations(local, signLow, signHigh) <= 1) {
      if (signLow != signHigh) {
        roots.add(refine(low, math.add(low, width), signLow));
      }
      return;
    }
    List<Wide> left =
        IntStream.range(0, local.size()).mapToObj(k -> local.get(k).shifted(-k)).toList();
    List<Wide> right = shiftedByOne(left);
    int signMiddle = signAfter(signLow, right.get(0));
    isolate(left, low, depth + 1, signLow, signMiddle);
    isolate(right, math.add(low, width.shifted(-1)), depth + 1, signMiddle, signHigh);
  }

  /** Descartes' bound on the number of roots in (0, 1). */
  private int variations(List<Wide> local, int signLow, int signHigh) {
    List<Wide> reversed = new ArrayList<>(local);
    Collections.reverse(reversed);
    List<Wide> mapped = shiftedByOne(reversed);
    int count = 0;
    int sign = signHigh;
    for (int k = 1; k < mapped.size(); k++) {
      if ((k == mapped.size() - 1 ? signLow : mapped.get(k).signum()) == -sign) {
        count++;
        sign = -sign;
      }
    }
    return count;
  }

  /** The coefficients of p(x + 1). */
  private List<Wide> shiftedByOne(List<Wide> p) {
    List<Wide> shifted = new ArrayList<>(p);
    for (int i = 0; i < p.size() - 1; i++) {
      for (int k = p.size() - 2; k >= i; k--) {
        shifted.set(k, math.add(shifted.get(k), shifted.get(k + 1)));
      }
    }
    return shifted;
  }

  private Wide refine(Wide from, Wide to, int signLow) {
    Polynomial p = new Polynomial(math, coefficients.size() - 1, coefficients::get);
    Polynomial slope = p.derivative();
    Wide low = from.isZero() ? belowEveryRoot() : from;
    Wide high = to;
    Wide x = between(low, high);
    Wide lastMove = high;
    while (true) {
      Wide value = p.at(x);
      if (value.signum() == signLow) {
        low = x;
      } else {
        high = x;
      }
      Wide rate = slope.at(x);
      Wide move = rate.isZero() ? high : math.divide(value, rate);
      Wide next = math.subtract(x, move);
      long resolution = x.scale() - math.bits() + NOISE_BITS;
      if (value.isZero()
          || move.scale() < resolution
          || math.subtract(high, low).scale() < resolution) {
        return x;
      }
      boolean converging =
          math.isLess(low, next) && math.isLess(next, high) && move.scale() < lastMove.scale();
      lastMove = converging ? move : math.subtract(high, low);
      x = converging ? next : between(low, high);
    }
  }

  /** The midpoint, or the midpoint of the exponents where those are far apart. */
  private Wide between(Wide low, Wide high) {
    long gap = high.scale() - low.scale();
    return gap > 3 ? low.shifted(gap / 2) : math.add(low, high).shifted(-1);
  }

  /** Below this, term k is less than 2^-k of the constant one. */
  private Wide belowEveryRoot() {
    long exponent = 0;
    for (int k = 1; k < coefficients.size(); k++) {
      exponent =
          Math.min(
              exponent,
              Math.floorDiv(coefficients.get(0).scale() - coefficients.get(k).scale() - 1, k));
    }
    return Wide.ONE.shifted(exponent - 2);
  }

  private Wide sum(List<Wide> terms) {
    return terms.stream().reduce(Wide.ZERO, math::add);
  }

  /** Reaching 0 exactly counts as a change. */
  private static int signAfter(int before, Wide value) {
    return value.isZero() ? -before : value.signum();
  }
}
