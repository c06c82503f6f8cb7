package signcomp.simulation.ode.sliding;

import static signcomp.simulation.ode.Formulas.TIME;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Expr;
import signcomp.io.Decimals;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Order;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.Ode;
import signcomp.simulation.ode.RunStatus;
import signcomp.simulation.ode.Trajectory;

/**
 * The Filippov solution of an {@link Ode}, put together from pieces that an ordinary integrator can
 * follow: one for each {@link SlidingMode}. specs/simulation.md has the rules.
 */
public final class FilippovSolution<T extends Number> implements Trajectory<T> {
  private static final Set<RunStatus> NO_VALUE =
      Set.of(RunStatus.UNDEFINED, RunStatus.SLIDING_MODE, RunStatus.UNDERFLOW);

  /** A transition, and the mode and the piece that follow from it. */
  private record Plan<T extends Number>(
      Transition<T> transition, SlidingMode mode, Trajectory<T> piece) {}

  private final SwitchedOde system;
  private final Arithmetic<T> a;
  private final Function<Ode, Trajectory<T>> integrator;
  private final List<Expr> moving;
  private final SlidingMode free;
  private final PileUpWatch<T> pileUps;
  private final Map<Ode, Trajectory<T>> pieces = new LinkedHashMap<>();

  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<Surface> noted = new HashSet<>();
  private @Nullable BiConsumer<T, List<T>> observer;
  private Valuation<T> point;
  private List<Trigger> pending = List.of();
  private boolean disturbed = true;

  /** How the solution came to {@link #point}, and how it goes on; null until that is needed. */
  private @Nullable Plan<T> last;

  private @Nullable Plan<T> next;

  private FilippovSolution(
      SwitchedOde system, Valuation<T> start, Function<Ode, Trajectory<T>> integrator) {
    this.system = system;
    this.integrator = integrator;
    a = start.a;
    point = start;
    moving = system.held.moving();
    free = SlidingMode.of(system, List.of(), start, List.of());
    pileUps = new PileUpWatch<>(a, system.surfaces.size());
  }

  /**
   * The solution from t = 0, where every state and parameter is 0.
   *
   * @param operation gives a node's value from its operands', as the integrator computes it
   * @param closeness a relative difference safely above the integrator's error
   * @param integrator starts a piece of the given equations
   */
  public static <T extends Number> Trajectory<T> of(
      SwitchedOde system,
      Arithmetic<T> a,
      BiFunction<Expr, List<T>, T> operation,
      T closeness,
      T horizon,
      Function<Ode, Trajectory<T>> integrator) {
    if (system.surfaces.isEmpty()) {
      return integrator.apply(system.held);
    }
    Valuation<T> start = new Valuation<>(a, operation);
    start.set(Surface.CLOSENESS, closeness);
    start.set(Surface.HORIZON, horizon);
    for (Surface surface : system.surfaces) {
      start.set(surface.parameter("armed"), 1);
      // No z is within this bound, so the first transition chooses a side.
      start.set(surface.parameter("low"), 1);
    }
    return new FilippovSolution<>(system, start, integrator);
  }

  @Override
  public Set<Integer> advanceTo(T target) {
    try {
      return followPlans(target);
    } catch (ArithmeticException e) {
      throw Halt.of(e, point.when());
    }
  }

  private Set<Integer> followPlans(T target) {
    while (true) {
      Plan<T> plan = plan();
      refuseIfAmbiguous(plan, target);
      Valuation<T> before = pending.isEmpty() ? null : point;
      Set<Integer> fired;
      try {
        fired = new TreeSet<>(follow(plan, target));
      } catch (ArithmeticException e) {
        Halt halt = Halt.of(e, point.when());
        if (halt.status() == RunStatus.ENDLESS_SWITCHING && !pileUps.recent.isEmpty()) {
          pending = pileUps.accumulate(point);
        } else if (!NO_VALUE.contains(halt.status()) || !hopOverEdge(before, target)) {
          throw halt;
        }
        next = null;
        continue;
      }
      if (fired.isEmpty()) {
        return fired;
      }
      int own = system.held.events().size();
      Stream<Integer> triggers = fired.stream().filter(i -> i >= own);
      pending = pileUps.after(triggers.map(i -> plan.mode().triggers.get(i - own)).toList(), point);
      next = pending.isEmpty() ? plan : null;
      fired.removeIf(i -> i >= own);
      if (!fired.isEmpty()) {
        return fired;
      }
    }
  }

  /** Nothing is adopted before time moves, since the caller sets its values one by one. */
  private Plan<T> plan() {
    if (next != null) {
      return next;
    }
    Transition<T> choice = new Transition<>(system, point, pending);
    choice.decide(last == null ? List.of() : last.mode().on, disturbed);
    SlidingMode mode =
        choice.on.isEmpty() ? free : SlidingMode.of(system, choice.on, choice.point, pending);
    Trajectory<T> piece = pieces.computeIfAbsent(mode.ode, integrator);
    choice.point.load(piece, mode.variables);
    if (observer != null) {
      piece.observe(observer);
    }
    next = new Plan<>(choice, mode, piece);
    return next;
  }

