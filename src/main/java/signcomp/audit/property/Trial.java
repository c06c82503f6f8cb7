package signcomp.audit.property;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import signcomp.io.Decimals;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Order;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;
import signcomp.number.Surd;
import signcomp.number.Vector;
import signcomp.paper.Inequality;
import signcomp.paper.Signs;

/** One property on one random case: it hands out the random values and records what was found. */
public final class Trial {
  /** What a comparison along a simulated run forgives, relative to the sizes compared. */
  static final double SLACK = 1e-6;

  /**
   * Why a trial failed.
   *
   * @param refutes whether the claim itself is false here with no rounding, while its hypotheses
   *     hold
   */
  public record Failure(String message, boolean refutes) {}

  /** Ends a trial at its first false statement. */
  private static final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Violation(String message) {
      super(message, null, false, false);
    }
  }

  private final Choices choices;
  private final Map<String, Integer> answers = new LinkedHashMap<>();
  private final Map<String, Object> notes = new LinkedHashMap<>();
  private final Set<String> cases = new TreeSet<>();
  private OptionalDouble margin = OptionalDouble.empty();
  private final List<BooleanSupplier> premises = new ArrayList<>();
  private Optional<Failure> failure = Optional.empty();
  private boolean threw;
  private boolean besideTheClaim;

  private Trial(Choices choices) {
    this.choices = choices;
  }

  /** Code that throws on a valid case has failed too, though it has refuted nothing. */
  static Trial run(Consumer<Trial> property, boolean exact, Choices choices) {
    Trial trial = new Trial(choices);
    try {
      property.accept(trial);
    } catch (Violation violation) {
      boolean refutes =
          exact
              && !trial.besideTheClaim
              && trial.premises.stream().allMatch(BooleanSupplier::getAsBoolean);
      trial.failure = Optional.of(new Failure(String.valueOf(violation.getMessage()), refutes));
    } catch (RuntimeException e) {
      trial.failure = Optional.of(new Failure("the code threw " + e, false));

      trial.threw = true;
    }
    return trial;
  }

  /** The first false statement, if there was one. */
  public Optional<Failure> failure() {
    return failure;
  }

  /** Whether it failed on a statement, and not on an exception. */
  public boolean isCounterexample() {
    return failure.isPresent() && !threw;
  }

  /** The named situations that it reached. */
  public Set<String> cases() {
    return Set.copyOf(cases);
  }

  /** The answers that it used, which repeat it. */
  public Choices choices() {
    return Choices.fixed(answers);
  }

  /** The case, for a reader. */
  public String description() {
    return notes.entrySet().stream()
        .map(note -> note.getKey() + " = " + text(note.getValue()))
        .collect(Collectors.joining("; "));
  }

  private static String text(Object value) {
    return value instanceof BigFraction x
        ? RationalArithmetic.INSTANCE.format(x)
        : value instanceof Signs signs ? signs.values().toString() : value.toString();
  }

  /** The least (right − left)/(|left| + |right|) of its inequalities, those of 0 and 0 aside. */
  OptionalDouble margin() {
    return margin;
  }

  /** From low, the simplest, to high. */
  int integer(String name, int low, int high) {
    int answer = choices.answer(name, high - low + 1);
    answers.put(name, answer);
    return low + answer;
  }

  boolean flag(String name) {
    return integer(name, 0, 1) == 1;
  }

  /** One of the options, of which the first is the simplest. */
  <E> E pick(String name, List<E> options) {
    return options.get(integer(name, 0, options.size() - 1));
  }

  BigFraction among(String name, String... decimals) {
    return Rationals.parse(pick(name, List.of(decimals)));
  }

  /** A fraction from 1/4 to 6. */
  BigFraction positive(String name) {
    return new BigFraction(integer(name, 1, 6), integer(name + "[denominator]", 1, 4));
  }

  /** A fraction from −3 to 3, often 0. */
  BigFraction signed(String name) {
    return new BigFraction(
        pick(name, List.of(0, 1, -1, 2, -2, 3, -3)), integer(name + "[denominator]", 1, 3));
  }

  Signs signs(String name, int m) {
    return note(name, new Signs(list(m, i -> flag(name + "[" + i + "]") ? -1 : 1)));
  }

  /** Like {@link Lists#generate}, for elements that are drawn and so are not pure. */
  static <E> List<E> list(int size, IntFunction<E> element) {
    return IntStream.range(0, size).mapToObj(element).toList();
  }

  /** Makes the value a part of the description. */
  <E> E note(String name, E value) {
    notes.put(name, value);
    return value;
  }

  /** Records a situation, if it has come about. */
  void reached(String situation, boolean isSo) {
    if (isSo) {
      cases.add(situation);
    }
  }

  /**
   * A hypothesis that holds by construction. It is checked after a failure, before that is called a
   * refutation.
   */
  void given(BooleanSupplier hypothesis) {
    premises.add(hypothesis);
  }

  /**
   * Requirements on the code that go beyond the claim: breaking one fails the trial, but refutes
   * nothing.
   */
  void also(Runnable requirements) {
    besideTheClaim = true;
    requirements.run();
    besideTheClaim = false;
  }

  void require(String statement, boolean isSo) {
    if (!isSo) {
      throw new Violation(statement);
    }
  }

  /** An inequality between rationals or sums of roots, with no tolerance. */
  <T> void require(Inequality<T> inequality) {
    if (!inequality.holds()) {
      throw new Violation(inequality.toString());
    }
    BigFraction size = rational(inequality.left()).abs().add(rational(inequality.right()).abs());
    if (size.signum() > 0) {
      lower(Rationals.toDouble(rational(inequality.margin()).divide(size)));
    }
  }

  <T> void requireEqual(String name, Arithmetic<T> a, T found, T expected) {
    if (a.compare(found, expected) != Order.EQUAL) {
      throw new Violation(name + ": " + a.format(found) + " = " + a.format(expected));
    }
  }

  <T> void requireEqual(String name, Vector<T> found, Vector<T> expected) {
    require(name + ": the sizes agree", found.size() == expected.size());
    for (int i = 0; i < found.size(); i++) {
      requireEqual(name, found.arithmetic(), found.get(i), expected.get(i));
    }
  }

  /**
   * left ≤ right along a simulated run, to within {@link #SLACK} of the sides and of {@code scale}.
   */
  void requireNearly(String name, double left, double right, double scale) {
    double size = Math.abs(left) + Math.abs(right) + scale;
    if (!(left - right <= SLACK * size)) {
      throw new Violation(name + ": " + Decimals.full(left) + " <= " + Decimals.full(right));
    }
    if (size > 0 && left != right) {
      lower((right - left) / size);
    }
  }

  /** Two rounded results agree to within {@code tolerance}. */
  void requireClose(String name, double found, double expected, double tolerance) {
    if (!(Math.abs(found - expected) <= tolerance)) {
      throw new Violation(name + ": " + Decimals.full(found) + " = " + Decimals.full(expected));
    }
  }

  /** Whether a hypothesis on simulated values holds by more than their error could explain. */
  static boolean clearly(Inequality<Double> hypothesis) {
    return hypothesis.margin()
        > SLACK * (Math.abs(hypothesis.left()) + Math.abs(hypothesis.right()));
  }

  private void lower(double relative) {
    margin = OptionalDouble.of(Math.min(relative, margin.orElse(relative)));
  }

  private static BigFraction rational(Object exact) {
    return exact instanceof Surd surd ? surd.approximate(24) : (BigFraction) exact;
  }
}
