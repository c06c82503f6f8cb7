package signcomp.oracle.mistake;

import static signcomp.oracle.mistake.Mistake.Step.PARITY;
import static signcomp.oracle.mistake.Mistake.Step.PATTERNS;
import static signcomp.oracle.mistake.Mistake.Step.THRESHOLDS;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import signcomp.number.Lists;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.Thresholds;

/** Mistakes in (19), (20) and (26) to (29): thresholds, cells and patterns. */
final class ScheduleMistakes {
  static final List<Mistake> ALL =
      List.of(
          new Mistake(
              "thresholds-without-gamma",
              THRESHOLDS,
              "your thresholds match Θ_{k+1} − Θ_k = λ0·r^k; (19) and (28) have a factor γ",
              new Laws() {
                @Override
                public <T> Ladder<T> ladder(Thresholds<T> t) {
                  return super.ladder(
                      scaled(t, t.arithmetic().divide(t.arithmetic().one(), t.gamma())));
                }
              }),
          new Mistake(
              "lengths-from-one",
              THRESHOLDS,
              "your thresholds match Θ_{k+1} − Θ_k = γ·λ0·r^(k+1); in (19) and (28) the first cell has length γ·λ0",
              new Laws() {
                @Override
                public <T> Ladder<T> ladder(Thresholds<T> t) {
                  return super.ladder(scaled(t, t.r()));
                }
              }),
          new Mistake(
              "lengths-from-minus-one",
              THRESHOLDS,
              "your thresholds match Θ_{k+1} − Θ_k = γ·λ0·r^(k−1); in (19) and (28) the first cell has length γ·λ0",
              new Laws() {
                @Override
                public <T> Ladder<T> ladder(Thresholds<T> t) {
                  return super.ladder(scaled(t, t.arithmetic().power(t.r(), -1)));
                }
              }),
          new Mistake(
              "lengths-not-summed",
              THRESHOLDS,
              "your thresholds match Θ_{k+1} = γ·λ0·r^k; in (19) and (28) that is the length of cell k, to be added to Θ_k",
              new Laws() {
                @Override
                public <T> Ladder<T> ladder(Thresholds<T> t) {
                  return geometric(scaled(t, t.arithmetic().power(t.r(), -1)));
                }
              }),
          new Mistake(
              "thresholds-geometric",
              THRESHOLDS,
              "your thresholds match Θ_k = γ·λ0·r^k; in (19) and (28) that is Θ_{k+1} − Θ_k",
              new Laws() {
                @Override
                public <T> Ladder<T> ladder(Thresholds<T> t) {
                  return geometric(t);
                }
              }),
          new Mistake(
              "sum-without-divisor",
              THRESHOLDS,
              "your thresholds match Θ_k = γ·λ0·(r^k − 1); the sum of (19) and (28) is that over r − 1",
              new Laws() {
                @Override
                public <T> Ladder<T> ladder(Thresholds<T> t) {
                  return super.ladder(undivided(t));
                }
              }),
          new Mistake(
              "lengths-constant",
              THRESHOLDS,
              "your cells all have length γ·λ0; in (19) and (28) each is r times the last",
              new Laws() {
                @Override
                public <T> Ladder<T> ladder(Thresholds<T> t) {
                  return super.ladder(
                      new Thresholds<>(
                          t.arithmetic(),
                          t.gamma(),
                          t.lambda0(),
                          t.arithmetic().of("1.000000000000001")));
                }
              }),
          new Mistake(
              "cells-closed-above",
              THRESHOLDS,
              "you put θ = Θ_k in cell k − 1; (20) and (29) put it in cell k",
              new Laws() {
                @Override
                public <T> long cell(Ladder<T> ladder, long from, T theta) {
                  long k = super.cell(ladder, from, theta);
                  return k > from && !ladder.base().arithmetic().isLess(ladder.at(k), theta)
                      ? k - 1
                      : k;
                }
              }),
          new Mistake(
              "parity-from-one",
              PARITY,
              "your N_i matches (−1)^(k+1), as if cells were counted from 1; (20) starts at +1 in cell 0",
              new Laws() {
                @Override
                public int sign(long k) {
                  return super.sign(k + 1);
                }
              }),
          new Mistake(
              "patterns-from-two",
              PATTERNS,
              "your cell k has the pattern of cell k + 1; (29) starts with Π_1 in cell 0",
              new Laws() {
                @Override
                public Signs pattern(SignPatterns patterns, long k) {
                  return super.pattern(patterns, k + 1);
                }
              }),
          new Mistake(
              "patterns-do-not-wrap",
              PATTERNS,
              "your N stays at the last pattern; μ(k) in (29) starts again after 2^m cells",
              new Laws() {
                @Override
                public Signs pattern(SignPatterns patterns, long k) {
                  return super.pattern(
                      patterns,
                      patterns
                          .count()
                          .subtract(BigInteger.ONE)
                          .min(BigInteger.valueOf(k))
                          .longValue());
                }
              }),
          new Mistake(
              "patterns-modulo-m",
              PATTERNS,
              "your patterns repeat after m cells; μ(k) in (29) repeats after 2^m",
              new Laws() {
                @Override
                public Signs pattern(SignPatterns patterns, long k) {
                  return super.pattern(patterns, k % patterns.channels());
                }
              }),
          new Mistake(
              "patterns-modulo-2m",
              PATTERNS,
              "your patterns repeat after 2·m cells; μ(k) in (29) repeats after 2^m",
              new Laws() {
                @Override
                public Signs pattern(SignPatterns patterns, long k) {
                  return super.pattern(patterns, k % (2L * patterns.channels()));
                }
              }),
          new Mistake(
              "all-signs-together",
              PATTERNS,
              "your N matches (−1)^k·I; (29) visits all 2^m patterns",
              new Laws() {
                @Override
                public Signs pattern(SignPatterns patterns, long k) {
                  return new Signs(Collections.nCopies(patterns.channels(), sign(k)));
                }
              }),
          new Mistake(
              "order-reversed-bits",
              PATTERNS,
              "your patterns flip the last channel first; the paper allows any order, but (27), which is asked for here, flips channel 1 first",
              new Laws() {
                @Override
                public Signs pattern(SignPatterns patterns, long k) {
                  Signs right = super.pattern(patterns, k);
                  return new Signs(
                      Lists.generate(right.size(), i -> right.get(right.size() - 1 - i)));
                }
              }),
          new Mistake(
              "order-gray-code",
              PATTERNS,
              "your patterns follow a Gray code; the paper allows any order, but (27), which is asked for here, counts in binary",
              new Laws() {
                @Override
                public Signs pattern(SignPatterns patterns, long k) {
                  long j = patterns.mu(k).longValue() - 1;
                  return super.pattern(patterns, j ^ (j >> 1));
                }
              }));

  private ScheduleMistakes() {}

  private static <T> Thresholds<T> scaled(Thresholds<T> t, T factor) {
    return new Thresholds<>(
        t.arithmetic(), t.gamma(), t.arithmetic().multiply(t.lambda0(), factor), t.r());
  }

  private static <T> Thresholds<T> undivided(Thresholds<T> t) {
    return scaled(t, t.arithmetic().subtract(t.r(), t.arithmetic().one()));
  }

  /** Θ_k = γ·λ0·r^k from k = 1 on. */
  private static <T> Ladder<T> geometric(Thresholds<T> t) {
    return Laws.CORRECT.ladder(undivided(t)).raised(0, t.at(1));
  }
}
