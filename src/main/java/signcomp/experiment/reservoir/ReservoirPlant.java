package signcomp.experiment.reservoir;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import signcomp.experiment.Settings;
import signcomp.io.BadInputException;
import signcomp.number.Lists;
import signcomp.number.Matrix;

/**
 * Equation (37) on the undrained square.
 *
 * <p>P is a sum of cosine modes, each advanced exactly under fluxes that are constant over a step.
 * R lives at the centres of as many cells. Its reciprocal obeys a linear equation, which is solved
 * exactly for a P that is linear in time over the step. Arrays are indexed by y, then x.
 */
public final class ReservoirPlant {
  /** Below this |x|, (1 − e^−x)/x comes from its series. */
  private static final double SERIES_LIMIT = 1e-4;

  /** The volume that raises the mean pressure by 1 MPa. */
  final double storage;

  private final double side;
  private final int n;
  private final double gamma1;
  private final double gamma2;
  private final double background;
  private final double outputScale;
  private final double[] decayRates;
  private final double[][] cosines;
  private final double[][][] wellModes = new double[3][][];

  public ReservoirPlant(Settings s) {
    side = s.number("side");
    if (s.number("well_spacing") / Math.sqrt(3) >= side / 2) {
      throw new BadInputException(
          "a well lies outside the reservoir; lower well_spacing or raise side");
    }

    n = (int) s.number("cells");
    storage = s.number("beta") * s.number("d_z") * side * side;
    background = s.number("R_star");
    double relaxationTime = s.number("a") * s.number("sigma_n") / s.number("tau0_rate");
    gamma1 = s.number("f") / (s.number("tau0_rate") * relaxationTime);
    gamma2 = 1 / (relaxationTime * background);
    outputScale = s.number("gamma1_0") * gamma1 * background;
    double[] waves = IntStream.range(0, n).mapToDouble(k -> Math.PI * k / side).toArray();
    decayRates = DoubleStream.of(waves).map(wave -> s.number("c_hy") * wave * wave).toArray();
    cosines = cosines(n, n);
    for (int j = 0; j < wellModes.length; j++) {
      double[] alongX = gaussian(s, side, waves, wellX(s, j));
      double[] alongY = gaussian(s, side, waves, wellY(s, j));
      wellModes[j] = grid(n, n, (ky, kx) -> alongY[ky] * alongX[kx]);
    }
  }

  /** The x of well j: the two controlled wells, then the source. */
  public static double wellX(Settings s, int j) {
    return s.number("well_spacing") / Math.sqrt(3) * StrictMath.cos(2 * Math.PI * j / 3);
  }

  public static double wellY(Settings s, int j) {
    return s.number("well_spacing") / Math.sqrt(3) * StrictMath.sin(2 * Math.PI * j / 3);
  }

  /** P = 0 and R = R*. */
  Snapshot atRest() {
    return new Snapshot(new double[n][n], new double[n][n], grid(n, n, (y, x) -> 1 / background));
  }

  /** P and R at one instant. Immutable. */
  public final class Snapshot {
    private final double[][] modes;
    private final double[][] pressure;
    private final double[][] inverseRate;

    private Snapshot(double[][] modes, double[][] pressure, double[][] inverseRate) {
      this.modes = modes;
      this.pressure = pressure;
      this.inverseRate = inverseRate;
    }

    /** The fields h later, under constant fluxes of the two controlled wells and the source. */
    Snapshot after(double h, double first, double second, double source) {
      double[] fade = DoubleStream.of(decayRates).map(rate -> StrictMath.exp(-rate * h)).toArray();
      double[][] nextModes = new double[n][n];
      for (int y = 0; y < n; y++) {
        for (int x = 0; x < n; x++) {
          double left = fade[y] * fade[x];
          double flux =
              first * wellModes[0][y][x]
                  + second * wellModes[1][y][x]
                  + source * wellModes[2][y][x];
          double share = meanFade((decayRates[y] + decayRates[x]) * h, left);
          nextModes[y][x] = left * modes[y][x] + flux / storage * h * share;
        }
      }
      double[][] nextPressure = atCells(nextModes, cosines);
      double[][] nextInverse = new double[n][n];
      for (int y = 0; y < n; y++) {
        for (int x = 0; x < n; x++) {
          double growth = gamma1 * (nextPressure[y][x] - pressure[y][x]) + gamma2 * background * h;
          double left = StrictMath.exp(-growth);
          nextInverse[y][x] = left * inverseRate[y][x] + gamma2 * h * meanFade(growth, left);
        }
      }
      return new Snapshot(nextModes, nextPressure, nextInverse);
    }

    /** y, the mean of R. Not finite once R has left the range of a double anywhere. */
    double meanRate() {
      return mean(inverseRate, inverse -> Double.isFinite(inverse) ? 1 / inverse : Double.NaN);
    }

    /** σ = (y − y_r)/(γ₁₀·R*₀). */
    double sigma() {
      return (meanRate() - background) / outputScale;
    }

    double meanPressure() {
      return mean(pressure, value -> value);
    }

    /** The centres of this many equal cells along a side. */
    public List<Double> centres(int cells) {
      return Lists.generate(cells, i -> side * ((i + 0.5) / cells - 0.5));
    }

    /** P at those centres. */
    public List<List<Double>> pressure(int cells) {
      return Stream.of(atCells(modes, cosines(n, cells))).map(Doubles::asList).toList();
    }
  }

  /** The modes of a Gaussian well of mean value 1, whose tails reflect at the boundary. */
  private static double[] gaussian(Settings s, double side, double[] waves, double centre) {
    double[] modes = new double[waves.length];
    for (int k = 0; k < modes.length; k++) {
      double spread = waves[k] * s.number("well_width");
      double phase = waves[k] * (centre + side / 2);
      modes[k] = (k == 0 ? 1 : 2) * StrictMath.cos(phase) * StrictMath.exp(-spread * spread / 2);
    }
    return modes;
  }

  /** Mode k at the centre of cell i is at [k][i]. */
  private static double[][] cosines(int modes, int cells) {
    return grid(modes, cells, (k, i) -> StrictMath.cos(Math.PI * k * (i + 0.5) / cells));
  }

  /** (1 − e^−x)/x, given e^−x. */
  private static double meanFade(double x, double fade) {
    return Math.abs(x) < SERIES_LIMIT ? 1 - x / 2 + x * x / 6 : (1 - fade) / x;
  }

  /** The sum of the modes at each cell, cosinesᵀ·modes·cosines. */
  private static double[][] atCells(double[][] modes, double[][] cosines) {
    int cells = cosines[0].length;
    double[][] values = new double[cells][cells];
    for (int ky = 0; ky < modes.length; ky++) {
      double[] alongX = new double[cells];
      for (int kx = 0; kx < modes.length; kx++) {
        addScaled(alongX, modes[ky][kx], cosines[kx]);
      }
      for (int y = 0; y < cells; y++) {
        addScaled(values[y], cosines[ky][y], alongX);
      }
    }
    return values;
  }

  private static void addScaled(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  private static double mean(double[][] cells, DoubleUnaryOperator quantity) {
    double sum = 0;
    for (double[] row : cells) {
      for (double cell : row) {
        sum += quantity.applyAsDouble(cell);
      }
    }
    return sum / (cells.length * cells.length);
  }

  private static double[][] grid(int rows, int columns, Matrix.Entry<Double> entry) {
    double[][] grid = new double[rows][columns];
    IntStream.range(0, rows).forEach(i -> Arrays.setAll(grid[i], j -> entry.at(i, j)));
    return grid;
  }
}
