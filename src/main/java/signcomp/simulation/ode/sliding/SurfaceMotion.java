package signcomp.simulation.ode.sliding;

import static signcomp.simulation.ode.Formulas.A;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import signcomp.expression.Expr;
import signcomp.expression.Tape;
import signcomp.simulation.ode.Formulas;
import signcomp.simulation.ode.Ode;

/** The equations on some surfaces at once, with the relays still unknown. */
final class SurfaceMotion {
  /** Those that contain others come first. */
  private final List<Surface> surfaces;

  private final List<Map<Expr, Expr>> replacements = new ArrayList<>();
  private Ode field;

  private SurfaceMotion(Ode ode, List<Surface> on) {
    surfaces = on.stream().sorted(Comparator.comparing(s -> -s.nodes())).toList();
    field = ode.withDerivatives(limits(ode.derivatives(), surfaces));
  }

  static SurfaceMotion of(Ode ode, List<Surface> on) {
    SurfaceMotion motion = new SurfaceMotion(ode, on);
    for (Surface surface : motion.surfaces) {
      if (surface.hasSides() && surface.order() > 0) {
        motion.replace(motion.mixture(surface.relay()));
      }
    }
    return motion;
  }

  /** Replaces these nodes from now on. */
  void replace(Map<Expr, Expr> nodes) {
    replacements.add(nodes);
    field = field.withDerivatives(Tape.of(field.derivatives()).replacing(nodes));
  }

  /** Any expressions, as they are on the surfaces. */
  List<Expr> on(List<Expr> expressions) {
    List<Expr> result = limits(expressions, surfaces);
    for (Map<Expr, Expr> nodes : replacements) {
      result = Tape.of(result).replacing(nodes);
    }
    return result;
  }

  /** The z of one of the surfaces, on those that it contains. */
  List<Expr> level(Surface surface) {
    return limits(surface.z(), surfaces.subList(surfaces.indexOf(surface) + 1, surfaces.size()));
  }

  List<Expr> rate(Surface surface) {
    return limits(field.along(level(surface)), surfaces);
  }

  /** What must stay 0 for the solution to stay on it: ż, or z̈ in a second-order mode. */
  List<Expr> balance(Surface surface) {
    return surface.order() == 2 ? field.along(rate(surface)) : rate(surface);
  }

  private static List<Expr> limits(List<Expr> expressions, List<Surface> surfaces) {
    List<Expr> result = expressions;
    for (Surface surface : surfaces) {
      result = surface.limit().of(result);
    }
    return result;
  }

  /**
   * Filippov's field is the straight line between the fields at w = −1 and w = 1. So each node of
   * the field that is not linear in w is replaced by the line between its own two values.
   */
  private Map<Expr, Expr> mixture(Expr w) {
    Map<Expr, Expr> mixture = new HashMap<>();
    Set<Expr> varying = Formulas.dependents(field.derivatives(), List.of(w));
    for (Expr node : varying) {
      boolean linear =
          switch (node.op()) {
            case VARIABLE, ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> !varying.containsAll(node.args());
            case DIVIDE -> !varying.contains(node.arg(1));
            default -> false;
          };
      if (!linear) {
        Expr plus = node.replacing(Map.of(w, A.one()));
        Expr minus = node.replacing(Map.of(w, A.of(-1)));
        Expr twice = plus.plus(minus).plus(w.times(plus.minus(minus)));
        mixture.put(node, twice.over(A.of(2)));
      }
    }
    return mixture;
  }
}
