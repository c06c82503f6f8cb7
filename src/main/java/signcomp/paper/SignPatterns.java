package signcomp.paper;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Lists;

/** Equations (26) and (27): an enumeration Π_1, …, Π_{2^m} of the sign matrices, and μ(k). */
public final class SignPatterns {
  private final int m;
  private final @Nullable List<Signs> listed;

  @SideEffectFree
  private SignPatterns(int m, @Nullable List<Signs> listed) {
    this.m = m;
    this.listed = listed;
  }

  /**
   * (27) for any m ≥ 1: Π_j has −1 in channel i when bit i − 1 of j − 1 is set. No table is built.
   */
  @SideEffectFree
  public static SignPatterns binary(int m) {
    if (m < 1) {
      throw new IllegalArgumentException("m must be at least 1 (eq. 26), but is " + m);
    }
    return new SignPatterns(m, null);
  }

  /**
   * (26) in an order of the caller's choice.
   *
   * @throws IllegalArgumentException unless each of the 2^m patterns is listed exactly once
   */
  @SideEffectFree
  public static SignPatterns listed(List<Signs> order) {
    if (order.isEmpty()) {
      throw new IllegalArgumentException("the list of patterns is empty (eq. 26)");
    }
    SignPatterns patterns = new SignPatterns(order.get(0).size(), List.copyOf(order));
    for (int j = 0; j < order.size(); j++) {
      Require.size("the size of a pattern", order.get(j).size(), patterns.m, "eq. 26");
    }
    int distinct = Set.copyOf(order).size();
    if (distinct != order.size() || !patterns.count().equals(BigInteger.valueOf(distinct))) {
      throw new IllegalArgumentException(
          "each of the "
              + patterns.count()
              + " patterns must be listed once (eq. 26), but the list has "
              + distinct
              + " distinct among "
              + order.size());
    }
    return patterns;
  }

  /** The number of channels, m. */
  @SideEffectFree
  public int channels() {
    return m;
  }

  /** 2^m. */
  @SideEffectFree
  public BigInteger count() {
    return BigInteger.ONE.shiftLeft(m);
  }

  /** Π_j, for j from 1 to 2^m. */
  @SideEffectFree
  public Signs pattern(BigInteger j) {
    if (j.signum() <= 0 || j.compareTo(count()) > 0) {
      throw new IllegalArgumentException(
          "j must be from 1 to " + count() + " (eq. 26), but is " + j);
    }
    BigInteger bits = j.subtract(BigInteger.ONE);
    return listed != null
        ? listed.get(bits.intValue())
        : new Signs(Lists.generate(m, i -> bits.testBit(i) ? -1 : 1));
  }

  /** The j with Π_j = {@code pattern}. */
  @SideEffectFree
  public BigInteger indexOf(Signs pattern) {
    Require.size("the size of a pattern", pattern.size(), m, "eq. 26");
    if (listed != null) {
      return BigInteger.valueOf(listed.indexOf(pattern) + 1L);
    }
    BigInteger bits = BigInteger.ZERO;
    for (int i = 0; i < m; i++) {
      bits = pattern.get(i) == -1 ? bits.setBit(i) : bits;
    }
    return bits.add(BigInteger.ONE);
  }

  /** μ(k) = 1 + (k mod 2^m). */
  @SideEffectFree
  public BigInteger mu(long k) {
    Require.cell(k);
    return BigInteger.ONE.add(BigInteger.valueOf(k).mod(count()));
  }

  /** (29): Π_μ(k), the pattern of cell k. */
  @SideEffectFree
  public Signs ofCell(long k) {
    return pattern(mu(k));
  }
}
