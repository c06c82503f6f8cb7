package signcomp.oracle.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import signcomp.number.Lists;
import signcomp.oracle.mistake.Laws;

/** Seeded cases, and smaller forms of a case. Only those that rounding cannot upset are kept. */
final class RandomCases {
  /** A relative change of the inputs, far above a double's rounding, that must leave the result. */
  private static final double NUDGE = 1e-11;

  private static final List<String> SIMPLEST = List.of("0", "1", "-1", "2");

  private RandomCases() {}

  /** {@code count} cases of one operation. */
  static List<Case> draw(Operation op, int count, long seed) {
    Random random = new Random(new Random(seed).nextLong() + op.word().hashCode());
    List<Case> cases = new ArrayList<>();
    while (cases.size() < count) {
      fair(op.word() + "/random-" + (cases.size() + 1), query(op, random)).ifPresent(cases::add);
    }
    return cases;
  }

  private static Query query(Operation op, Random random) {
    int n = 1 + random.nextInt(3);
    Query query =
        new Query(
            op,
            new HashMap<>(),
            Map.of('n', n, 'm', n + random.nextInt(2), 's', 1 + random.nextInt(6)));
    boolean withOptional = random.nextBoolean();
    for (Field field : op.fields()) {
      if (withOptional || !field.optional()) {
        int count =
            field
                .shape()
                .chars()
                .map(letter -> query.size((char) letter))
                .reduce(1, (x, y) -> x * y);
        List<String> flat = new ArrayList<>();
        for (int i = 0; i < count; i++) {
          BigDecimal value = entry(field, random);
          int above = i - query.size('m');
          flat.add(
              (field.type() == Field.Type.RISING && above >= 0
                      ? value.add(new BigDecimal(flat.get(above)))
                      : value)
                  .toPlainString());
        }
        query.entries().put(field.name(), flat);
      }
    }
    return query;
  }

  private static BigDecimal entry(Field field, Random random) {
    if (field.type() == Field.Type.SIGN) {
      return BigDecimal.valueOf(random.nextBoolean() ? 1 : -1);
    }
    int scale = field.isReal() ? 100 : 1;
    long low = Math.round(field.low() * scale);
    long drawn = low + random.nextInt((int) (Math.round(field.high() * scale) - low) + 1);
    return BigDecimal.valueOf(drawn, field.isReal() ? 2 : 0).stripTrailingZeros();
  }

  /** The case for a query, unless it is invalid, or so near a boundary that rounding decides it. */
  static Optional<Case> fair(String id, Query query) {
    try {
      JsonNode plain = inDoubles(query);
      for (double nudge : new double[] {NUDGE, -NUDGE}) {
        if (Case.difference(plain, inDoubles(nudged(query, nudge))).isPresent()) {
          return Optional.empty();
        }
      }
      return Optional.of(
          Case.of(id, query.op().isOurs() ? Group.RESET : Group.CORE, "a random case", query));
    } catch (IllegalArgumentException | ArithmeticException invalid) {
      return Optional.empty();
    }
  }

  private static JsonNode inDoubles(Query query) {
    return Case.tree(Answers.of(Laws.CORRECT, Arguments.inDoubles(query)));
  }

  private static Query nudged(Query query, double nudge) {
    Random random = new Random(0);
    Query result = query;
    for (Field field : query.fields()) {
      if (field.isReal()) {
        double shared = random.nextDouble();
        result =
            result.with(
                field.name(),
                query.of(field.name()).stream()
                    .map(
                        text ->
                            Double.toString(
                                Double.parseDouble(text)
                                    * (1
                                        + nudge
                                            * (field.type() == Field.Type.RISING
                                                ? shared
                                                : random.nextGaussian()))))
                    .toList());
      }
    }
    return result;
  }

  /** Queries one step simpler than this one: a dimension less, or one entry rounder. */
  static List<Query> simpler(Query query) {
    List<Query> simpler = new ArrayList<>();
    for (char letter : new char[] {'s', 'n', 'm'}) {
      boolean used = query.fields().stream().anyMatch(field -> field.shape().indexOf(letter) >= 0);
      for (int i = query.size(letter) - 1; i >= 0 && used && query.size(letter) > 1; i--) {
        simpler.add(without(query, letter, i));
      }
    }
    for (Field field : query.fields()) {
      List<String> flat = query.of(field.name());
      for (int i = 0; i < flat.size(); i++) {
        for (String rounder : rounder(flat.get(i))) {
          List<String> changed = new ArrayList<>(flat);
          changed.set(i, rounder);
          simpler.add(query.with(field.name(), changed));
        }
      }
    }
    return simpler;
  }

  private static List<String> rounder(String text) {
    if (SIMPLEST.contains(text)) {
      return SIMPLEST.subList(0, SIMPLEST.indexOf(text));
    }
    BigDecimal value = new BigDecimal(text);
    BigDecimal next =
        value.stripTrailingZeros().scale() > 0
            ? value.setScale(0, RoundingMode.UP)
            : value.divide(BigDecimal.valueOf(2), 0, RoundingMode.DOWN);
    return Lists.concat(SIMPLEST, List.of(next.toPlainString()));
  }

  private static Query without(Query query, char letter, int index) {
    Map<String, List<String>> entries = new HashMap<>();
    for (Field field : query.fields()) {
      List<String> flat = query.of(field.name());
      List<String> kept = new ArrayList<>();
      for (int i = 0; i < flat.size(); i++) {
        boolean dropped = false;
        int rest = i;
        for (int depth = field.shape().length() - 1; depth >= 0; depth--) {
          char each = field.shape().charAt(depth);
          dropped |= each == letter && rest % query.size(each) == index;
          rest /= query.size(each);
        }
        if (!dropped) {
          kept.add(flat.get(i));
        }
      }
      entries.put(field.name(), kept);
    }
    Map<Character, Integer> sizes = new HashMap<>(query.sizes());
    sizes.put(letter, query.size(letter) - 1);
    return new Query(query.op(), entries, sizes);
  }
}
