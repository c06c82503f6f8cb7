package signcomp.oracle.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import signcomp.io.Json;
import signcomp.io.Progress;
import signcomp.oracle.mistake.Mistake;
import signcomp.oracle.protocol.Conformance.CaseResult;
import signcomp.oracle.protocol.Conformance.Failure;
import signcomp.oracle.protocol.Conformance.Status;
import signcomp.oracle.protocol.Conformance.Verdict;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;

/** Tests an implementation on the vectors and random cases, then shrinks and explains failures. */
public final class ConformanceRunner {
  /** The most further questions for shrinking one failure. */
  private static final int SHRINK_BUDGET = 300;

  /** An implementation is asked for its whole order of patterns up to this many inputs. */
  private static final int MOST_ORDERED = 5;

  /** What to ask; {@code count} is the number of random cases for each operation. */
  public record Plan(Set<CaseGroup> groups, int count, long seed, Set<Freedom> granted) {}

  private record Answer(ConformanceCase asked, JsonNode reply, Optional<String> fault) {
    boolean isWrong() {
      return fault.isPresent();
    }

    boolean isWrongUnder(Conventions terms) {
      return asked.under(terms).flatMap(other -> other.fault(reply)).isPresent();
    }
  }

  private final Implementation program;
  private final List<CaseResult> results = new ArrayList<>();

  /** The answers to valid requests. */
  private final Map<Operation, List<Answer>> answers = new TreeMap<>();

  private Optional<Implementation.Broken> broken = Optional.empty();

  ConformanceRunner(Implementation program) {
    this.program = program;
  }

  /** Starts {@code command}, tests it, and ends it. */
  public static Conformance run(
      List<String> command, Duration timeout, Plan plan, Progress progress) {
    List<ConformanceCase> cases = cases(plan);
    return ChildProcess.run(
        command, timeout, child -> new ConformanceRunner(child).test(cases, plan, progress));
  }

  static List<ConformanceCase> cases(Plan plan) {
    List<ConformanceCase> cases = new ArrayList<>(Vectors.cases());
    for (Operation op : Operation.values()) {
      cases.addAll(RandomCases.draw(op, plan.count(), plan.seed()));
    }
    cases.removeIf(each -> !plan.groups().contains(each.group()));
    cases.sort(
        Comparator.comparing(ConformanceCase::group).thenComparing(each -> each.request().op()));
    return cases;
  }

  Conformance test(List<ConformanceCase> cases, Plan plan, Progress progress) {
    boolean anyOrder = plan.granted().contains(Freedom.ANY_ORDER);
    Conventions terms = new Conventions(plan.granted(), anyOrder ? orders(true) : Map.of());
    for (int i = 0; i < cases.size() && broken.isEmpty(); i++) {
      progress.report("asking the program", (double) i / cases.size());
      if (cases.get(i).isValid()) {
        cases.get(i).under(terms).ifPresent(this::judge);
      }
    }
    List<Failure> failures = failed().stream().map(all -> shrunk(wrong(all).get(0))).toList();
    List<Freedom> suggested = suggestions(terms);
    Verdict ifRight = answers.isEmpty() ? Verdict.INCONCLUSIVE : Verdict.CONFORMS;
    Verdict verdict =
        broken.map(cause -> cause.verdict).orElse(failures.isEmpty() ? ifRight : Verdict.VIOLATES);
    // Invalid requests come after the verdict, since a program may well die of one.
    cases.stream().filter(each -> !each.isValid()).forEach(this::judge);
    Optional<String> breakdown = broken.map(Throwable::getMessage);
    return new Conformance(
        verdict, breakdown, plan.seed(), plan.granted(), results, failures, mistakes(), suggested);
  }

  /** Empty if the program does not support the request, and once it has broken down. */
  private Optional<Answer> ask(ConformanceCase asked) {
    try {
      JsonNode reply = broken.isEmpty() ? program.ask(asked.request()) : null;
      if (reply != null && !reply.path("unsupported").asBoolean()) {
        return Optional.of(new Answer(asked, reply, asked.fault(reply)));
      }
    } catch (Implementation.Broken e) {
      broken = Optional.of(e);
    }
    return Optional.empty();
  }

  /** Asks a case that counts. */
  private void judge(ConformanceCase asked) {
    Operation op = asked.request().op();
    // A program written before these operations existed may know no better reply than an error.
    boolean mayBeUnheardOf = asked.group() == CaseGroup.COORDINATED && !answers.containsKey(op);
    Optional<Answer> answer =
        ask(asked).filter(given -> !(mayBeUnheardOf && given.reply().hasNonNull("error")));
    if (broken.isPresent()) {
      return;
    }
    Status ifWrong = asked.isValid() ? Status.FAILED : Status.WARNED;
    Status status =
        answer.map(given -> given.isWrong() ? ifWrong : Status.PASSED).orElse(Status.UNSUPPORTED);
    results.add(new CaseResult(asked.id(), op.word, status, answer.flatMap(Answer::fault)));
    if (asked.isValid() && answer.isPresent()) {
      answers.computeIfAbsent(op, unused -> new ArrayList<>()).add(answer.get());
    }
  }

