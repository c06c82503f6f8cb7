package signcomp.experiment.comparison;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.io.Decimals;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.Signs;
import signcomp.scenario.ScenarioReader;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;

/**
 * A plant σ̇ = σ + (I + Δ)·B0·S·u with V = ‖σ‖²/2, and the numbers that the schedulers are given.
 * Its nominal law is q = −2·B0⁺·σ, so that σ̇ = −σ with the signs right and Δ = 0.
 *
 * @param cM meets (14), unless the case is about one that does not
 * @param h the hysteresis of the coordinated scheduler
 */
public record Testbed(Model model, double cM, double epsilon, double h) {
  /** The length of a run that is not sampled. */
  public static final int HORIZON = 60;

  private static final double EPSILON = 1e-6;
  private static final double HYSTERESIS = 0.02;
  private static final int SAMPLED_HORIZON = 20;
  private static final double SAMPLE_TIME = 0.005;
  private static final int GAIN = 2;
  private static final int FLIP_INTERVAL = 5;
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** B0 = I, from ‖σ‖ = 1 with equal entries, and S = −I. */
  static Testbed reversed(int m) {
    Signs s = new Signs(Collections.nCopies(m, -1));
    return linear(MatrixUtils.createRealIdentityMatrix(m), 0, new ArrayRealVector(m, 1.0), s);
  }

  /**
   * With n states and m ≥ n inputs. Column j of B0 is axis j mod n plus entries within ±0.5/√n. The
   * start has ‖σ‖ = 1, and S is any pattern but I.
   */
  static Testbed random(Random random, int n, int m, double deltaBar) {
    RealMatrix b0 = MatrixUtils.createRealMatrix(n, m);
    for (int i = 0; i < n * m; i++) {
      double offAxis = (random.nextDouble() - 0.5) / Math.sqrt(n);
      b0.setEntry(i / m, i % m, i / m == i % m % n ? 1 : offAxis);
    }
    RealVector start = new ArrayRealVector(random.doubles(n, -1, 1).toArray());
    return linear(b0, deltaBar, start, otherThan(Signs.identity(m), random));
  }

  /** The plant of a bundled scenario that states its c_M. */
  static Testbed bundled(String name) {
    Model model = ScenarioReader.bundled(name).model();
    double cM = value(model.lyapunov().cM().orElseThrow());
    return new Testbed(model, cM, EPSILON, HYSTERESIS).with(model.signs(), HORIZON);
  }

  /** This plant with every second input reversed, so that no order of search starts with luck. */
  Testbed alternating() {
    Signs s = new Signs(Lists.generate(model.inputs(), i -> i % 2 == 0 ? 1 : -1));
    return with(List.of(new Model.SignChange(A.zero(), s)), HORIZON);
  }

  /** This plant with S drawn afresh at regular times. */
  Testbed changing(Random random) {
    List<Model.SignChange> signs = new ArrayList<>(model.signs());
    for (int t = FLIP_INTERVAL; t < HORIZON; t += FLIP_INTERVAL) {
      signs.add(new Model.SignChange(A.of(t), otherThan(signs.get(signs.size() - 1).s(), random)));
    }
    return with(signs, HORIZON);
  }

  /** This plant under a sampled controller, with this standard deviation of noise on each state. */
  Testbed sampled(double noise) {
    Map<String, Expr> deviations = Maps.toMap(model.plant().states(), state -> constant(noise));
    Model sampled =
        model.withSampling(Optional.of(new Model.Sampling(constant(SAMPLE_TIME), deviations, 0)));
    return new Testbed(sampled, cM, epsilon, h).with(model.signs(), SAMPLED_HORIZON);
  }

  /** This plant, with the schedulers told a multiple of its c_M. */
  Testbed believing(double factor) {
    return new Testbed(model, factor * cM, epsilon, h);
  }

  public double initialV() {
    Map<String, Double> start = Maps.transformValues(model.initial(), Testbed::value);
    return model.lyapunov().v().evaluate(DoubleArithmetic.INSTANCE, start);
  }

  static Expr constant(double x) {
    return A.of(Decimals.rounded(x, 9));
  }

  private static double value(Expr constant) {
    return constant.evaluate(DoubleArithmetic.INSTANCE, Map.of());
  }

  private Testbed with(List<Model.SignChange> signs, int horizon) {
    return new Testbed(model.withRun(signs, model.initial(), A.of(horizon)), cM, epsilon, h);
  }

  private static Signs otherThan(Signs last, Random random) {
    Signs drawn = last;
    while (drawn.equals(last)) {
      drawn =
          Signs.of(last.values().stream().mapToInt(s -> random.nextBoolean() ? 1 : -1).toArray());
    }
    return drawn;
  }

  /** Δ is −δ̄ times a cyclic shift of the states, so its norm is δ̄ exactly. */
  private static Testbed linear(RealMatrix gains, double deltaBar, RealVector start, Signs s) {
    int n = gains.getRowDimension();
    SingularValueDecomposition svd = new SingularValueDecomposition(gains);
    List<String> names = Lists.generate(n, i -> "x" + (i + 1));
    Vector<Expr> sigma = Vector.generate(A, n, i -> Expr.variable(names.get(i)));
    Matrix<Expr> b0 = exact(gains);
    Expr bound = constant(deltaBar);
    Matrix<Expr> delta =
        Matrix.generate(A, n, n, (i, j) -> j == (i + 1) % n ? A.negate(bound) : A.zero());
    Vector<Expr> q = exact(svd.getSolver().getInverse().scalarMultiply(-GAIN)).times(sigma);
    Model model =
        new Model(
            "linear",
            new Model.PlantSpec(names, b0, delta, bound, sigma, Optional.empty(), List.of()),
            Model.ControllerSpec.commanding(b0, q, List.of()),
            new Model.LyapunovSpec(
                sigma.dot(sigma).over(A.of(2)), Optional.empty(), Optional.empty()),
            new SchedulerSpec.Ideal(),
            List.of(new Model.SignChange(A.zero(), s)),
            Maps.toMap(names, name -> constant(start.unitVector().getEntry(names.indexOf(name)))),
            A.of(HORIZON),
            Optional.empty());
    // Ψ ≤ ‖q‖·(‖B0ᵀσ‖ + δ̄·‖σ‖·‖B0‖_F), and Kantorovich's inequality bounds ‖B0⁺σ‖·‖B0ᵀσ‖ by
    // (κ + 1/κ)/2·‖σ‖², where κ is the condition number. W is at least (2·(1 − δ̄) − 1)·‖σ‖².
    double kappa = svd.getConditionNumber();
    double uncertain = deltaBar * gains.getFrobeniusNorm() * kappa / svd.getNorm();
    double cM = GAIN * ((kappa + 1 / kappa) / 2 + uncertain) / (GAIN * (1 - deltaBar) - 1);
    return new Testbed(model, Double.parseDouble(Decimals.up(cM, 3)), EPSILON, HYSTERESIS);
  }

  private static Matrix<Expr> exact(RealMatrix m) {
    Stream<List<Expr>> rows =
        Stream.of(m.getData()).map(row -> Arrays.stream(row).mapToObj(Testbed::constant).toList());
    return new Matrix<>(rows.map(row -> new Vector<>(A, row)).toList());
  }
}
