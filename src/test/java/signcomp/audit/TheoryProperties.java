package signcomp.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.providers.TypeUsage;
import net.jqwik.api.statistics.StatisticsReport;
import signcomp.audit.property.RandomProperty;

/** Every property of the ledger under jqwik, with other cases than those that verify draws. */
@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
class TheoryProperties {
  /** A fixed seed, so that no run misses a rare case by chance. */
  @Property(tries = 80, seed = "2026")
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  @interface Seeded {}

  /** The id of the property that a parameter is a trial of. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.PARAMETER)
  @interface Of {
    String value();
  }

  @Provide
  Arbitrary<Attempt> trials(TypeUsage parameter) {
    return Attempt.of(Catalogue.property(parameter.findAnnotation(Of.class).orElseThrow().value()));
  }

  @Example
  void noPropertyIsLeftOut() {
    assertThat(
            Stream.of(TheoryProperties.class.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(Seeded.class))
                .map(method -> method.getParameters()[0].getAnnotation(Of.class).value()))
        .containsExactlyInAnyOrderElementsOf(
            Catalogue.all(RandomProperty.class).stream().map(RandomProperty::id).toList());
  }

  @Seeded
  void arithmetics(@ForAll("trials") @Of("arithmetics") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void nominalStability(@ForAll("trials") @Of("nominal-stability") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void proposition1(@ForAll("trials") @Of("proposition-1") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void finiteTime(@ForAll("trials") @Of("finite-time") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void remark1Parts(@ForAll("trials") @Of("remark-1-parts") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void remark1Linear(@ForAll("trials") @Of("remark-1-linear") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void remark1Homogeneous(@ForAll("trials") @Of("remark-1-homogeneous") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void trappedIsNominal(@ForAll("trials") @Of("trapped-is-nominal") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void singleInputRuns(@ForAll("trials") @Of("single-input-runs") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void gammaRuns(@ForAll("trials") @Of("gamma-runs") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void signBlind(@ForAll("trials") @Of("sign-blind") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void assumptions(@ForAll("trials") @Of("assumptions") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void nominalLoop(@ForAll("trials") @Of("nominal-loop") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void magnitude(@ForAll("trials") @Of("magnitude") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void recovery(@ForAll("trials") @Of("recovery") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void equilibria(@ForAll("trials") @Of("equilibria") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void channelBound(@ForAll("trials") @Of("channel-bound") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void eq15(@ForAll("trials") @Of("eq-15") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void eq16(@ForAll("trials") @Of("eq-16") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void eq18(@ForAll("trials") @Of("eq-18") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void eq22(@ForAll("trials") @Of("eq-22") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void eq31(@ForAll("trials") @Of("eq-31") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void growthRate(@ForAll("trials") @Of("growth-rate") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void actuatorsOff(@ForAll("trials") @Of("actuators-off") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void thresholds(@ForAll("trials") @Of("thresholds") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void cells(@ForAll("trials") @Of("cells") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void patterns(@ForAll("trials") @Of("patterns") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void tailShift(@ForAll("trials") @Of("tail-shift") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void singleInput(@ForAll("trials") @Of("single-input") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void gammaCancels(@ForAll("trials") @Of("gamma-cancels") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void resetStep(@ForAll("trials") @Of("reset-step") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void theorem1(@ForAll("trials") @Of("theorem-1") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void corollary1(@ForAll("trials") @Of("corollary-1") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void theorem2(@ForAll("trials") @Of("theorem-2") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void growthBounds(@ForAll("trials") @Of("growth-bounds") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void singleInputTrapping(@ForAll("trials") @Of("single-input-trapping") Attempt attempt) {
    attempt.check();
  }

  @Seeded
  void reset(@ForAll("trials") @Of("reset") Attempt attempt) {
    attempt.check();
  }
}
