package signcomp.proof.coq;

import static signcomp.proof.coq.CoqTerms.natural;
import static signcomp.proof.coq.CoqTerms.real;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.extension.CoordinatedScheduler;
import signcomp.extension.GrowthBounds;
import signcomp.extension.ResetScheduler;
import signcomp.extension.SingleInputBounds;
import signcomp.number.Lists;
import signcomp.number.RationalArithmetic;
import signcomp.number.Vector;
import signcomp.paper.ScalarScheduler;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.TailShift;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;
import signcomp.paper.VectorScheduler;

/** Exact results of the Java code that branches or counts, and so cannot be traced. */
final class SampleValues {
  private static final RationalArithmetic A = RationalArithmetic.INSTANCE;
  private static final Thresholds<BigFraction> CELLS = thresholds("0.7", "0.3", "4.75");
  private static final List<Integer> CHANNELS = List.of(1, 2, 9, 64, 128);
  private static final long FAR = 1L << 62;

  /** Among them, each of the 62 bits is both set and clear. */
  private static final List<Long> INDICES =
      List.of(0L, 1L, 2L, 3L, 50L, 257L, FAR / 3, FAR / 3 * 2, FAR / 7, FAR - 1, FAR);

  private final List<CoqFact> facts = new ArrayList<>();

  private SampleValues() {}

  static List<CoqFact> of(CodeComparison group) {
    SampleValues samples = new SampleValues();
    List<BigFraction> constants = List.of(A.of("0.25"), A.of("1.75"));
    switch (group) {
      case THRESHOLDS -> samples.cells(thresholds("0.7", "3", "2"));
      case VECTOR -> CHANNELS.forEach(samples::signs);
      case PATTERNS -> CHANNELS.forEach(samples::patterns);
      case BOUNDS -> constants.forEach(samples::lastCells);
      case SINGLE_INPUT -> constants.forEach(samples::singleInput);
      case RESET -> samples.reset(new TailShift<>(A, A.of("1.75"), A.of("0.01")));
      case COORDINATED -> CHANNELS.forEach(samples::coordinated);
      case LOOP, PROPOSITION, SHIFTS, CONDITIONS -> {}
    }
    return samples.facts;
  }

  /** The search for θ's cell, at a threshold and just below it. */
  private void cells(Thresholds<BigFraction> cells) {
    String table = "threshold " + reals(cells.gamma(), cells.lambda0(), cells.r()) + " ";
    for (int at : List.of(1, 2, 64)) {
      for (BigFraction theta : List.of(cells.at(at), cells.at(at).subtract(A.of("1e-9")))) {
        long k = cells.cell(theta);
        sample(table + k + " <= " + real(theta) + " < " + table + (k + 1));
      }
    }
  }

  /** (20). */
  private void signs(int m) {
    List<Long> cells = Lists.generate(m, i -> INDICES.get((m + i) % INDICES.size()));
    Signs signs = VectorScheduler.of(Vector.filled(A, m, A.one()), A.one(), A.of(2)).signs(cells);
    String indices = list(cells.stream().map(k -> k + "%N"));
    count("map (fun k => alternating (N.to_nat k)) " + indices, list(signs));
  }

  /** (27) and (29). Channels past the 63rd flip only in patterns that no cell index reaches. */
  private void patterns(int m) {
    SignPatterns patterns = SignPatterns.binary(m);
    for (long k : INDICES) {
      pattern(m, k, new ScalarScheduler<>(CELLS, patterns).signs(List.of(k)));
    }
    BigInteger some = patterns.count().divide(BigInteger.valueOf(131));
    for (BigInteger k : List.of(some, patterns.count().subtract(some).subtract(BigInteger.ONE))) {
      pattern(m, k, patterns.pattern(k.add(BigInteger.ONE)));
    }
  }

  /** The first cell that is long enough, and the last that θ can reach. */
  private void lastCells(BigFraction cM) {
    BigFraction v = A.of(20);
    GrowthBounds<BigFraction> ours = new GrowthBounds<>(new Theorem2<>(CELLS, cM));
    long first = ours.firstTrappingCell(v);
    String enough =
        "long_enough %1$s (growth %1$s) %2$s "
            .formatted(real(cM), reals(v, CELLS.lambda0(), CELLS.r()));
    sample(enough + first + " /\\ ~ " + enough + (first - 1));
    for (int m : List.of(3, 128)) {
      for (long start : List.of(0L, first, FAR)) {
        lastCell(m, first, start, ours.lastCell(start, v, SignPatterns.binary(m)));
      }
    }
  }

