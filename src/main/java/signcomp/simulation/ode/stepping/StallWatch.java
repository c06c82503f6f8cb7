package signcomp.simulation.ode.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Compiled;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.io.Decimals;
import signcomp.simulation.ode.Formulas;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.RunStatus;

/** Watches a solution for signs that it cannot finish, and puts the cause into words. */
final class StallWatch {
  /** Steps add up many multiples of a value, so the usable range ends below 1.8e308. */
  private static final double LARGEST = 1e304;

  private static final int WINDOW = 30_000;
  private static final String MORE_DIGITS = "run with --digits 20";

  private final Integrator integrator;
  private final TrialStep step;
  private final double[] largestState;

  /** How long the fastest rate took over each of its last three factors of 1e10, latest first. */
  private final double[] growthTimes = new double[3];

  private double sinceMark;
  private double mark;
  private double windowStart;
  private long windowAttempts;
  private int events;
  private int abruptSteps;
  private double lastRate;

  /** How many crossings in a row came with no time between, and whether an event was among them. */
  int crossingsInPlace;

  private boolean eventInPlace;

  StallWatch(Integrator integrator) {
    this.integrator = integrator;
    step = integrator.step;
    largestState = new double[step.size];
  }

  /** Guards that fire again and again at one point leave no side on which to go on. */
  void count(boolean inPlace, boolean event) {
    crossingsInPlace = inPlace ? crossingsInPlace + 1 : 0;
    eventInPlace = event || (eventInPlace && inPlace);
    events += event ? 1 : 0;
    if (crossingsInPlace > 8 + 2 * step.guards) {
      throw eventInPlace ? endlessSwitching() : stalled();
    }
  }

  /** Takes in a step of length h; throws {@link Halt} if time has all but stopped. */
  void afterStep(double h) {
    boolean abrupt = false;
    for (int i = 0; i < step.size; i++) {
      largestState[i] = Math.max(largestState[i], Math.abs(step.start[i]));
      abrupt |= i < step.coupled && 1e-9 * step.t * Math.abs(step.startRate[i]) > largestState[i];
    }
    // Rounding would carry the solution across a pole, so it is stopped on the way there.
    double rate = step.fastestRate();
    abruptSteps = abrupt && rate >= lastRate ? abruptSteps + 1 : 0;
    lastRate = rate;
    Expr pole = abruptSteps == 8 ? singular(StallWatch::isPole) : null;
    if (pole != null) {
      throw undefined(pole);
    }
    sinceMark += h;
    if (rate > 1e10 * mark) {
      System.arraycopy(growthTimes, 0, growthTimes, 1, growthTimes.length - 1);
      growthTimes[0] = sinceMark;
      sinceMark = 0;
      mark = rate;
    }
    if (integrator.attempts - windowAttempts >= WINDOW) {
      double advance = step.t - windowStart;
      if (advance < 1e-5 * integrator.horizon && advance <= 0.6 * step.t) {
        throw stalled();
      }
      windowStart = step.t;
      windowAttempts = integrator.attempts;
      events = 0;
    }
  }

  /** Throws {@link Halt} unless these states and their rates at t are within the usable range. */
  void requireInRange(double t, double[] y, double[] rate) {
    if (!TrialStep.isFinite(rate)) {
      throw failure(step.function.fault(step.at(t, y)));
    }
    for (int i = 0; i < step.size; i++) {
      if (!(Math.abs(y[i]) <= LARGEST && Math.abs(rate[i]) <= LARGEST)) {
        throw overflow(step.system.inputs.get(i).replace("#", ""));
      }
    }
  }

  /** Why the solution cannot go on, with this fault in an evaluation or with none. */
  Halt failure(Optional<Compiled.Fault> fault) {
    if (fault.isEmpty()) {
      return stalled();
    }
    Expr where = fault.get().where();
    String text = readable(where);
    return switch (fault.get().cause()) {
      case OVERFLOW -> overflow(text);
      case UNDERFLOW -> halt(RunStatus.UNDERFLOW, "a part of " + text + " underflows", MORE_DIGITS);
      case ZERO_OVER_ZERO -> sliding(where);
      case UNDEFINED -> undefined(where);
    };
  }

