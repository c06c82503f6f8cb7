package signcomp.simulation.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.InputMap;
import signcomp.paper.Lyapunov;
import signcomp.paper.Plant;
import signcomp.paper.Signs;

/**
 * A closed loop to run, as expression trees in {@link #TIME} and the state names. The state is σ,
 * then ν, then the plant's internal states.
 *
 * @param name free text from the user
 * @param initial the constant starting value of each state, by name
 * @param horizon the constant end time
 * @param sampling present if the controller is sampled
 */
public record Model(
    String name,
    PlantSpec plant,
    ControllerSpec controller,
    LyapunovSpec lyapunov,
    SchedulerSpec scheduler,
    List<SignChange> signs,
    Map<String, Expr> initial,
    Expr horizon,
    Optional<Sampling> sampling) {
  public static final String TIME = "t";

  public record Rate(String state, Expr derivative) {}

  /**
   * The plant (1)-(3).
   *
   * @param deltaBar constant
   * @param saturation the constant limit on each |u_i|, one per channel
   */
  public record PlantSpec(
      List<String> states,
      Matrix<Expr> b0,
      Matrix<Expr> delta,
      Expr deltaBar,
      Vector<Expr> phi,
      Optional<List<Expr>> saturation,
      List<Rate> internal) {}

  /**
   * The nominal controller (4).
   *
   * @param q the commands, if the controller gives them itself; then f1 = B0·q, and B0 may have any
   *     shape and rank
   */
  public record ControllerSpec(Vector<Expr> f1, List<Rate> f2, Optional<Vector<Expr>> q) {
    /** A controller with q = B0⁺·f1. */
    public ControllerSpec(Vector<Expr> f1, List<Rate> f2) {
      this(f1, f2, Optional.empty());
    }

    /** A controller that gives q. */
    public static ControllerSpec commanding(Matrix<Expr> b0, Vector<Expr> q, List<Rate> f2) {
      return new ControllerSpec(b0.times(q), f2, Optional.of(q));
    }
  }

  /**
   * A controller that runs once in each constant {@code period}, and holds u in between.
   *
   * @param noise the constant standard deviation of the sensor noise, for the states that have any,
   *     in the order of the states
   */
  public record Sampling(Expr period, Map<String, Expr> noise, long seed) {}

  /** V, and W and the constant c_M where they are stated. */
  public record LyapunovSpec(Expr v, Optional<Expr> w, Optional<Expr> cM) {}

  /** S from the constant {@code time} on. Times increase from 0. */
  public record SignChange(Expr time, Signs s) {}

  /** The number of inputs, m. */
  public int inputs() {
    return plant.b0().columnCount();
  }

  /** The names of ν. */
  public List<String> controllerStates() {
    return controller.f2().stream().map(Rate::state).toList();
  }

  /** The names of σ, ν and the internal states, in that order. */
  public List<String> stateNames() {
    List<Rate> others = Lists.concat(controller.f2(), plant.internal());
    return Lists.concat(plant.states(), others.stream().map(Rate::state).toList());
  }

  /** The paper's equations traced on this model; unless q is given, B0⁺ is Moore and Penrose's. */
  public ClosedLoop<Expr> loop() {
    Expr v = lyapunov.v();
    Vector<Expr> f2 =
        new Vector<>(ExprArithmetic.INSTANCE, Lists.map(controller.f2(), Rate::derivative));
    Vector<Expr> p = Derivatives.gradient(v, plant.states());
    Lyapunov<Expr> slopes = new Lyapunov<>(v, p, Derivatives.gradient(v, controllerStates()));
    if (controller.q().isPresent()) {
      Plant<Expr> given = new Plant<>(plant.b0(), plant.delta(), plant.phi());
      return ClosedLoop.commanded(given, plant.deltaBar(), controller.q().get(), f2, slopes);
    }
    InputMap<Expr> map = InputMap.moorePenrose(plant.b0());
    return new ClosedLoop<>(
        map, plant.delta(), plant.deltaBar(), plant.phi(), controller.f1(), f2, slopes);
  }

  /** The control that reaches the plant: u clipped to the saturation limits, if any. */
  public Vector<Expr> saturated(Vector<Expr> u) {
    if (plant.saturation().isEmpty()) {
      return u;
    }
    List<Expr> limits = plant.saturation().get();
    ExprArithmetic a = ExprArithmetic.INSTANCE;
    return Vector.generate(
        a, u.size(), i -> a.max(a.negate(limits.get(i)), a.min(limits.get(i), u.get(i))));
  }

  public Model withScheduler(SchedulerSpec other) {
    return new Model(name, plant, controller, lyapunov, other, signs, initial, horizon, sampling);
  }

  public Model withLoop(PlantSpec other, ControllerSpec law) {
    return new Model(name, other, law, lyapunov, scheduler, signs, initial, horizon, sampling);
  }

  /** This model with another V, W and c_M. The scheduler keeps the c_M that it has. */
  public Model withLyapunov(LyapunovSpec other) {
    return new Model(name, plant, controller, other, scheduler, signs, initial, horizon, sampling);
  }

  public Model withSampling(Optional<Sampling> other) {
    return new Model(name, plant, controller, lyapunov, scheduler, signs, initial, horizon, other);
  }

  public Model withRun(List<SignChange> changes, Map<String, Expr> start, Expr end) {
    return new Model(name, plant, controller, lyapunov, scheduler, changes, start, end, sampling);
  }
}