  /** A mode that other solutions leave is no answer, unless this one leaves it at once too. */
  private void refuseIfAmbiguous(Plan<T> plan, T target) {
    List<Surface> ambiguous = plan.transition().ambiguous;
    List<Surface> doubtful = Lists.concat(ambiguous, plan.mode().tangled);
    if (doubtful.isEmpty() || !a.isLess(time(), target)) {
      return;
    }
    Trajectory<T> probe = integrator.apply(plan.mode().ode);
    plan.transition().point.load(probe, plan.mode().variables);
    T moment = a.divide(point.of(Surface.HORIZON), a.of(1 << 20));
    if (probe.advanceTo(a.min(target, a.add(time(), moment))).isEmpty()) {
      String message =
          ambiguous.isEmpty()
              ? "the equivalent control on %s %s need not be unique, since the terms that jump"
                  + " there multiply each other; regularise them, as in z/(abs(z) + 1e-6) for sign(z)"
              : "the solution is not unique on %s %s: it can stay there or leave, and nothing picks"
                  + " one; add a small disturbance to phi, or start off that surface";
      throw new Halt(
          RunStatus.SLIDING_MODE, message.formatted(doubtful.get(0).place(), point.when()));
    }
  }

  /** Adopts a plan and runs its piece. */
  private Set<Integer> follow(Plan<T> plan, T target) {
    last = plan;
    point = plan.transition().point;
    pending = List.of();
    disturbed = false;
    T start = time();
    try {
      return plan.piece().advanceTo(target);
    } finally {
      moving.forEach(variable -> point.set(variable, plan.piece().get(variable.name())));
      point.assign(plan.mode().derived);
      note(plan.transition(), start);
    }
  }

  private void note(Transition<T> transition, T start) {
    for (Surface surface : transition.forked) {
      String note = "more than one Filippov solution leaves " + surface.place();
      notes.add(note + "; the one followed is the limit of a regularised law");
    }
    for (Surface surface : transition.on) {
      boolean arrived = surface.order() > 0 || a.isLess(a.zero(), start);
      if (arrived && a.isLess(start, time()) && noted.add(surface)) {
        notes.add(arrival(surface, start));
      }
    }
  }

  private static String arrival(Surface surface, Number t) {
    // Where terms cancel in z, a slow arrival is located only to the root of their error.
    boolean blurred = surface.order() != 1 && !Sums.cancelling(surface.z()).is(0);
    String when = (blurred ? "near t = " : "at t = ") + Decimals.rounded(t, blurred ? 3 : 6);
    if (surface.order() == 0) {
      return "%s reached 0 in finite time, %s, and rests there until something drives it"
          .formatted(surface.components(), when);
    }
    String note =
        "a%s sliding mode on %s first starts %s; while it lasts, u and psi are those of the equivalent control"
            .formatted(surface.order() == 2 ? " second-order" : "", surface.place(), when);
    return surface.isTested()
        ? note
            + ", and == counts as false on it, since the branch for equality would not hold the solution there"
        : note;
  }

  /**
   * A branch may have no value at its own edge, as in if(t &gt; 0, t·log(t), 0). One instant by
   * Euler's rule carries the solution over it. Returns whether that applies here.
   *
   * @param before the values before the change of mode that was just made, if one was
   */
  private boolean hopOverEdge(@Nullable Valuation<T> before, T target) {
    boolean entering = before != null && !a.isLess(before.of(TIME), time());
    T length = a.min(point.instant(), a.subtract(target, time()));
    // The time may have been rounded onto the edge itself.
    Valuation<T> behind = (before != null && entering ? before : point).copy();
    behind.set(TIME, a.subtract(time(), length));
    Valuation<T> beyond = point.copy();
    beyond.set(TIME, a.add(time(), length));
    try {
      for (Model.Rate rate : system.held.allRates()) {
        T change = a.multiply(behind.of(rate.derivative()), length);
        beyond.set(Expr.variable(rate.state()), a.add(get(rate.state()), change));
      }
      Stream<Expr> edges =
          system.surfaces.stream().filter(Surface::hasSides).map(s -> s.z().get(0));
      if (!entering && edges.allMatch(z -> point.sign(z) == beyond.sign(z))) {
        return false;
      }
    } catch (ArithmeticException undefined) {
      return false;
    }
    point = beyond;
    return a.isLess(a.zero(), length);
  }

  /** The piece that goes on from here or, for a run that cannot, the one that led here. */
  private Trajectory<T> present() {
    try {
      return plan().piece();
    } catch (ArithmeticException e) {
      if (last == null) {
        throw Halt.of(e, point.when());
      }
      return last.piece();
    }
  }

  @Override
  public T get(String name) {
    return point.of(Expr.variable(name));
  }

  @Override
  public void set(String name, T value) {
    if (a.compare(get(name), value) != Order.EQUAL) {
      point.set(Expr.variable(name), value);
      disturbed = true;
      next = null;
    }
  }

  @Override
  public List<T> outputs() {
    return present().outputs();
  }

  @Override
  public T peak(int index) {
    T now = present().peak(index);
    return pieces.values().stream().map(piece -> piece.peak(index)).reduce(now, a::max);
  }

  @Override
  public void observe(BiConsumer<T, List<T>> to) {
    observer = to;
    pieces.values().forEach(piece -> piece.observe(to));
  }

  @Override
  public List<String> notes() {
    Stream<String> ofPieces = pieces.values().stream().flatMap(piece -> piece.notes().stream());
    return Stream.concat(notes.stream(), ofPieces).distinct().toList();
  }
}
