package signcomp.simulation.ode.sliding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import signcomp.expression.Compiled;
import signcomp.expression.Expr;
import signcomp.number.Lists;
import signcomp.simulation.ode.Formulas;
import signcomp.simulation.ode.Ode;

/**
 * Decides whether a solution that is on some surfaces slides or leaves, as a regularised law would.
 * Inside a thin layer the states hardly move, while each relay w follows its z: ẇ is the balance at
 * w, with ‖w‖ ≤ 1. A relay that comes to rest inside that ball slides. One that is pressed against
 * its edge leaves in that direction. The decision is made in doubles.
 */
final class BoundaryLayer {
  private static final int MAX_ITERATIONS = 200_000;

  /** Speeds are relative to the largest that each relay can have. */
  private static final double STILL = 1e-11;

  private static final double PRESSED = 1e-9;

  /** What the relays must bring to 0, as a function of the relays and then other variables. */
  record Balance(Compiled function, List<Expr> variables) {}

  final List<Expr> relays = new ArrayList<>();

  /** For each relay, the surface that it belongs to, by its place among those given. */
  private final int[] groups;

  private final Compiled balance;
  private final double[] inputs;
  private final double[] authority;

  BoundaryLayer(SwitchedOde system, List<Surface> on, Valuation<?> point) {
    List<Surface> owners = new ArrayList<>();
    for (Surface surface : on) {
      relays.addAll(surface.order() > 0 ? surface.relays() : List.of());
      owners.addAll(Collections.nCopies(relays.size() - owners.size(), surface));
    }
    groups = owners.stream().mapToInt(on::indexOf).toArray();
    Balance shared = system.balances.computeIfAbsent(on, key -> compile(system.held, on, relays));
    inputs = shared.variables().stream().mapToDouble(x -> point.of(x).doubleValue()).toArray();
    balance = shared.function().copy();
    authority = new double[on.size()];
    for (int i = 0; i < groups.length; i++) {
      for (int side = -1; side <= 1; side += 2) {
        inputs[i] = side;
        double size = Math.abs(balance.evaluate(inputs)[i]);
        authority[groups[i]] = Math.max(authority[groups[i]], size);
      }
      inputs[i] = 0;
    }
  }

  private static Balance compile(Ode ode, List<Surface> on, List<Expr> relays) {
    SurfaceMotion motion = SurfaceMotion.of(ode, on);
    Stream<Surface> driven = on.stream().filter(surface -> surface.order() > 0);
    List<Expr> all = driven.flatMap(surface -> motion.balance(surface).stream()).toList();
    List<Expr> variables = Formulas.variables(Lists.concat(relays, all));
    return new Balance(Compiled.of(all, Lists.map(variables, Expr::name)), variables);
  }

  boolean isFinite() {
    return Arrays.stream(authority).allMatch(Double::isFinite);
  }

  /** Where the relays come to rest from this start; empty if they never do. */
  Optional<double[]> rest(double[] start) {
    double[] w = start;
    double[] push = push(w);
    double step = 0.25;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double[] next = moved(w, push, step);
      double move = MathArrays.distanceInf(w, next);
      if (move <= STILL * step) {
        return Optional.of(next);
      }
      // Euler's method, with steps over which the move changes by a few per cent.
      double[] nextPush = push(next);
      double change = MathArrays.distanceInf(next, moved(w, nextPush, step)) / move;
      if (change > 0.1 || move > 0.25) {
        step /= 2;
      } else {
        w = next;
        push = nextPush;
        step = change < 0.04 && move < 0.1 ? Math.min(2 * step, 1e6) : step;
      }
    }
    return Optional.empty();
  }

  /** Whether the relays of this surface rest against the edge, so that the solution leaves it. */
  boolean leaves(int group, double[] w) {
    double[] push = push(w);
    IntStream own = IntStream.range(0, w.length).filter(i -> groups[i] == group);
    return own.mapToDouble(i -> push[i] * w[i]).sum() > PRESSED;
  }

  /** Whether the relays come to rest far from w when they start at w·factor + shift. */
  boolean restsElsewhere(double[] w, double factor, double shift) {
    double[] start = new double[w.length];
    Arrays.setAll(start, i -> w[i] * factor + shift / (i + 1.3));
    Optional<double[]> other = rest(start);
    return other.isEmpty() || MathArrays.distanceInf(other.get(), w) > 0.05;
  }

  private double[] push(double[] w) {
    System.arraycopy(w, 0, inputs, 0, w.length);
    double[] push = balance.evaluate(inputs);
    Arrays.setAll(push, i -> authority[groups[i]] == 0 ? push[i] : push[i] / authority[groups[i]]);
    return push;
  }

  private double[] moved(double[] w, double[] push, double step) {
    double[] next = new double[w.length];
    double[] squares = new double[authority.length];
    for (int i = 0; i < w.length; i++) {
      next[i] = w[i] + step * push[i];
      squares[groups[i]] += next[i] * next[i];
    }
    Arrays.setAll(next, i -> next[i] / Math.max(1, Math.sqrt(squares[groups[i]])));
    return next;
  }
}
