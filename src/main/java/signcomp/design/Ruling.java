package signcomp.design;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import signcomp.evidence.Evidence;
import signcomp.evidence.Evidence.Method;
import signcomp.evidence.Verdict;
import signcomp.io.Decimals;

/**
 * What was established about one statement.
 *
 * @param reach how far a proof goes
 * @param witness the point of a refutation, if it has one
 */
record Ruling(
    Verdict verdict,
    Method method,
    String summary,
    Map<String, String> values,
    Ruling.Reach reach,
    Point witness) {
  /**
   * The limits of a proof.
   *
   * @param boxed whether it holds only on the scenario's box
   * @param hole it leaves out the states that are all smaller than this
   */
  record Reach(boolean boxed, double hole) {
    static final Reach GLOBAL = new Reach(false, 0);

    /** A clause that names the hole; empty if there is none. */
    String leftOut() {
      return hole > 0
          ? ", leaving out the points whose states σ and ν are all smaller than "
              + Decimals.full(hole)
          : "";
    }

    Reach and(Reach other) {
      return new Reach(boxed || other.boxed, Math.max(hole, other.hole));
    }
  }

  static Ruling proved(Method method, String summary) {
    return new Ruling(Verdict.PROVED, method, summary, Map.of(), Reach.GLOBAL, Point.NONE);
  }

  static Ruling refuted(Method method, String summary, Point witness) {
    Map<String, String> values = new TreeMap<>();
    witness.texts().forEach((name, text) -> values.put("at_" + name, text));
    return new Ruling(Verdict.REFUTED, method, summary, values, Reach.GLOBAL, witness);
  }

  static Ruling undecided(String reason) {
    return new Ruling(
        Verdict.UNDECIDED, Method.INTERVAL, reason, Map.of(), Reach.GLOBAL, Point.NONE);
  }

  /** The conjunction: the first refutation, else the first open part, else the last proof. */
  static Ruling all(List<Ruling> parts) {
    Ruling worst = parts.get(parts.size() - 1);
    for (Ruling part : parts) {
      if (part.isRefuted()) {
        return part;
      }
      worst = worst.isProved() && !part.isProved() ? part : worst;
    }
    return worst.within(parts.stream().map(Ruling::reach).reduce(Reach.GLOBAL, Reach::and));
  }

  boolean isProved() {
    return verdict == Verdict.PROVED;
  }

  boolean isRefuted() {
    return verdict == Verdict.REFUTED;
  }

  /** This ruling, whose proof stands only if {@code premise} is proved. */
  Ruling given(Ruling premise, String what) {
    return !isProved()
        ? this
        : premise.isProved()
            ? within(premise.reach)
            : undecided("This needs " + what + ", which is not proved.");
  }

  Ruling within(Reach limit) {
    return new Ruling(verdict, method, summary, values, reach.and(limit), witness);
  }

  Ruling saying(String text) {
    return new Ruling(verdict, method, text, values, reach, witness);
  }

  Ruling adding(String sentence) {
    return saying(summary + " " + sentence);
  }

  Ruling with(String name, String value) {
    Map<String, String> more = new TreeMap<>(values);
    more.put(name, value);
    return new Ruling(verdict, method, summary, more, reach, witness);
  }

  Evidence evidence(String step) {
    return new Evidence(method, step, verdict, summary, values, Map.of());
  }
}
