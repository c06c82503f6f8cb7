package signcomp.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import signcomp.number.RationalArithmetic;
import signcomp.number.Surd;
import signcomp.number.SurdArithmetic;
import signcomp.paper.Assumption3;
import signcomp.paper.Dissipation;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;
import signcomp.simulation.model.Model;

/**
 * Ψ and V̇ of a nominal loop at one state, in exact arithmetic, and what they rule out. Since (6)
 * needs W ≤ −V̇, what is shown here holds for every W.
 *
 * @param state the decimals of the model's first two states
 * @param vRate V̇ with the signs right
 */
public record HypothesisWitness(List<String> state, Surd psi, Surd vRate) {
  private static final SurdArithmetic A = SurdArithmetic.INSTANCE;
  private static final int BITS = 80;

  /** The model at t = 0, with any further states at 0. */
  public static HypothesisWitness at(Model model, String first, String second) {
    Map<String, Surd> values = new HashMap<>(Map.of(Model.TIME, A.zero()));
    model.stateNames().forEach(name -> values.put(name, A.zero()));
    values.put(model.stateNames().get(0), A.of(first));
    values.put(model.stateNames().get(1), A.of(second));
    Surd psi = model.loop().totalPsi().evaluate(A, values);
    Surd vRate = model.loop().nominalVRate().evaluate(A, values);
    return new HypothesisWitness(List.of(first, second), psi, vRate);
  }

  /** The c_M at which (30) stops holding with the r of these settings. */
  public static BigFraction limitOfCondition30(Settings s) {
    BigFraction one = BigFraction.ONE;
    var cells = new Thresholds<BigFraction>(RationalArithmetic.INSTANCE, one, one, s.exact("r"));
    // The margin of (30) falls by 2 for each unit of c_M.
    return one.add(new Theorem2<>(cells, one).condition().margin().divide(2));
  }

  /** Whether V grows here with the signs right, which no W in (6) allows. */
  public boolean breaksAssumption1() {
    return !Dissipation.correctSigns(A, vRate, A.zero()).holds();
  }

  /** Whether V falls here, so that (14) puts a lower bound on c_M. */
  public boolean dissipates() {
    return A.isLess(vRate, A.zero());
  }

  /** Whether it {@link #dissipates}, but too little for (14) with any c_M up to {@code limit}. */
  public boolean rulesOut(BigFraction limit) {
    return dissipates() && !Assumption3.at(A, psi, A.of(limit), A.negate(vRate)).holds();
  }

  /** Ψ/(−V̇), at a state that {@link #dissipates}. */
  public BigFraction leastCM() {
    return psi.approximate(BITS).divide(vRate.approximate(BITS).negate());
  }
}
