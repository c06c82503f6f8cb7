package signcomp.oracle.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import signcomp.io.Json;
import signcomp.io.Progress;
import signcomp.oracle.mistake.Diagnosis;
import signcomp.oracle.mistake.Mistake;
import signcomp.oracle.protocol.Conformance.Failure;
import signcomp.oracle.protocol.Conformance.Status;
import signcomp.oracle.protocol.Conformance.Trial;
import signcomp.oracle.protocol.Conformance.Verdict;

/**
 * Tests an implementation on the vectors and on random cases, then shrinks and explains failures.
 */
public final class Conform {
  /** The most further questions for shrinking one failure. */
  private static final int SHRINK_BUDGET = 300;

  private record Answered(Case asked, JsonNode reply, Optional<String> fault) {}

  private final Peer peer;
  private final List<Trial> trials = new ArrayList<>();
  private final Map<Operation, List<Answered>> answered = new TreeMap<>();
  private Optional<Peer.Broken> broken = Optional.empty();

  private Conform(Peer peer) {
    this.peer = peer;
  }

  /** Starts {@code command}, tests it with {@code count} random cases an operation, and ends it. */
  public static Conformance run(
      List<String> command,
      Duration timeout,
      Set<Group> groups,
      int count,
      long seed,
      Progress progress) {
    List<Case> cases = cases(groups, count, seed);
    try (ChildProcess child = ChildProcess.start(command, timeout)) {
      return test(child, cases, seed, progress);
    }
  }

  /** Rejections come last, since a program may well die of one. */
  static List<Case> cases(Set<Group> groups, int count, long seed) {
    List<Case> cases = new ArrayList<>(Vectors.cases());
    for (Operation op : Operation.values()) {
      cases.addAll(RandomCases.draw(op, count, seed));
    }
    cases.removeIf(each -> !groups.contains(each.group()));
    cases.sort(Comparator.comparing(Case::group).thenComparing(each -> each.query().op()));
    return cases;
  }

  static Conformance test(Peer peer, List<Case> cases, long seed, Progress progress) {
    Conform test = new Conform(peer);
    for (int i = 0; i < cases.size() && test.broken.isEmpty(); i++) {
      progress.report("asking the program", (double) i / cases.size());
      test.ask(cases.get(i));
    }
    return test.conclude(seed);
  }

  private void ask(Case each) {
    Operation op = each.query().op();
    try {
      JsonNode reply = peer.ask(each.query());
      if (isUnsupported(reply)) {
        trials.add(new Trial(each.id(), op.word(), Status.UNSUPPORTED, ""));
        return;
      }
      Optional<String> fault = each.fault(reply);
      trials.add(
          new Trial(
              each.id(),
              op.word(),
              fault.isPresent() ? Status.FAILED : Status.PASSED,
              fault.orElse("")));
      answered
          .computeIfAbsent(op, unused -> new ArrayList<>())
          .add(new Answered(each, reply, fault));
    } catch (Peer.Broken e) {
      broken = Optional.of(e);
    }
  }

  private static boolean isUnsupported(JsonNode reply) {
    return reply.path("unsupported").asBoolean();
  }

  private Conformance conclude(long seed) {
    List<Failure> failures = new ArrayList<>();
    for (List<Answered> ofOneOperation : answered.values()) {
      ofOneOperation.stream()
          .filter(each -> each.fault().isPresent())
          .findFirst()
          .ifPresent(first -> failures.add(shrunk(first)));
    }
    Verdict verdict = failures.isEmpty() ? Verdict.CONFORMS : Verdict.VIOLATES;
    String message = "";
    if (broken.isPresent()) {
      verdict = broken.get().verdict();
      message = String.valueOf(broken.get().getMessage());
    } else if (failures.isEmpty()
        && answered.values().stream()
            .flatMap(List::stream)
            .allMatch(each -> each.asked().result().isEmpty())) {
      verdict = Verdict.INCONCLUSIVE;
      message =
          "The program computed no result, so nothing was tested; support at least one operation.";
    }
    return new Conformance(verdict, message, seed, List.copyOf(trials), failures, diagnoses());
  }

  private Failure shrunk(Answered first) {
    Query query = first.asked().query();
    String fault = first.fault().orElse("");
    boolean shrinkable =
        first.asked().group() == Group.CORE || first.asked().group() == Group.RESET;
    Deque<Query> untried = new ArrayDeque<>(shrinkable ? RandomCases.simpler(query) : List.of());
    for (int left = SHRINK_BUDGET; left > 0 && !untried.isEmpty() && broken.isEmpty(); ) {
      Optional<Case> smaller = RandomCases.fair("", untried.removeFirst());
      if (smaller.isPresent()) {
        left--;
        try {
          JsonNode reply = peer.ask(smaller.get().query());
          boolean sameKind =
              !isUnsupported(reply)
                  && reply.hasNonNull("error") == first.reply().hasNonNull("error");
          Optional<String> found = smaller.get().fault(reply);
          if (sameKind && found.isPresent()) {
            query = smaller.get().query();
            fault = found.get();
            untried = new ArrayDeque<>(RandomCases.simpler(query));
          }
        } catch (Peer.Broken e) {
          broken = Optional.of(e);
        }
      }
    }
    return new Failure(
        query.op().word(), query.op().equation(), query.writeTo(Json.object()).line(), fault);
  }

  /**
   * The mistakes that reproduce every reply; or, as a program may have several, those that
   * reproduce every reply of an operation that failed.
   */
  private List<Diagnosis> diagnoses() {
    Set<Mistake> partial = new LinkedHashSet<>();
    List<String> lax = new ArrayList<>();
    answered.forEach(
        (op, all) -> {
          List<Answered> computed =
              all.stream().filter(each -> each.asked().result().isPresent()).toList();
          List<Answered> wrong =
              computed.stream().filter(each -> each.fault().isPresent()).toList();
          for (Mistake mistake : wrong.isEmpty() ? List.<Mistake>of() : Mistake.catalogue()) {
            if (explains(mistake, wrong)
                && wrong.stream().anyMatch(each -> each.asked().catches(mistake))
                && explains(mistake, computed)) {
              partial.add(mistake);
            }
          }
          if (all.stream()
              .anyMatch(each -> each.asked().result().isEmpty() && each.fault().isPresent())) {
            lax.add(op.word());
          }
        });
    List<Mistake> whole =
        partial.stream()
            .filter(mistake -> answered.values().stream().allMatch(all -> explains(mistake, all)))
            .toList();
    List<Diagnosis> found =
        new ArrayList<>(
            (whole.isEmpty() ? partial : whole).stream().map(Mistake::diagnosis).toList());
    if (!lax.isEmpty()) {
      found.add(
          new Diagnosis(
              "no-input-check",
              "your program accepts inputs that the equations exclude, in "
                  + String.join(", ", lax)
                  + "; reply with an error, or leave these cases out with --groups core,reset"));
    }
    return List.copyOf(found);
  }

  private static boolean explains(Mistake mistake, List<Answered> replies) {
    return replies.stream()
        .allMatch(
            each ->
                each.asked().result().isEmpty()
                    || each.asked().isExplainedBy(mistake, each.reply()));
  }
}
