package signcomp.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import signcomp.expression.Expr;
import signcomp.expression.Spelling;
import signcomp.number.Lists;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.scenario.SchedulerSettings.Kind;

/** Reads the [scheduler] table of a plant with m inputs. */
record SchedulerReader(TomlField table, NameScope scope, int m) {
  private static final List<String> KINDS = Lists.map(List.of(Kind.values()), Kind::word);
  private static final List<String> KEYS =
      Stream.of(Kind.values()).flatMap(kind -> kind.keys.stream()).distinct().toList();

  /** The settings that the table gives, with the c_M of [lyapunov]. */
  SchedulerSettings read(Optional<Expr> cM) {
    Kind kind = kind();
    Map<String, List<Expr>> numbers = new HashMap<>();
    cM.ifPresent(value -> numbers.put("c_M", List.of(value)));
    SignPatterns patterns = SignPatterns.binary(m);
    for (String key : table.entries().keySet()) {
      // The other keys may stay in an ideal one, so that changing one word gives a baseline.
      if (key.equals("kind") || kind == Kind.IDEAL) {
        continue;
      }
      TomlField field = table.at(key);
      String takes = "the " + kind.word() + " scheduler takes only " + Spelling.list(kind.keys);
      field.require(kind.keys.contains(key), takes + "; remove this key or change the kind");
      if (key.equals("patterns")) {
        List<Signs> order = Lists.map(field.items(), item -> scope.signs(item, m));
        patterns = field.checked(() -> SignPatterns.listed(order));
      } else {
        numbers.put(key, Lists.map(entries(kind, key, field), entry -> number(kind, key, entry)));
      }
    }
    return new SchedulerSettings(kind, Map.copyOf(numbers), patterns);
  }

  /** The kind, in whatever letter case it was typed. */
  private Kind kind() {
    table.allowing(Lists.concat(List.of("kind"), KEYS));
    String kinds = "the kinds are " + Spelling.list(KINDS);
    TomlField field = table.get("kind", "it, as in kind = \"scalar\"; " + kinds);
    String word = field.text().replaceAll("\\h", "").toLowerCase(Locale.ROOT);
    if (!KINDS.contains(word)) {
      String advice = Spelling.suggest(word, KINDS, kinds);
      throw field.error("unknown kind " + Spelling.quote(word) + "; " + advice);
    }
    return Kind.values()[KINDS.indexOf(word)];
  }

  /** The fields that hold a key's numbers. */
  private List<TomlField> entries(Kind kind, String key, TomlField field) {
    if (key.equals("tail_shift")) {
      field.allowing(List.of("epsilon"));
      return List.of(field.get("epsilon", "the margin, as in epsilon = 1e-6"));
    } else if (!field.isList() || !List.of("gamma", "theta0").contains(key)) {
      return List.of(field);
    }
    field.require(
        kind == Kind.VECTOR || field.items().size() == 1,
        "the scalar scheduler has one theta; give one number, or use kind = \"vector\"");
    return kind == Kind.VECTOR ? field.items(m, NameScope.INPUT) : field.items();
  }

  private Expr number(Kind kind, String key, TomlField field) {
    String rate = kind == Kind.VECTOR ? "eq. 11" : "eq. 12";
    String cells = kind == Kind.VECTOR ? "eq. 19" : "eq. 28";
    return switch (key) {
      case "gamma" -> scope.above(field, 0, rate);
      case "theta0" -> scope.nonNegative(field, rate);
      case "lambda0" -> scope.above(field, 0, cells);
      case "r" -> scope.above(field, 1, cells);
      case "epsilon", "tail_shift" -> scope.above(field, 0, "eq. 23");
      default -> scope.above(field, 0, "");
    };
  }
}
