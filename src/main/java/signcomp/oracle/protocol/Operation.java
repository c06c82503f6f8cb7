package signcomp.oracle.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import signcomp.expression.Spelling;

/** The operations of the protocol and their arguments. {@link ReferenceAnswers} computes them. */
enum Operation {
  NOMINAL("(7)", "B0[nm] f1[n]"),
  CONTROL("(8)", "N[m] q[m]"),
  PSI("(9), (10)", "p[n] q[m] B0[nm] delta_bar"),
  VECTOR_RATE("(11)", "gamma[m] psi[m]"),
  SCALAR_RATE("(12)", "gamma psi[m]"),
  THRESHOLD("(19), (28)", "gamma lambda0 r k"),
  CELL("(20), (29)", "gamma lambda0 r theta"),
  VECTOR_SIGNS("(20)", "k[m]"),
  PATTERN("(27), (29)", "m k"),
  SHIFTS("(23), (24)", "gamma[m] lambda0 r c_M epsilon theta[sm] V[s]"),
  VECTOR_TRAP("(21)", "gamma[m] lambda0 r theta[m] c_M V"),
  SCALAR_TRAP("(30)", "r c_M"),
  SCALAR_RUN("(13)", "gamma lambda0 r"),
  VECTOR_RUN("(13)", "gamma[m] lambda0 r c_M? epsilon?"),
  RESET("reset scheduler (ours)", "c_M epsilon V0 dt Psi[s] V[s]"),
  RESET_RUN("reset scheduler (ours)", "c_M epsilon"),
  COORDINATED(
      "coordinated scheduler (ours)", "c_M epsilon V0 dt Psi[s] V[s] hysteresis effect[sm]"),
  COORDINATED_RUN("coordinated scheduler (ours)", "c_M epsilon hysteresis");

  /** The arguments that every run starts with. */
  private static final String LOOP = "A[nn] B0[nm] K[nn] delta_bar S[m] sigma0[n] dt steps ";

  /**
   * One argument, written above as {@code name[shape]}, with a question mark if it is optional.
   *
   * @param shape a letter for each index: n counts the states, m the inputs and s the samples
   * @param isReal false for signs and counts, which are whole numbers
   */
  record Argument(String name, String shape, boolean optional, boolean isReal) {
    /** Whether it is θ over several samples, which must not decrease. */
    boolean isRising() {
      return name.equals("theta") && shape.equals("sm");
    }
  }

  /** The name in a request. */
  final String word = name().toLowerCase(Locale.ROOT);

  final String equation;

  @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
  final List<Argument> arguments;

  Operation(String equation, String signature) {
    List<Argument> all = new ArrayList<>();
    for (String each : ((word.endsWith("_run") ? LOOP : "") + signature).split(" ", -1)) {
      String[] parts = each.split("\\W", -1);
      String shape = parts.length > 1 ? parts[1] : "";
      all.add(new Argument(parts[0], shape, each.endsWith("?"), !parts[0].matches("[NSkm]|steps")));
    }
    this.equation = equation;
    this.arguments = List.copyOf(all);
  }

  /** The group of its valid cases within the range of a double. */
  CaseGroup group() {
    return switch (this) {
      case RESET, RESET_RUN -> CaseGroup.RESET;
      case COORDINATED, COORDINATED_RUN -> CaseGroup.COORDINATED;
      default -> CaseGroup.CORE;
    };
  }

  /** Whether its result depends on the order (26) of the patterns. */
  boolean hasOrder() {
    return this == PATTERN || this == SCALAR_RUN || this == RESET_RUN;
  }

  boolean isRun() {
    return word.endsWith("_run");
  }

  /** Throws {@link IllegalArgumentException} for an unknown name. */
  static Operation named(String word) {
    for (Operation op : values()) {
      if (op.word.equals(word)) {
        return op;
      }
    }
    List<String> words = Stream.of(values()).map(op -> op.word).toList();
    String remedy = Spelling.suggest(word, words, "use one of " + String.join(", ", words));
    throw new IllegalArgumentException("unknown op " + Spelling.quote(word) + "; " + remedy);
  }
}
