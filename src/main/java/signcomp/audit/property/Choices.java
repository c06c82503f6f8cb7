package signcomp.audit.property;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The answers to a generator's questions, which make one random case. Questions go by name, so a
 * simpler answer to one leaves the others as they were. Answer 0 is always the simplest.
 */
public final class Choices {
  private final OptionalLong seed;
  private final Map<String, Integer> answers;

  private Choices(OptionalLong seed, Map<String, Integer> answers) {
    this.seed = seed;
    this.answers = answers;
  }

  /** Answers that depend only on the seed and the question, on every JDK. */
  public static Choices random(long seed) {
    return new Choices(OptionalLong.of(seed), Map.of());
  }

  /** The given answers, and 0 to any other question. */
  static Choices fixed(Map<String, Integer> answers) {
    return new Choices(OptionalLong.empty(), new LinkedHashMap<>(answers));
  }

  /** A seed of its own for each name. */
  static long derive(long seed, String name) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + name.hashCode()).nextLong();
  }

  /** From 0 to count − 1. */
  int answer(String question, int count) {
    return seed.isPresent()
        ? Math.floorMod(derive(seed.getAsLong(), question), count)
        : Math.min(count - 1, answers.getOrDefault(question, 0));
  }

  /** The sum of the fixed answers, which every step of {@link #simpler} lowers. */
  public long complexity() {
    return answers.values().stream().mapToLong(Integer::longValue).sum();
  }

  /** Simpler cases, the boldest first: a whole vector or matrix reset, then one answer lowered. */
  public List<Choices> simpler() {
    List<String> raised = new ArrayList<>();
    answers.forEach(
        (question, answer) -> {
          if (answer > 0) {
            raised.add(question);
          }
        });
    List<Choices> cases = new ArrayList<>();
    for (String group : raised.stream().map(Choices::group).distinct().toList()) {
      Map<String, Integer> rest = new LinkedHashMap<>(answers);
      raised.stream()
          .filter(question -> group(question).equals(group))
          .forEach(question -> rest.put(question, 0));
      cases.add(fixed(rest));
    }
    for (String question : raised) {
      int now = answers.getOrDefault(question, 0);
      for (int lower : IntStream.of(0, now / 2, now - 1).distinct().toArray()) {
        if (lower > 0 || !group(question).equals(question)) {
          Map<String, Integer> changed = new LinkedHashMap<>(answers);
          changed.put(question, lower);
          cases.add(fixed(changed));
        }
      }
    }
    return cases;
  }

  private static String group(String question) {
    int bracket = question.indexOf('[');
    return bracket < 0 ? question : question.substring(0, bracket);
  }
}
