package signcomp.design.kernel;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import signcomp.evidence.Evidence.Method;
import signcomp.evidence.Verdict;
import signcomp.number.Lists;

/**
 * What the kernel established about one statement. Code outside it can only leave a statement open,
 * conjoin rulings, or weaken one.
 */
public sealed interface Ruling permits Kernel.Issued {
  /** Why a statement is undecided. */
  enum Obstacle {
    NO_CERTIFICATE,
    UNPROVED_PREMISE,
    HOLE,
    NOT_COMPUTABLE,
    OUT_OF_TIME
  }

  Statement statement();

  Verdict verdict();

  /** Where a proof holds, or where a refutation lies. */
  Region region();

  /** A proof leaves out the points whose states are all smaller than this. */
  double hole();

  /** The accepted certificate. */
  Optional<Certificate> certificate();

  /** The arithmetic in which it was checked. */
  Method method();

  /** Of use only if it is undecided. */
  Obstacle obstacle();

  static Ruling open(Statement statement, Obstacle why) {
    return new Kernel.Issued(
        statement, Verdict.UNDECIDED, Region.EVERYWHERE, 0, Optional.empty(), Method.INTERVAL, why);
  }

  /** The conjunction of rulings on one region, some of which may hold everywhere. */
  static Ruling all(List<Ruling> parts) {
    Statement whole = new Statement.All(Lists.map(parts, Ruling::statement));
    Optional<Ruling> weakest = weakest(parts);
    Verdict verdict = weakest.map(Ruling::verdict).orElse(Verdict.PROVED);
    Stream<Ruling> local = parts.stream().filter(p -> p.verdict() == verdict && p.isLocal());
    List<Region> regions = local.map(Ruling::region).distinct().toList();
    if (regions.size() > 1) {
      return open(whole, Obstacle.UNPROVED_PREMISE);
    }
    return new Kernel.Issued(
        whole,
        verdict,
        regions.isEmpty() ? Region.EVERYWHERE : regions.get(0),
        parts.stream().mapToDouble(Ruling::hole).max().orElse(0),
        Optional.of(new Certificate.Premises(List.copyOf(parts))),
        weakest.map(Ruling::method).orElse(Method.EXACT),
        weakest.map(Ruling::obstacle).orElse(Obstacle.NO_CERTIFICATE));
  }

  /** The part that decides a conjunction: the first refuted, else the first open, else the last. */
  static Optional<Ruling> weakest(List<Ruling> parts) {
    return parts.stream()
        .filter(Ruling::isRefuted)
        .findFirst()
        .or(() -> parts.stream().filter(part -> !part.isProved()).findFirst())
        .or(() -> parts.stream().reduce((first, last) -> last));
  }

  /** This ruling if it speaks of that statement on that region, and else an open one. */
  default Ruling about(Statement asked, Region where) {
    boolean applies =
        region().equals(where) || (isRefuted() ? where.equals(Region.EVERYWHERE) : !isLocal());
    return statement().equals(asked) && applies ? this : open(asked, Obstacle.NO_CERTIFICATE);
  }

  /** This ruling, whose proof is to count only where {@code premise} is proved. */
  default Ruling given(Ruling premise) {
    Ruling both = all(List.of(premise, this));
    if (both.isProved()) {
      return on(both.region(), both.hole());
    }
    return isProved() ? open(statement(), Obstacle.UNPROVED_PREMISE) : this;
  }

  /** A proof for all states, claimed only on a region. */
  default Ruling narrowedTo(Region part) {
    return isProved() && !isLocal() ? on(part, hole()) : this;
  }

  private Ruling on(Region part, double hole) {
    return new Kernel.Issued(
        statement(), verdict(), part, hole, certificate(), method(), obstacle());
  }

  default boolean isProved() {
    return verdict() == Verdict.PROVED;
  }

  default boolean isRefuted() {
    return verdict() == Verdict.REFUTED;
  }

  default boolean isLocal() {
    return !region().equals(Region.EVERYWHERE);
  }
}