  /** Why steps make no headway. */
  private Halt stalled() {
    if (events > WINDOW / 1000) {
      return endlessSwitching();
    }
    String cause = "steps are too short to reach the horizon, down to " + Decimals.brief(step.h);
    String remedy = "slow the fastest dynamics or shorten the horizon";
    return singularityOr(isAccelerating() ? escape() : halt(RunStatus.TOO_STIFF, cause, remedy));
  }

  private Halt endlessSwitching() {
    String cause = "switches pile up while time stands all but still";
    return halt(RunStatus.ENDLESS_SWITCHING, cause, "choose a larger r or lambda0");
  }

  private Halt overflow(String what) {
    if (!isAccelerating()) {
      return halt(RunStatus.OVERFLOW, what + " overflows a double", MORE_DIGITS);
    }
    Halt cause = singularityOr(escape());
    return cause.status() == RunStatus.UNDEFINED ? cause : escape();
  }

  private boolean isAccelerating() {
    return growthTimes[0] < 0.5 * growthTimes[1] && growthTimes[1] < 0.5 * growthTimes[2];
  }

  /** Blames a divisor, or else the base of a root, if one is at 0. */
  Halt singularityOr(Halt otherwise) {
    Expr pole = singular(StallWatch::isPole);
    if (pole != null) {
      boolean unbounded = sinceMark < 1e-6 * step.t;
      return unbounded ? undefined(pole) : sliding(pole);
    }
    Expr root = singular(node -> Formulas.exponent(node) % 1 != 0);
    return root == null ? otherwise : sliding(root);
  }

  /** Such a node whose divisor or base is 0 to within a millionth of the states' sizes. */
  private @Nullable Expr singular(Predicate<Expr> kind) {
    double[] inputs = step.at(step.t, step.start);
    double[] errors = new double[inputs.length];
    Arrays.setAll(errors, i -> i < step.size ? 1e-6 * largestState[i] : 0);
    errors[step.size] = 1e-6 * step.t;
    List<Expr> nodes = Tape.of(step.system.ode.derivatives()).nodes();
    for (Expr node : nodes.stream().filter(kind).toList()) {
      Compiled z = Compiled.of(List.of(Formulas.critical(node)), step.system.inputs);
      double[] uncertainty = new double[1];
      z.uncertainty(inputs, errors, uncertainty);
      if (Math.abs(z.evaluate(inputs)[0]) <= uncertainty[0]) {
        return node;
      }
    }
    return null;
  }

  private static boolean isPole(Expr node) {
    return node.op() == Op.DIVIDE || (node.op() == Op.INTEGER_POWER && node.exponent() < 0);
  }

  /** A sliding mode of a form that the Filippov layer did not recognise. */
  private Halt sliding(Expr node) {
    String z = readable(Formulas.critical(node));
    String form =
        isPole(node) ? "the divisor z by z + eps" : "spow(z, a) by z*(z^2 + eps^2)^((a - 1)/2)";
    return halt(
        RunStatus.SLIDING_MODE,
        "the equations have no finite slope, in a form that is not followed, on " + z + " = 0",
        "regularise them: with z = " + z + " and a small eps such as 1e-6, replace " + form);
  }

  private Halt undefined(Expr node) {
    return halt(
        RunStatus.UNDEFINED,
        readable(node) + " is undefined",
        "it divides by 0 or leaves its domain, so give it a value there, or start elsewhere");
  }

  private Halt escape() {
    return halt(
        RunStatus.FINITE_ESCAPE,
        "the state escapes to infinity in finite time,",
        "no precision gets past that: start nearer the origin, or change the controller or the scheduler");
  }

  Halt halt(RunStatus status, String cause, String remedy) {
    return new Halt(status, cause + " " + step.when() + "; " + remedy);
  }

  /** The expression in the user's names: the variables that tracing added are left out. */
  private static String readable(Expr expr) {
    String withAbs = expr.toString().replaceAll("#side\\d+\\*(\\w+)", "abs($1)");
    return withAbs.replaceAll("#side\\d+", "(±1)").replace("#", "");
  }
}