  /** All answers of each operation that has a wrong one. */
  private List<List<Answer>> failed() {
    return answers.values().stream().filter(all -> !wrong(all).isEmpty()).toList();
  }

  private static List<Answer> wrong(List<Answer> all) {
    return all.stream().filter(Answer::isWrong).toList();
  }

  /**
   * The program's own orders, read through {@code pattern}. One that does not list each pattern
   * once is replaced by (27), and then fails against it if {@code judged}.
   */
  private Map<Integer, SignPatterns> orders(boolean judged) {
    Map<Integer, SignPatterns> orders = new HashMap<>();
    for (int m = 1; m <= MOST_ORDERED; m++) {
      List<Answer> listed = new ArrayList<>();
      for (int k = 0; k < 1 << m; k++) {
        Request request = Request.parse(JsonLines.tree(Map.of("op", "pattern", "m", m, "k", k)));
        ask(ConformanceCase.of("pattern/order-" + m + "-" + k, CaseGroup.CORE, "", request))
            .ifPresent(listed::add);
        if (listed.size() == k) {
          return orders;
        }
      }
      try {
        orders.put(m, SignPatterns.listed(listed.stream().map(ConformanceRunner::signs).toList()));
      } catch (IllegalArgumentException noEnumeration) {
        orders.put(m, SignPatterns.binary(m));
        if (judged) {
          listed.forEach(each -> judge(each.asked()));
        }
      }
    }
    return orders;
  }

  private static Signs signs(Answer answer) {
    List<JsonNode> n = JsonLines.leaves(answer.reply().path("result").path("N"));
    return new Signs(n.stream().map(JsonNode::asInt).toList());
  }

  /** A freedom is suggested if an operation passes with every freedom, but not without that one. */
  private List<Freedom> suggestions(Conventions terms) {
    boolean otherOrder =
        !terms.grants(Freedom.ANY_ORDER)
            && !wrong(answers.getOrDefault(Operation.PATTERN, List.of())).isEmpty();
    Conventions free =
        new Conventions(Set.of(Freedom.values()), otherOrder ? orders(false) : terms.orders());
    List<Answer> cured =
        failed().stream()
            .filter(all -> all.stream().noneMatch(each -> each.isWrongUnder(free)))
            .flatMap(List::stream)
            .filter(each -> each.asked().under(free).isPresent())
            .toList();
    return Stream.of(Freedom.values())
        .filter(freedom -> !terms.grants(freedom))
        .filter(
            freedom -> cured.stream().anyMatch(each -> each.isWrongUnder(free.without(freedom))))
        .toList();
  }

  /** The simplest request found that fails as the first did: by an error, or by a wrong result. */
  private Failure shrunk(Answer first) {
    Answer least = first;
    Iterator<Request> untried = RandomCases.simpler(first.asked().request()).iterator();
    int left = first.asked().group() == CaseGroup.WIDE ? 0 : SHRINK_BUDGET;
    while (left > 0 && untried.hasNext() && broken.isEmpty()) {
      Optional<ConformanceCase> smaller =
          RandomCases.fair("", untried.next()).flatMap(fair -> fair.under(first.asked().terms()));
      left -= smaller.isPresent() ? 1 : 0;
      Optional<Answer> answer = smaller.flatMap(this::ask).filter(Answer::isWrong);
      if (answer.isPresent()
          && answer.get().reply().hasNonNull("error") == first.reply().hasNonNull("error")) {
        least = answer.get();
        untried = RandomCases.simpler(least.asked().request()).iterator();
      }
    }
    Request request = least.asked().request();
    String line = request.writeTo(Json.object()).line();
    return new Failure(request.op().word, request.op().equation, line, least.fault().orElseThrow());
  }

  /**
   * The mistakes that reproduce every reply; or, as a program may have several, those that
   * reproduce every reply of an operation that failed.
   */
  private List<Mistake> mistakes() {
    List<Mistake> partial =
        failed().stream().flatMap(ConformanceRunner::causes).distinct().toList();
    List<Mistake> whole =
        partial.stream()
            .filter(mistake -> answers.values().stream().allMatch(all -> explains(mistake, all)))
            .toList();
    return whole.isEmpty() ? partial : whole;
  }

  /** The wrong answers are tried first, since they rule out most mistakes at once. */
  private static Stream<Mistake> causes(List<Answer> all) {
    List<Answer> wrong = wrong(all);
    return Mistake.catalogue().stream()
        .filter(mistake -> explains(mistake, wrong))
        .filter(mistake -> wrong.stream().anyMatch(each -> each.asked().catches(mistake)))
        .filter(mistake -> explains(mistake, all));
  }

  private static boolean explains(Mistake mistake, List<Answer> all) {
    return all.stream().allMatch(each -> each.asked().isExplainedBy(mistake, each.reply()));
  }
}
