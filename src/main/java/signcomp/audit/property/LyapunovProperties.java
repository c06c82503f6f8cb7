package signcomp.audit.property;

import static signcomp.paper.Inequality.atMost;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hipparchus.fraction.BigFraction;
import signcomp.audit.property.RandomPlant.Strength;
import signcomp.extension.GrowthBounds;
import signcomp.number.Surd;
import signcomp.number.Vector;
import signcomp.paper.Adaptation;
import signcomp.paper.Assumption1;
import signcomp.paper.Assumption3;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Dissipation;
import signcomp.paper.Inequality;
import signcomp.paper.Mismatch;
import signcomp.paper.Proposition1;
import signcomp.paper.Storage;
import signcomp.paper.UncertaintyBound;

/** The bounds on the rate of V, at one state of a random plant, in exact arithmetic. */
class LyapunovProperties extends TheoryProperties {
  @Property(tries = 120)
  @Tests(entry = "random-plants", that = "(3), (6) and (14) hold on the random plants")
  void theRandomPlantsMeetTheAssumptions(@ForAll("anyPlant") PlantAtState x) {
    then("(3)", UncertaintyBound.holds(x.loop.delta(), x.loop.deltaBar()));
    then("V and W are positive", R.isLess(R.zero(), R.min(x.loop.lyapunov().v(), x.w)));
    then(assumption1(x));
    then(assumption3(x));
    covers("equality in (14)", !R.isLess(R.zero(), assumption3(x).margin()));
    coversEveryKind(x);
  }

  @Property(tries = 120)
  @Tests(entry = "channel-bound", that = "a channel's share of the rate of V is at most (9)")
  void psiBoundsAChannelsShare(@ForAll("anyPlant") PlantAtState x) {
    expect("the hypothesis (3)", UncertaintyBound.holds(x.loop.delta(), x.loop.deltaBar()));

    Inequality<Surd> bound = Dissipation.channel(x.loop, x.channel);
    then(bound);
    if (x.worst) {
      expectEqual("the worst Δ attains ψ_i", R, bound.left(), bound.right());
    }
    coversEveryKind(x);
  }

  @Property(tries = 20)
  @Tests(entry = "channel-bound", without = "(3)")
  void aLargerDeltaBreaksTheChannelBound(@ForAll("anyPlant") PlantAtState x) {
    ClosedLoop<Surd> doubled = x.loop.withDelta(x.loop.delta().scale(R.of(2)));
    Inequality<Surd> bound = Dissipation.channel(doubled, x.channel);
    then(atMost("the channel bound with Δ doubled", R, bound.left(), bound.right()));
  }

  @Property(tries = 120)
  @Tests(entry = "eq-15", that = "(15): only wrong channels add, each at most 2ψ_i")
  void eachWrongChannelAddsAtMostTwicePsi(@ForAll("anyPlant") PlantAtState x) {
    given(assumption1(x));

    Vector<Surd> psi = x.loop.psi();
    Inequality<Surd> first = Dissipation.wrongChannels(x.loop.vRate(x.s, x.n), x.w, psi, x.s, x.n);
    then(first);
    then(Dissipation.anySigns(R, first.right(), x.w, Mismatch.total(psi)));
    covers("V rising", R.isLess(R.zero(), first.left()));
    coversWrongSigns(x);
  }

  @Property(tries = 80)
  @Tests(entry = "eq-16", that = "(16): correct channels add nothing")
  void correctSignsGiveTheNominalRate(@ForAll("anyPlant") PlantAtState x) {
    given(assumption1(x));

    then(Dissipation.correctSigns(R, x.loop.vRate(x.s, x.s), x.w));
    covers("a reversed channel", R.isLess(x.s.min(), R.zero()));
    coversEveryKind(x);
  }

  @Property(tries = 20)
  @Tests(entry = "eq-16", without = "S·N = I")
  void wrongSignsLoseTheNominalRate(@ForAll("anyPlant") PlantAtState x) {
    then(Dissipation.correctSigns(R, x.loop.vRate(x.s, x.n), x.w));
  }

  @Property(tries = 80)
  @Tests(entry = "eq-18", that = "(14), (15) and (17) give (18), with η > 0")
  void weakControlDecaysUnderAnySigns(
      @ForAll("weakControl") PlantAtState x, @ForAll("positive") BigFraction gamma) {
    Proposition1<Surd> proposition = new Proposition1<>(R, x.cM);
    given(assumption1(x));
    given(assumption3(x));
    given(proposition.condition());

    Surd vRate = x.loop.vRate(x.s, x.n);
    Surd thetaRate = Adaptation.scalar(R.of(gamma), x.loop.psi());
    then(atMost("V does not rise", R, vRate, R.zero()));
    then(proposition.decay(vRate, x.w).conclusion());
    then(proposition.thetaBound(R.of(gamma), thetaRate, R.zero(), vRate).conclusion());
    coversWrongSigns(x);
  }

  @Property(tries = 20)
  @Tests(entry = "eq-18", without = "(17)")
  void strongControlCanRaiseV(@ForAll("strongControl") PlantAtState x) {
    expect("(17) fails for strong control", !new Proposition1<>(R, x.cM).condition().holds());
    then(atMost("V does not rise", R, x.loop.vRate(x.s, x.n), R.zero()));
  }

