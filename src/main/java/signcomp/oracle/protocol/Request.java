package signcomp.oracle.protocol;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import signcomp.expression.Spelling;
import signcomp.io.Json;
import signcomp.oracle.protocol.Operation.Argument;

/**
 * A request whose arguments have the right types and shapes. Their ranges are for the equations to
 * judge.
 *
 * @param entries each argument's entries as decimal text, row by row
 * @param sizes the size that each letter of a shape stands for
 */
record Request(Operation op, Map<String, List<String>> entries, Map<Character, Integer> sizes) {
  /** The most states or inputs. */
  private static final int MAX_DIMENSION = 64;

  /** The most samples or steps. */
  private static final int MAX_STEPS = 10_000;

  /** Throws {@link IllegalArgumentException} with the cause and the remedy. */
  static Request parse(JsonNode json) {
    checkArgument(
        json.path("op").isTextual(),
        "a request is an object with an \"op\", such as {\"op\":\"pattern\",\"m\":2,\"k\":1}");
    Operation op = Operation.named(json.path("op").asText());
    List<String> names = Lists.transform(op.arguments, Argument::name);
    for (Map.Entry<String, JsonNode> given : json.properties()) {
      String name = given.getKey();
      if (!name.equals("op") && !name.equals("id") && !names.contains(name)) {
        String remedy = Spelling.suggest(name, names, "it takes " + String.join(", ", names));
        throw new IllegalArgumentException(
            op.word + " has no argument " + Spelling.quote(name) + "; " + remedy);
      }
    }
    Request request = new Request(op, new HashMap<>(), new HashMap<>());
    for (Argument argument : op.arguments) {
      if (json.has(argument.name())) {
        request.read(argument, json.path(argument.name()), argument.shape());
      } else {
        checkArgument(argument.optional(), "%s needs the argument %s", op.word, argument.name());
      }
    }
    return request;
  }

  /** Adds the entries of a part of an argument, whose indices are those in {@code shape}. */
  private void read(Argument argument, JsonNode node, String shape) {
    String name = argument.name();
    if (shape.isEmpty()) {
      entries.computeIfAbsent(name, unused -> new ArrayList<>()).add(entry(argument, node));
      return;
    }
    // MATLAB writes a list of one as its entry, and a matrix of one row as that row.
    boolean matrix = shape.length() == 2;
    boolean collapsed = !node.isArray() || (matrix && !node.isEmpty() && !node.path(0).isArray());
    int size = collapsed ? 1 : node.size();
    char letter = shape.charAt(0);
    int limit = letter == 's' ? MAX_STEPS : MAX_DIMENSION;
    checkArgument(
        size >= 1 && size <= limit, "%s must have from 1 to %s entries, not %s", name, limit, size);
    int known = sizes.computeIfAbsent(letter, unused -> size);
    if (known != size) {
      throw new IllegalArgumentException(
          "%s must have %s = %s %s to fit the other arguments, but has %s"
              .formatted(name, letter, known, matrix ? "rows" : "entries", size));
    }
    for (int i = 0; i < size; i++) {
      read(argument, collapsed ? node : node.path(i), shape.substring(1));
    }
  }

  private static String entry(Argument argument, JsonNode node) {
    BigDecimal value = JsonLines.number(node).orElseThrow(() -> unfit(argument, "decimal", node));
    try {
      return argument.isReal() ? value.toString() : Long.toString(value.longValueExact());
    } catch (ArithmeticException notWhole) {
      throw unfit(argument, "64-bit whole", node);
    }
  }

  private static IllegalArgumentException unfit(Argument argument, String kind, JsonNode node) {
    return new IllegalArgumentException(
        "%s must hold %s numbers, but has %s"
            .formatted(argument.name(), kind, Spelling.quote(node.toString())));
  }

  int size(char letter) {
    return sizes.getOrDefault(letter, 1);
  }

  /** The number of entries in a row of an argument; a vector is one row. */
  int width(Argument argument) {
    String shape = argument.shape();
    return shape.isEmpty() ? 1 : size(shape.charAt(shape.length() - 1));
  }

  /** The entries of an argument; none if it is absent. */
  List<String> of(String name) {
    return entries.getOrDefault(name, List.of());
  }

  List<Long> integers(String name) {
    return Lists.transform(of(name), Long::valueOf);
  }

  /** The argument m or steps, which must be within its limit. */
  int count(String name) {
    long n = integers(name).get(0);
    int most = name.equals("m") ? MAX_DIMENSION : MAX_STEPS;
    checkArgument(n >= 1 && n <= most, "%s must be from 1 to %s, but is %s", name, most, n);
    return (int) n;
  }

  /** The arguments that are present. */
  List<Argument> arguments() {
    return op.arguments.stream().filter(each -> entries.containsKey(each.name())).toList();
  }

  /** This request with another entry i of one argument. */
  Request with(String name, int i, String entry) {
    List<String> flat = new ArrayList<>(of(name));
    flat.set(i, entry);
    Map<String, List<String>> changed = new HashMap<>(entries);
    changed.put(name, flat);
    return new Request(op, changed, sizes);
  }

  /** With each real off by about this share. Entries that must not decrease move together. */
  Request nudged(double nudge) {
    Random random = new Random(0);
    Map<String, List<String>> moved = new HashMap<>(entries);
    for (Argument argument : Iterables.filter(arguments(), Argument::isReal)) {
      double shared = random.nextDouble();
      List<String> flat = new ArrayList<>();
      for (String text : of(argument.name())) {
        double share = argument.isRising() ? shared : random.nextGaussian();
        flat.add(Double.toString(Double.parseDouble(text) * (1 + nudge * share)));
      }
      moved.put(argument.name(), flat);
    }
    return new Request(op, moved, sizes);
  }

  /** Adds the op and the arguments to {@code json}, reals as strings. */
  Json writeTo(Json json) {
    json.put("op", op.word);
    for (Argument argument : arguments()) {
      String name = argument.name();
      List<Object> flat = List.copyOf(argument.isReal() ? of(name) : integers(name));
      Object list = argument.shape().length() == 2 ? Lists.partition(flat, width(argument)) : flat;
      json.put(name, argument.shape().isEmpty() ? flat.get(0) : list);
    }
    return json;
  }
}
