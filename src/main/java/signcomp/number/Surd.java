package signcomp.number;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.hipparchus.fraction.BigFraction;

/**
 * An exact sum Σ c·√n with rational c and whole n, as made by {@link SurdArithmetic}. Compare two
 * with {@link SurdArithmetic#compare}: one value can be written in several ways.
 */
public final class Surd {
  /** c·√n with c ≠ 0 and n ≥ 1. */
  record Term(BigFraction coefficient, BigInteger radicand) {
    @SideEffectFree
    Term {}
  }

  /** No two radicands multiply to a square, so the roots are independent over the rationals. */
  private final List<Term> terms;

  @SideEffectFree
  private Surd(List<Term> terms) {
    this.terms = terms;
  }

  /** The sum of {@code parts}, with like roots merged. */
  @SuppressWarnings("purity") // Writes only to a fresh local list.
  @SideEffectFree
  static Surd sum(List<Term> parts) {
    List<Term> merged = new ArrayList<>(List.of(new Term(BigFraction.ZERO, BigInteger.ONE)));
    for (Term part : parts) {
      mergeInto(merged, part);
    }
    merged.removeIf(term -> term.coefficient().signum() == 0);
    return new Surd(List.copyOf(merged));
  }

  private static void mergeInto(List<Term> merged, Term part) {
    for (int i = 0; i < merged.size(); i++) {
      BigInteger radicand = merged.get(i).radicand();
      BigInteger root =
          radicand.equals(part.radicand())
              ? radicand
              : exactRoot(radicand.multiply(part.radicand()));
      if (root != null) {
        BigFraction c = part.coefficient();
        BigFraction added = root.equals(radicand) ? c : c.multiply(new BigFraction(root, radicand));
        merged.set(i, new Term(merged.get(i).coefficient().add(added), radicand));
        return;
      }
    }
    merged.add(part);
  }

  @SideEffectFree
  private static @Nullable BigInteger exactRoot(BigInteger n) {
    BigInteger root = n.sqrt();
    return root.multiply(root).equals(n) ? root : null;
  }

  @SideEffectFree
  List<Term> terms() {
    return terms;
  }

  /** −1, 0 or 1. Independent roots cannot cancel, so refining an enclosure always ends. */
  @SideEffectFree
  int signum() {
    if (terms.size() <= 1) {
      return terms.isEmpty() ? 0 : terms.get(0).coefficient().signum();
    }
    return approximate(1).signum();
  }

  /** A rational within a relative 2^−bits of this number. */
  @SideEffectFree
  public BigFraction approximate(int bits) {
    for (int scale = bits + 32; ; scale *= 2) {
      BigFraction sum = BigFraction.ZERO;
      BigFraction error = BigFraction.ZERO;
      for (int i = 0; i < terms.size(); i++) {
        Term term = terms.get(i);
        sum = sum.add(term.coefficient().multiply(term.radicand().shiftLeft(2 * scale).sqrt()));
        error = error.add(term.coefficient().abs());
      }
      if (error.multiply(BigInteger.ONE.shiftLeft(bits + 1)).compareTo(sum.abs()) <= 0) {
        return sum.divide(BigInteger.ONE.shiftLeft(scale));
      }
    }
  }

  @Override
  public String toString() {
    List<String> parts =
        Lists.map(
            terms,
            term ->
                RationalArithmetic.INSTANCE.format(term.coefficient())
                    + (term.radicand().equals(BigInteger.ONE)
                        ? ""
                        : "*sqrt(" + term.radicand() + ")"));
    return parts.isEmpty() ? "0" : String.join(" + ", parts);
  }
}