  @Property(tries = 80)
  @Tests(entry = "eq-22", that = "(14) and (16) give (22)")
  void vPaysForEveryThetaI(
      @ForAll("anyPlant") PlantAtState x, @ForAll("positives") Cycle<BigFraction> gains) {
    given(assumption1(x));
    given(assumption3(x));

    Vector<Surd> gamma = vector(R, gains, x.plant.inputs);
    thenStorageDoesNotRise(x, x.cM, Adaptation.vector(gamma, x.loop.psi()), gamma);
    covers("unequal γ_i", R.isLess(gamma.min(), gamma.get(0)));
  }

  @Property(tries = 80)
  @Tests(entry = "eq-31", that = "(14) and (16) give (31)")
  void vPaysForTheta(@ForAll("anyPlant") PlantAtState x, @ForAll("positive") BigFraction gain) {
    given(assumption1(x));
    given(assumption3(x));

    Vector<Surd> thetaRate = Vector.filled(R, 1, Adaptation.scalar(R.of(gain), x.loop.psi()));
    thenStorageDoesNotRise(x, x.cM, thetaRate, Vector.filled(R, 1, R.of(gain)));
  }

  @Property(tries = 20)
  @Tests(
      entry = {"eq-22", "eq-31"},
      without = "Assumption 3")
  void halfOfCmLetsTheStorageRise(@ForAll("anyPlant") PlantAtState x) {
    Vector<Surd> gamma = Vector.filled(R, x.plant.inputs, R.one());
    thenStorageDoesNotRise(x, R.divide(x.cM, R.of(2)), x.loop.psi(), gamma);
  }

  @Property(tries = 80)
  @Tests(
      stepOf = {"finding-t1", "finding-t1-single-input", "finding-t2", "reset-theorem"},
      that = "(14) and (15) bound the rate of V by max(0, 2 − 1/c_M)·Ψ")
  void vGrowsNoFasterThanTheta(@ForAll("anyPlant") PlantAtState x) {
    given(assumption1(x));
    given(assumption3(x));

    Surd vRate = x.loop.vRate(x.s, x.n);
    Surd bound = R.multiply(GrowthBounds.growthRate(R, x.cM), x.loop.totalPsi());
    then(atMost("growth", R, vRate, bound));
    covers("V rising", R.isLess(R.zero(), vRate));
    coversEveryKind(x);
  }

  @Property(tries = 80)
  @Tests(entry = "finding-t3", that = "with u = 0 the rate of V is at most −(1 − c_M)·W")
  void aSmallCmNeedsNoControl(@ForAll("anyPlant") PlantAtState x) {
    given(assumption1(x));
    given(assumption3(x));

    Surd vRate = x.loop.vRate(x.s, x.n.scale(R.zero()));
    boolean noDrift = x.plant.phi.entries().stream().allMatch(phi -> phi.is(0));
    then(atMost("V̇ with u = 0", R, vRate, R.multiply(R.subtract(x.cM, R.one()), x.w)));
    then("c_M ≥ 1 with no drift", !noDrift || !R.isLess(x.cM, R.one()));
    covers("c_M < 1", R.isLess(x.cM, R.one()));
    covers("no drift", noDrift);
    coversEveryKind(x);
  }

  @Provide
  Arbitrary<PlantAtState> weakControl() {
    return PlantAtState.any(Strength.WEAK);
  }

  @Provide
  Arbitrary<PlantAtState> strongControl() {
    return PlantAtState.any(Strength.STRONG);
  }

  /** (6): the nominal V̇ ≤ −W. */
  private static Inequality<Surd> assumption1(PlantAtState x) {
    return Assumption1.at(x.loop, x.w);
  }

  /** (14): Ψ ≤ c_M·W. */
  private static Inequality<Surd> assumption3(PlantAtState x) {
    return Assumption3.at(R, x.loop.totalPsi(), x.cM, x.w);
  }

  /** V̇ + (1/c_M)·Σθ̇_i/γ_i ≤ 0 under correct signs. */
  private void thenStorageDoesNotRise(
      PlantAtState x, Surd cM, Vector<Surd> thetaRate, Vector<Surd> gamma) {
    Surd vRate = x.loop.vRate(x.s, x.s);
    Inequality<Surd> stored = Storage.doesNotRise(vRate, cM, thetaRate, gamma);
    // V̇ moves to the right, since against a side of 0 every relative margin would be 1.
    Surd spent = R.subtract(stored.left(), vRate);
    Surd paid = R.subtract(stored.right(), vRate);
    then(new Inequality<>(stored.name(), R, spent, stored.strict(), paid));
    expectEqual("θ spends Ψ/c_M", R, spent, R.divide(x.loop.totalPsi(), cM));
    coversEveryKind(x);
  }

  private void coversWrongSigns(PlantAtState x) {
    Vector<Surd> agreement = x.s.diagonalTimes(x.n);
    long wrong = agreement.entries().stream().filter(sign -> R.isLess(sign, R.zero())).count();
    covers("some signs wrong", 0 < wrong && wrong < agreement.size());
    covers("every sign wrong", wrong == agreement.size() && wrong > 1);
    coversEveryKind(x);
  }
}
