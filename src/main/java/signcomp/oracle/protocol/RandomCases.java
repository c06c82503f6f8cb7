package signcomp.oracle.protocol;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import signcomp.number.Lists;
import signcomp.oracle.protocol.Operation.Argument;

/** Seeded cases, and smaller forms of a case. Only those that rounding cannot upset are kept. */
final class RandomCases {
  private static final List<String> SIMPLEST = List.of("0", "1", "-1", "2");

  /** The largest k or θ that is drawn, where it is not 20. */
  private static final Map<Operation, Integer> LARGEST =
      Map.of(
          Operation.THRESHOLD, 30, Operation.PATTERN, 70, Operation.CELL, 200, Operation.SHIFTS, 6);

  private RandomCases() {}

  static List<ConformanceCase> draw(Operation op, int count, long seed) {
    Random random = new Random(new Random(seed).nextLong() + op.word.hashCode());
    List<ConformanceCase> cases = new ArrayList<>();
    while (cases.size() < count) {
      fair(op.word + "/random-" + (cases.size() + 1), request(op, random)).ifPresent(cases::add);
    }
    return cases;
  }

  /** The case for a request, unless it is invalid or so near a boundary that rounding decides. */
  static Optional<ConformanceCase> fair(String id, Request request) {
    return Conventions.STRICT.isFair(request)
        ? Optional.of(ConformanceCase.of(id, request.op().group(), "a random case", request))
        : Optional.empty();
  }

  private static Request request(Operation op, Random random) {
    int n = 1 + random.nextInt(3);
    int m = n + random.nextInt(2);
    Request request =
        new Request(op, new HashMap<>(), Map.of('n', n, 'm', m, 's', 1 + random.nextInt(6)));
    boolean withOptional = random.nextBoolean();
    for (Argument argument : op.arguments) {
      if (withOptional || !argument.optional()) {
        int rows = argument.shape().length() == 2 ? request.size(argument.shape().charAt(0)) : 1;
        List<String> flat = new ArrayList<>();
        for (int i = 0; i < rows * request.width(argument); i++) {
          String before = argument.isRising() && i >= m ? flat.get(i - m) : "0";
          flat.add(entry(op, argument, random).add(new BigDecimal(before)).toPlainString());
        }
        request.entries().put(argument.name(), flat);
      }
    }
    return request;
  }

  /** One entry of an argument, or its step from the row before if it rises. */
  private static BigDecimal entry(Operation op, Argument argument, Random random) {
    return switch (argument.name()) {
      case "N", "S" -> BigDecimal.valueOf(random.nextBoolean() ? 1 : -1);
      case "k" -> whole(random, 0, LARGEST.getOrDefault(op, 20));
      case "m" -> whole(random, 1, 5);
      case "steps" -> whole(random, 1, 20);
      case "theta" -> real(random, 0, LARGEST.getOrDefault(op, 20));
      case "V", "V0" -> real(random, 0, op == Operation.VECTOR_TRAP ? 2 : 3);
      case "dt" -> op.isRun() ? real(random, 0.01, 0.05) : real(random, 0.05, 1);
      case "gamma" -> real(random, 0.25, 4);
      case "lambda0" -> real(random, 0.05, 2);
      case "r" -> real(random, 1.1, 5);
      case "c_M" -> real(random, 0.25, 3);
      case "epsilon" -> real(random, 0.01, 1);
      case "hysteresis" -> real(random, 0.01, 0.5);
      case "delta_bar" -> real(random, 0, 0.9);
      case "psi", "Psi" -> real(random, 0, 9);
      case "A" -> real(random, -1, 1);
      case "K" -> real(random, -2, 2);
      case "f1", "p", "q" -> real(random, -5, 5);
      default -> real(random, -3, 3);
    };
  }

  private static BigDecimal whole(Random random, long low, long high) {
    return BigDecimal.valueOf(low + random.nextInt((int) (high - low) + 1));
  }

  /** A number with two decimals at most. */
  private static BigDecimal real(Random random, double low, double high) {
    BigDecimal hundredths = whole(random, Math.round(100 * low), Math.round(100 * high));
    return hundredths.movePointLeft(2).stripTrailingZeros();
  }

  /** Requests one step simpler than this one: a dimension less, or one entry rounder. */
  static List<Request> simpler(Request request) {
    List<Request> simpler = new ArrayList<>();
    for (char letter : "snm".toCharArray()) {
      boolean used = request.arguments().stream().anyMatch(it -> it.shape().indexOf(letter) >= 0);
      for (int i = request.size(letter) - 1; i >= 0 && used && request.size(letter) > 1; i--) {
        simpler.add(without(request, letter, i));
      }
    }
    for (Argument argument : request.arguments()) {
      List<String> flat = request.of(argument.name());
      for (int i = 0; i < flat.size(); i++) {
        for (String rounder : rounder(flat.get(i))) {
          simpler.add(request.with(argument.name(), i, rounder));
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

  /** The request without one sample, state or input: a row or a column less wherever it counts. */
  private static Request without(Request request, char letter, int index) {
    Request smaller = new Request(request.op(), new HashMap<>(), new HashMap<>(request.sizes()));
    smaller.sizes().put(letter, request.size(letter) - 1);
    for (Argument argument : request.arguments()) {
      int width = request.width(argument);
      int row = argument.shape().matches(letter + ".") ? index : -1;
      int column = argument.shape().matches(".?" + letter) ? index : -1;
      List<String> flat = request.of(argument.name());
      IntStream kept =
          IntStream.range(0, flat.size()).filter(i -> i / width != row && i % width != column);
      smaller.entries().put(argument.name(), kept.mapToObj(flat::get).toList());
    }
    return smaller;
  }
}