  /** With c_M = 1.75, cell 3 is exactly at the limit, and so not long enough. */
  private void singleInput(BigFraction cM) {
    Thresholds<BigFraction> cells = thresholds("0.7", "0.7", "3");
    BigFraction v = A.of("1.8");
    SingleInputBounds<BigFraction> bounds = new SingleInputBounds<>(new Theorem2<>(cells, cM));
    String arguments = reals(cM, v, cells.lambda0(), cells.r()) + " ";
    long first = bounds.firstTrappingCell(v);
    sample("single_long_enough " + arguments + first);
    if (first > 0) {
      sample("~ single_long_enough " + arguments + (first - 1));
    }
    sample("single_entry_bound " + arguments + "64 = " + real(bounds.entryBound(64, v)));
    for (long start : List.of(1L, FAR)) {
      lastCell(1, first, start, bounds.lastCell(start, v));
    }
  }

  /** A step of unit length after which the cap binds, one after which it does not, and 2^m. */
  private void reset(TailShift<BigFraction> margin) {
    ResetScheduler<BigFraction> scheduler = new ResetScheduler<>(margin, SignPatterns.binary(3));
    Vector<BigFraction> psi = Vector.of(A, "0.2", "0.3", "0.4");
    BigFraction v = A.of(6);
    String fallen = "cap " + reals(margin.cM(), v, margin.epsilon()) + " - " + real(psi.sum());
    for (BigFraction after : List.of(A.of("0.5"), A.of(7))) {
      BigFraction left = scheduler.advance(scheduler.enter(0, v), psi, A.one(), after).residual();
      String cap = reals(margin.cM(), after, margin.epsilon());
      sample("Rmin (%s) (cap %s) = %s".formatted(fallen, cap, real(left)));
    }
    for (int m : CHANNELS) {
      ResetScheduler<BigFraction> wide = new ResetScheduler<>(margin, SignPatterns.binary(m));
      count("(2 ^ " + m + ")%nat", natural(wide.maxSwitches()));
      pattern(m, FAR / 3, wide.signs(FAR / 3));
    }
  }

  /** The most switches, and the pattern that switch m·j must take when it leaves pattern 0. */
  private void coordinated(int m) {
    CoordinatedScheduler<BigFraction> law =
        new CoordinatedScheduler<>(new TailShift<>(A, A.one(), A.one()), A.one(), m);
    count("coordinated_switches " + m, natural(law.maxSwitches()));
    long j = (FAR / 3 / m) | 1;
    Signs left = Signs.identity(m);
    pattern(m, j, law.enumerated(j * m, left).orElse(left));
  }

  private void pattern(int m, Number k, Signs signs) {
    count("map (pattern binary " + m + " " + natural(k) + ") (seq 0 " + m + ")", list(signs));
  }

  private void lastCell(int m, long first, long start, Number last) {
    count("last_cell " + m + " " + natural(first) + " " + natural(start), natural(last));
  }

  private void sample(String proposition) {
    facts.add(new CoqFact(CoqFact.Kind.SAMPLE, proposition));
  }

  private void count(String definition, String value) {
    facts.add(new CoqFact(CoqFact.Kind.COUNT, definition + " = " + value));
  }

  private static String list(Signs signs) {
    return list(signs.values().stream().map(sign -> sign > 0 ? "Plus" : "Minus"));
  }

  private static String list(Stream<String> entries) {
    return entries.collect(Collectors.joining(" :: ", "(", " :: nil)"));
  }

  private static String reals(BigFraction... values) {
    return Stream.of(values).map(CoqTerms::real).collect(Collectors.joining(" "));
  }

  private static Thresholds<BigFraction> thresholds(String gamma, String lambda0, String r) {
    return new Thresholds<>(A, A.of(gamma), A.of(lambda0), A.of(r));
  }
}
