package signcomp.simulation.ode.stepping;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.RealMatrix;
import signcomp.number.Lists;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.RunStatus;

/**
 * States that go to 0, which relative error control would follow for ever. One that decays out of
 * the range of a double is set to 0, and watched in case its true value would come back. One that
 * reaches 0 in finite time is set to 0 once the time left is far below the resolution of t.
 */
final class Vanishing {
  private static final double TINY = 1e-290;

  /** States this small go with a tiny one, so that they do not revive each other. */
  private static final double COMPANION = 1e-260;

  private final TrialStep step;
  private final double[] y;

  private final Map<Integer, String> restNotes = new LinkedHashMap<>();

  /** The states that are 0 only because they fell out of range. */
  private final BitSet lost = new BitSet();

  private String lostWhen = "";

  /** The logarithm of how much they have grown since they were set to 0. */
  private double growth;

  private @Nullable RealMatrix lastBlock;
  private double lastAbscissa;

  /** The states, the step and the fastest rate when steps became too short for t to show. */
  private double[] anchor = {};

  private double anchorStep;
  private double anchorRate;

  Vanishing(TrialStep step) {
    this.step = step;
    y = step.start;
  }

  List<String> notes() {
    String note =
        " decayed below the range of a double and is given as 0; --digits gives its value";
    List<String> rests = List.copyOf(restNotes.values());
    return lost.isEmpty() ? rests : Lists.concat(rests, List.of(lostNames() + note));
  }

  /**
   * After a step of length h: sets states below the range to 0, and returns whether it did.
   *
   * @throws Halt if states set to 0 earlier would have grown back by now
   */
  boolean flushUnderflow(double h) {
    boolean tiny = false;
    for (int i = 0; i < step.coupled; i++) {
      if (y[i] != 0) {
        lost.clear(i);
        tiny |= Math.abs(y[i]) < TINY && Math.abs(h * step.startRate[i]) < TINY;
      }
    }
    growth = lost.isEmpty() ? 0 : growth + h * abscissa(lost.stream().toArray());
    if (growth > 1) {
      throw new Halt(
          RunStatus.UNDERFLOW,
          "%s fell below the range of a double %s and would have grown back by now, %s; run with --digits 20"
              .formatted(lostNames(), lostWhen, step.when()));
    }
    for (int i = 0; tiny && i < step.coupled; i++) {
      if (y[i] != 0 && Math.abs(y[i]) < COMPANION) {
        y[i] = 0;
        lostWhen = lost.isEmpty() ? step.when() : lostWhen;
        lost.set(i);
        growth = Math.max(growth, 0);
      }
    }
    return tiny;
  }

  private String lostNames() {
    return String.join(", ", lost.stream().mapToObj(step.system.inputs::get).toList());
  }

  /** The fastest rate at which small values of these states grow. */
  private double abscissa(int[] states) {
    double[][] columns = new double[step.coupled][step.size];
    step.jacobian(step.at(step.t, y), 1, columns);
    RealMatrix block = new Array2DRowRealMatrix(columns, false).getSubMatrix(states, states);
    if (!block.equals(lastBlock)) {
      lastBlock = block;
      double norm = Math.max(Double.MIN_NORMAL, block.getNorm1());
      lastAbscissa = norm * largestRealPart(block.scalarMultiply(1 / norm));
    }
    return lastAbscissa;
  }

  private static double largestRealPart(RealMatrix ofNormOne) {
    try {
      Complex[] eigenvalues = new EigenDecompositionNonSymmetric(ofNormOne).getEigenvalues();
      return Arrays.stream(eigenvalues).mapToDouble(Complex::getReal).max().orElse(0);
    } catch (MathRuntimeException noConvergence) {
      return 1;
    }
  }

  /** After a step: sets states that are collapsing to 0, and returns whether it did. */
  boolean finishCollapse() {
    if (step.h > 1e-12 * step.t) {
      anchorStep = 0;
    } else if (anchorStep == 0 || step.fastestRate() > 10 * anchorRate) {
      anchorStep = step.h;
      anchorRate = step.fastestRate();
      anchor = Arrays.copyOf(y, step.coupled);
    } else if (step.h < 1e-6 * anchorStep && shrunkBy(1e-9).anyMatch(i -> y[i] != 0)) {
      shrunkBy(1e-3).forEach(i -> y[i] = 0);
      anchorStep = 0;
      return true;
    }
    return false;
  }

  private IntStream shrunkBy(double factor) {
    return IntStream.range(0, anchor.length)
        .filter(i -> Math.abs(y[i]) < factor * Math.abs(anchor[i]));
  }

  /** Notes the states that a collapse has left at rest. */
  void noteCollapse() {
    String note =
        "%s reached 0 in finite time, %s. It stays there until something drives it, though under a"
            + " wrong sign other solutions could leave 0";
    for (int i : shrunkBy(1e-3).filter(j -> step.startRate[j] == 0).toArray()) {
      restNotes.putIfAbsent(i, note.formatted(step.system.inputs.get(i), step.when()));
    }
  }
}
