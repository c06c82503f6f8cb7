package signcomp.proof.coq;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;
import signcomp.number.Vector;

/**
 * A result of the Java code, as a proposition about Coq's definitions.
 *
 * @param roots the values of its square roots; hints only, which Coq checks
 */
record Fact(String proposition, List<BigFraction> roots) {
  /** The Coq term has this value. */
  static Fact equal(String term, BigFraction value) {
    return new Fact(term + " = " + real(value), List.of());
  }

  /** The Coq term is this natural number. */
  static Fact count(String term, BigInteger value) {
    return new Fact("(" + term + " = " + value + ")%nat", List.of());
  }

  /** The Coq term is this sign. */
  static Fact sign(String term, int value) {
    return new Fact(term + " = " + sign(value), List.of());
  }

  /** The Coq proposition is true, or false. */
  static Fact whether(String proposition, boolean holds) {
    return new Fact(holds ? proposition : "~ " + proposition, List.of());
  }

  /** A Coq application: fractions become reals, whole numbers naturals, and text stays. */
  static String call(String function, Object... arguments) {
    return Arrays.stream(arguments)
        .map(argument -> argument instanceof BigFraction value ? real(value) : argument.toString())
        .collect(Collectors.joining(" ", "(" + function + " ", ")"));
  }

  /** A Coq function from an index to its entry; past the end, to the last. */
  static String indexed(List<String> entries) {
    StringBuilder cases = new StringBuilder("(fun i : nat => match i with");
    for (int i = 0; i < entries.size(); i++) {
      cases
          .append(i + 1 < entries.size() ? " | " + i + "%nat" : " | _")
          .append(" => ")
          .append(entries.get(i));
    }
    return cases.append(" end)").toString();
  }

  static String vector(Vector<BigFraction> vector) {
    return indexed(vector.entries().stream().map(Fact::real).toList());
  }

  static String sign(int value) {
    return value > 0 ? "Plus" : "Minus";
  }

  static String real(BigFraction value) {
    return value.getDenominator().equals(BigInteger.ONE)
        ? "(" + value.getNumerator() + ")"
        : "(" + value.getNumerator() + " / " + value.getDenominator() + ")";
  }
}
