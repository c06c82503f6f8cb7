package signcomp.oracle.log.check;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import signcomp.oracle.log.track.ReplayPremises;
import signcomp.oracle.log.track.ReplayPremises.Variant;
import signcomp.oracle.mistake.Laws;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;

/**
 * The signs of each cell: as the laws give them, or as far as the log has shown its own order. A 0
 * stands for a sign that is unknown, or that another component of θ steers.
 */
final class PatternOrder {
  /** Beyond so many inputs, the number of a cell need not fit a long. */
  private static final int MOST_INPUTS = 60;

  /** Empty unless the scheduler goes through one list of patterns. */
  final Optional<SignPatterns> patterns;

  private final int m;
  private final Laws laws;
  private final boolean learns;
  private final Map<Long, List<Integer>> learned = new HashMap<>();

  PatternOrder(ReplayPremises premises) {
    patterns = premises.scheduler().order();
    m = premises.recording().columns.inputs();
    laws = premises.law().laws;
    learns = premises.variant() == Variant.OWN_ORDER;
  }

  /** Whether no channel has opposite signs in the two. */
  static boolean agree(int[] signs, int[] others) {
    for (int i = 0; i < signs.length; i++) {
      if (signs[i] * others[i] < 0) {
        return false;
      }
    }
    return true;
  }

  static boolean isWhole(int[] signs) {
    return !Ints.contains(signs, 0);
  }

  /** The signs in cell k of a component of θ: (29), or (20) for that channel. */
  int[] of(long k, int component) {
    if (patterns.isEmpty()) {
      int[] signs = new int[m];
      signs[component] = laws.sign(k);
      return signs;
    }
    return Ints.toArray(
        learns
            ? learned.getOrDefault(place(k), Collections.nCopies(m, 0))
            : laws.pattern(patterns.get(), k).values());
  }

  /** Whether a cell with these signs can show those. No two cells of a round share a pattern. */
  boolean allows(int[] signs, int[] shown) {
    boolean isUnknown = learns && !isWhole(signs);
    return isUnknown ? !learned.containsValue(Ints.asList(shown)) : agree(signs, shown);
  }

  /** Takes note that cell k has shown these signs, if its own were unknown; returns its own. */
  int[] learn(long k, int[] signs, int[] shown) {
    if (!learns || isWhole(signs)) {
      return signs;
    }
    if (isWhole(shown)) {
      learned.putIfAbsent(place(k), Ints.asList(shown));
    }
    return of(k, 0);
  }

  /** The cell of the first round with these whole signs, or −1 if that cannot be told. */
  long find(int[] shown) {
    if (patterns.isEmpty() || learns || m > MOST_INPUTS) {
      return -1;
    }
    long k = patterns.get().indexOf(Signs.of(shown)).longValue() - 1;
    return Arrays.equals(of(k, 0), shown) ? k : -1;
  }

  /** The order that was learned, with the patterns not seen in the gaps. */
  List<List<Integer>> listed() {
    Iterator<List<Integer>> unseen =
        IntStream.range(0, 1 << m)
            .mapToObj(k -> patterns.orElseThrow().ofCell(k).values())
            .filter(each -> !learned.containsValue(each))
            .iterator();
    return IntStream.range(0, 1 << m)
        .mapToObj(k -> Optional.ofNullable(learned.get((long) k)).orElseGet(unseen::next))
        .toList();
  }

  private long place(long k) {
    return patterns.orElseThrow().mu(k).longValue() - 1;
  }
}
