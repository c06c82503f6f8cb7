package signcomp.simulation.taylor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A polynomial in the time τ since the start of a step. Coefficient k is that of τ^k. */
record Polynomial(List<Wide> coefficients) {
  static Polynomial of(int degree, IntFunction<Wide> coefficient) {
    return new Polynomial(IntStream.rangeClosed(0, degree).mapToObj(coefficient).toList());
  }

  int degree() {
    return coefficients.size() - 1;
  }

  Wide get(int k) {
    return coefficients.get(k);
  }

  Wide at(Wide tau) {
    Wide sum = tau.integer(0);
    for (int k = degree(); k >= 0; k--) {
      sum = sum.times(tau).plus(get(k));
    }
    return sum;
  }

  Polynomial derivative() {
    return of(degree() - 1, k -> get(k + 1).times(k + 1L));
  }

  /** A value that it does not exceed on [0, length]. */
  Wide upperBound(Wide length) {
    return of(degree(), k -> k == 0 || get(k).signum() > 0 ? get(k) : length.integer(0)).at(length);
  }

  /** The sign just after τ = 0. */
  int firstSign() {
    return coefficients.stream().mapToInt(Wide::signum).filter(s -> s != 0).findFirst().orElse(0);
  }

  /** The first {@code most} τ in (0, length] at which it changes sign or ends on 0, in order. */
  List<Wide> roots(Wide length, int most) {
    List<Wide> onUnit = new ArrayList<>();
    Wide power = length.integer(1);
    for (Wide coefficient : coefficients) {
      // Leading zeros are a root at τ = 0, which is divided out.
      if (!coefficient.isZero() || !onUnit.isEmpty()) {
        onUnit.add(coefficient.times(power));
        power = power.times(length);
      }
    }
    return onUnit.size() < 2
        ? List.of()
        : RootFinder.find(new Polynomial(onUnit), most).stream().map(length::times).toList();
  }

  /**
   * The sign changes of a polynomial p on (0, 1]. Descartes' rule of signs and bisection separate
   * them, so two close ones are not missed; Newton's method then gives each to full relative
   * precision, however near 0 it lies.
   */
  private record RootFinder(Polynomial p, int most, List<Wide> roots) {
    /** Up to 2^15 terms this many bits below the constant one add up to under 2^-8 of it. */
    private static final int NEGLIGIBLE_BITS = 25;

    private static final int MAX_DEPTH = 1500;
    private static final int NOISE_BITS = 12;

    /** The first {@code most} roots. The constant coefficient is not 0. */
    static List<Wide> find(Polynomial p, int most) {
      RootFinder search = new RootFinder(p, most, new ArrayList<>());
      if (!search.isClearOfZero()) {
        int sign = p.get(0).signum();
        List<Wide> whole = p.coefficients();
        search.isolate(whole, p.get(0).integer(0), 0, sign, signAfter(sign, sum(whole)));
      }
      return search.roots;
    }

    /** The usual case, settled on the few leading terms. */
    private boolean isClearOfZero() {
      Wide constant = p.get(0);
      int last = p.degree();
      while (p.get(last).scale() < constant.scale() - NEGLIGIBLE_BITS) {
        last--;
      }
      List<Wide> head = new ArrayList<>(p.coefficients().subList(0, last + 1));
      head.set(0, constant.minus(constant.shifted(-8)));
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
      Wide width = low.integer(1).shifted(-depth);
      boolean indivisible = depth >= MAX_DEPTH || width.scale() < low.scale() - low.bits() / 2;
      if (!indivisible && variations(local, signLow, signHigh) > 1) {
        List<Wide> left = Polynomial.of(p.degree(), k -> local.get(k).shifted(-k)).coefficients();
        List<Wide> right = shiftedByOne(left);
        int signMiddle = signAfter(signLow, right.get(0));
        isolate(left, low, depth + 1, signLow, signMiddle);
        isolate(right, low.plus(width.shifted(-1)), depth + 1, signMiddle, signHigh);
      } else if (signLow != signHigh) {
        roots.add(refine(low.isZero() ? belowEveryRoot() : low, low.plus(width), signLow));
      }
    }

    /** Descartes' bound on the number of roots in (0, 1). */
    private static int variations(List<Wide> local, int signLow, int signHigh) {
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

    /** The coefficients of q(x + 1). */
    private static List<Wide> shiftedByOne(List<Wide> q) {
      List<Wide> shifted = new ArrayList<>(q);
      for (int i = 0; i < q.size() - 1; i++) {
        for (int k = q.size() - 2; k >= i; k--) {
          shifted.set(k, shifted.get(k).plus(shifted.get(k + 1)));
        }
      }
      return shifted;
    }

    private Wide refine(Wide low, Wide high, int signLow) {
      Polynomial slope = p.derivative();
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
        Wide move = rate.isZero() ? high : value.over(rate);
        long resolution = x.scale() - x.bits() + NOISE_BITS;
        if (value.isZero() || move.scale() < resolution || high.minus(low).scale() < resolution) {
          return x;
        }
        Wide next = x.minus(move);
        boolean converging =
            low.isLess(next) && next.isLess(high) && move.scale() < lastMove.scale();
        lastMove = converging ? move : high.minus(low);
        x = converging ? next : between(low, high);
      }
    }

    /** The midpoint, or the midpoint of the exponents where those are far apart. */
    private static Wide between(Wide low, Wide high) {
      long gap = high.scale() - low.scale();
      return gap > 3 ? low.shifted(gap / 2) : low.plus(high).shifted(-1);
    }

    /** Below this, term k is less than 2^-k of the constant one. */
    private Wide belowEveryRoot() {
      long exponent = 0;
      for (int k = 1; k <= p.degree(); k++) {
        exponent = Math.min(exponent, Math.floorDiv(p.get(0).scale() - p.get(k).scale() - 1, k));
      }
      return p.get(0).integer(1).shifted(exponent - 2);
    }

    private static Wide sum(List<Wide> terms) {
      return terms.stream().reduce(Wide::plus).orElseThrow();
    }

    /** Reaching 0 exactly counts as a change. */
    private static int signAfter(int before, Wide value) {
      return value.isZero() ? -before : value.signum();
    }
  }
}
