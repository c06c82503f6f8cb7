package signcomp.design.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.kernel.Certificate.Cutter;
import signcomp.evidence.Verdict;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.ExprParser;
import signcomp.scenario.Scenario;

/** Short forms for statements, regions and certificates, with no help from the searches. */
final class Fixtures {
  static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  static final Region ALL = Region.EVERYWHERE;
  static final List<String> X = List.of("x");
  static final List<String> XY = List.of("x", "y");
  static final Cutter HALVING = halving(0);

  private Fixtures() {}

  /** Halves each bounded range in turn, to a fixed depth. */
  private static Cutter halving(int depth) {
    return (box, bound, known) -> {
      List<Integer> wide =
          IntStream.range(0, box.size())
              .filter(i -> box.get(i).isBounded() && !box.get(i).isPoint())
              .boxed()
              .toList();
      if (wide.isEmpty() || depth > 30) {
        return Optional.empty();
      }
      int i = wide.get(depth % wide.size());
      return Optional.of(
          new Cutter.Cut(i, (box.get(i).low() + box.get(i).high()) / 2, halving(depth + 1)));
    };
  }

  static Expr e(String text) {
    return ExprParser.parse(
        text,
        Map.of(
            "x",
            Expr.variable("x"),
            "y",
            Expr.variable("y"),
            "t",
            Expr.variable("t"),
            "c",
            Statement.GainExists.C_M));
  }

  static BigFraction q(String text) {
    return e(text).value();
  }

  /** From "left < right" or "left <= right". */
  static DesignGoal goal(String text, List<String> centre) {
    String[] sides = text.split("<=?", -1);
    return new DesignGoal(e(sides[0]), !text.contains("<="), e(sides[1]), centre);
  }

  static DesignGoal goal(String text) {
    return goal(text, List.of());
  }

  /** The values of x, y and t, as far as given. */
  static ExactPoint at(String... values) {
    List<String> names = List.of("x", "y", "t").subList(0, values.length);
    return ExactPoint.of(names, name -> q(values[names.indexOf(name)]));
  }

  /** The same range for x and y. */
  static Region box(String low, String high) {
    Scenario.Range range = new Scenario.Range(e(low), e(high));
    return new Region(Map.of("x", range, "y", range));
  }

  static Region level(Region box, String v, List<String> states, String height) {
    return new Region(box.box(), Optional.of(new Region.Level(e(v), states, q(height))));
  }

  static Certificate boxes(Ruling... shells) {
    return new Certificate.Boxes(List.of(shells), 0, false, HALVING);
  }

  /** The first proof by a certificate that needs no search; an open ruling if there is none. */
  static Ruling easily(DesignGoal goal, Region region) {
    return Stream.of(new Certificate.Inspection(), new Certificate.Elimination(), boxes())
        .map(c -> Kernel.check(goal, region, c))
        .filter(Ruling::isProved)
        .findFirst()
        .orElse(Ruling.open(goal, Ruling.Obstacle.NO_CERTIFICATE));
  }

  static void proves(Statement statement, Region region, Certificate certificate) {
    assertThat(Kernel.check(statement, region, certificate).verdict()).isEqualTo(Verdict.PROVED);
  }

  static void refutes(Statement statement, Region region, Certificate certificate) {
    assertThat(Kernel.check(statement, region, certificate).verdict()).isEqualTo(Verdict.REFUTED);
  }

  static void rejects(Statement statement, Region region, Certificate certificate) {
    assertThat(Kernel.check(statement, region, certificate).verdict()).isEqualTo(Verdict.UNDECIDED);
  }
}
