package signcomp.design.hypotheses;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import signcomp.design.Designs;
import signcomp.design.claims.DesignClaim;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.Kernel;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.design.search.Budget;
import signcomp.design.search.Prover;
import signcomp.evidence.Verdict;
import signcomp.expression.ExprArithmetic;
import signcomp.io.Progress;
import signcomp.scenario.Scenario;
import signcomp.scenario.ScenarioReader;

/** Whatever a search returns, a claim is settled only by the kernel's ruling on that claim. */
class RubbishSearchTest {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  private static final String LOOP =
      "states = [\"x\"]\nphi = [\"x^3\"]\nf1 = [\"-2*x\"]\nV = \"x^2/2\"\nW = \"x^2\"\n";

  private static Hypotheses.Result judge(String brief, Hypotheses.Advocate advocate) {
    return new Hypotheses(
            ScenarioReader.parseDesign(Designs.toml(brief), "design.toml"),
            1,
            Budget.of(Duration.ofMinutes(2)),
            Progress.NONE,
            advocate)
        .judge();
  }

  @Test
  void answersToOtherQuestionsAndFailuresLeaveEverythingUndecided() {
    DesignGoal truth = DesignGoal.positive(A.one(), List.of());
    DesignGoal falsehood = DesignGoal.positive(A.zero(), List.of());
    List<Hypotheses.Advocate> rubbish =
        List.of(
            (prover, asked, budget) -> prover.decide(truth, budget),
            (prover, asked, budget) -> prover.decide(falsehood, budget),
            (prover, asked, budget) -> Ruling.all(List.of()),
            (prover, asked, budget) ->
                Kernel.check(
                    asked,
                    prover.region(),
                    new Certificate.Witness(new ExactPoint(Map.of("x", BigFraction.ONE_HALF)))),
            (prover, asked, budget) ->
                Kernel.check(
                    asked,
                    prover.region(),
                    new Certificate.Premises(List.of(prover.decide(truth, budget)))),
            (prover, asked, budget) -> {
              throw new IllegalStateException("a bug");
            });
    for (Hypotheses.Advocate advocate : rubbish) {
      assertThat(judge(LOOP, advocate).rulings().values())
          .hasSizeGreaterThan(10)
          .noneMatch(Ruling::isProved);
      assertThat(judge(LOOP + "box = { x = [-1, 1] }", advocate).allBut().verdict())
          .isEqualTo(Verdict.UNDECIDED);
    }
  }

  /** (6) holds exactly where |x| ≤ 1. */
  @Test
  void aRulingOnAnotherRegionDoesNotCount() {
    Region small = new Region(Map.of("x", new Scenario.Range(A.of(-1), A.one())));
    String boxed = LOOP + "box = { x = [-1, 1] }";
    assertThat(judge(boxed, Prover::decide).get(DesignClaim.EQ_6).isProved()).isTrue();
    assertThat(judge(LOOP, Prover::decide).get(DesignClaim.EQ_6).isRefuted()).isTrue();
    assertThat(
            List.of(
                judge(LOOP, (prover, asked, budget) -> prover.on(small).decide(asked, budget)),
                judge(
                    boxed,
                    (prover, asked, budget) -> prover.on(Region.EVERYWHERE).decide(asked, budget))))
        .extracting(found -> found.get(DesignClaim.EQ_6).verdict())
        .containsOnly(Verdict.UNDECIDED);
  }

  @Test
  void theEmptyConjunctionDoesNotProveAClaimThatWasNeverFormed() {
    Ruling unformed = judge(LOOP, Prover::decide).get(DesignClaim.STAYS_IN_BOX);
    assertThat(Ruling.all(List.of()).about(unformed.statement(), Region.EVERYWHERE).isProved())
        .isFalse();
  }
}
