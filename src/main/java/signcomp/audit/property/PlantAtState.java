package signcomp.audit.property;

import static signcomp.audit.property.Draws.Q;
import static signcomp.audit.property.Draws.R;
import static signcomp.audit.property.Draws.among;
import static signcomp.audit.property.Draws.integers;

import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.hipparchus.fraction.BigFraction;
import signcomp.audit.property.Draws.Cycle;
import signcomp.audit.property.RandomPlant.Strength;
import signcomp.number.Surd;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Signs;

/** A random plant at its starting state and some time, under random signs, in exact arithmetic. */
final class PlantAtState {
  final RandomPlant plant;
  final ClosedLoop<Surd> loop;
  final Surd w;
  final Surd cM;
  final Vector<Surd> s;
  final Vector<Surd> n;
  final int channel;

  /** Whether Δ is replaced by the one that gives that channel its largest share of V̇. */
  final boolean worst;

  private final BigFraction time;

  /** Plants of every family. A short cycle for S·N often makes every sign wrong. */
  static Arbitrary<PlantAtState> any(Arbitrary<Strength> control) {
    return Combinators.combine(
            RandomPlant.any(control, RandomPlant.Family.values()),
            among("0", "1", "2.5", "7"),
            Draws.signs(),
            Draws.signs(),
            integers(0, RandomPlant.MOST_INPUTS - 1),
            Arbitraries.of(false, true))
        .as(PlantAtState::new);
  }

  private PlantAtState(
      RandomPlant plant, BigFraction t, Cycle<Integer> s, Cycle<Integer> sn, int i, boolean worst) {
    this.plant = plant;
    this.worst = worst;
    this.s = new Signs(s.take(plant.inputs)).in(R);
    n = new Signs(sn.take(plant.inputs)).in(R).diagonalTimes(this.s);
    time = t;
    channel = i % plant.inputs;
    Map<String, Surd> values = plant.values(R, t, Q.one());
    loop = worst ? RandomMatrices.worstFor(channel, plant.at(R, values)) : plant.at(R, values);
    w = plant.w.evaluate(R, values);
    cM = R.of(plant.cM);
  }

  @Override
  public String toString() {
    return "%s; t = %s; S = %s; N = %s; channel = %s".formatted(plant, time, s, n, channel + 1)
        + (worst ? "; Delta replaced by " + loop.delta() : "");
  }
}
