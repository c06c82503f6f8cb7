package signcomp.report.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;

/** How every presentation groups, counts and names the entries of a ledger. */
public final class Ledger {
  private Ledger() {}

  public static List<Claim> from(Claim.Origin origin, List<Claim> claims) {
    return claims.stream().filter(claim -> claim.origin() == origin).toList();
  }

  /** The claims of one origin by topic, in order of first appearance. */
  public static Map<String, List<Claim>> topics(Claim.Origin origin, List<Claim> claims) {
    return from(origin, claims).stream()
        .collect(Collectors.groupingBy(Claim::topic, LinkedHashMap::new, Collectors.toList()));
  }

  /** Whether to show its scope at once. Comparisons with printed results all have much the same. */
  public static boolean leadsWithScope(Claim claim) {
    boolean compared = claim.verdict() == Verdict.REPRODUCED || claim.verdict() == Verdict.DIFFERS;
    return !compared && !claim.scope().isBlank();
  }

  /** Such as "1 check" or "2 checks". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Such as "12 proved, 3 tested". */
  public static String tally(List<Claim> claims) {
    List<String> parts = new ArrayList<>();
    for (Verdict verdict : Verdict.values()) {
      long count = claims.stream().filter(claim -> claim.verdict() == verdict).count();
      String word = verdict == Verdict.DIFFERS && count > 1 ? "differ" : verdict.word();
      if (count > 0) {
        parts.add(count + " " + word);
      }
    }
    return String.join(", ", parts);
  }

  /**
   * What the check that raised the alarm found, or else the first with the claim's own verdict. A
   * prover's step in the theory is left out, since it says less than the scope does.
   */
  public static Optional<String> keyCheck(Claim claim) {
    List<Evidence> all = claim.evidence();
    return all.stream()
        .filter(each -> claim.alarm() && each.contradicts())
        .findFirst()
        .or(() -> all.stream().filter(each -> each.verdict() == claim.verdict()).findFirst())
        .or(() -> all.stream().findFirst())
        .filter(key -> claim.origin() == Claim.Origin.USER || !isProof(key))
        .map(key -> label(key) + ": " + key.summary());
  }

  public static String name(Claim.Origin origin) {
    return switch (origin) {
      case PAPER -> "The paper's claims";
      case OURS -> "Our own results, not the paper's";
      case USER -> "Your design";
    };
  }

  /** The method, to follow "by". */
  public static String name(Evidence.Method method) {
    return switch (method) {
      case PROPERTY -> "random trials";
      case SIMULATION -> "simulation";
      case EXACT -> "exact arithmetic";
      case INTERVAL -> "interval arithmetic";
      case SOLVER -> "Z3";
      case COQ -> "Coq";
    };
  }

  private static boolean isProof(Evidence check) {
    return check.verdict() == Verdict.PROVED
        && (check.method() == Evidence.Method.COQ || check.method() == Evidence.Method.SOLVER);
  }

  /** A check that decided nothing gives a reason. */
  private static String label(Evidence check) {
    return check.verdict() == Verdict.UNDECIDED ? "Why" : "By " + name(check.method());
  }
}
