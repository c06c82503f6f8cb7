package signcomp.simulation.taylor;

import java.util.function.Consumer;
import org.apfloat.Apfloat;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.number.ApfloatArithmetic;
import signcomp.simulation.ode.Ode;
import signcomp.simulation.ode.Trajectory;
import signcomp.simulation.ode.sliding.FilippovSolution;
import signcomp.simulation.ode.sliding.SwitchedOde;

/**
 * The Taylor method at an accuracy of some digits.
 *
 * @param samples an observer sees the ends of this many equal parts of the horizon, which are the
 *     same times at every accuracy
 * @param progress is told the share of the horizon that is done
 */
public record TaylorMethod(int digits, int samples, Consumer<Double> progress) {
  /** A difference this many bits above the tolerance is safely above the error of its terms. */
  private static final int CLOSENESS_BITS = 20;

  /** Rounding stays this far below the tolerance. */
  private static final int ROUNDING_BITS = 32;

  /** The Filippov solution of these equations. */
  public Trajectory<Apfloat> solve(Ode ode, Apfloat horizon) {
    ApfloatArithmetic a = arithmetic();
    return FilippovSolution.of(
        new SwitchedOde(ode),
        a,
        (node, x) ->
            node.op() == Op.SIN || node.op() == Op.COS // Apfloat's own take milliseconds.
                ? WideFunctions.wave(node.op(), wide(x.get(0)))[0].toDecimal()
                : Tape.apply(a, node, x),
        a.power(a.of(2), CLOSENESS_BITS - toleranceBits()),
        horizon,
        form -> new TaylorFlow(form, this, wide(horizon)));
  }

  /** The arithmetic of the numbers that go into a run and come out of it. */
  public ApfloatArithmetic arithmetic() {
    return new ApfloatArithmetic(Wide.digits(bits()));
  }

  Wide wide(Apfloat x) {
    return Wide.of(x, bits());
  }

  /** Each step keeps a relative error of 2 to the minus this power in every series. */
  int toleranceBits() {
    return digits * 333 / 100 + 1;
  }

  /** The degree of the series: −ln(tolerance)/2 gives about the least work per unit of time. */
  int order() {
    return toleranceBits() * 26 / 75 + 2;
  }

  /** The length of a number. A step loses about 1/20 of it to cancellation where states decay. */
  int bits() {
    return toleranceBits() + toleranceBits() / 16 + ROUNDING_BITS;
  }
}
