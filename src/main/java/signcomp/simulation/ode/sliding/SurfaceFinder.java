package signcomp.simulation.ode.sliding;

import static signcomp.simulation.ode.Formulas.A;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Lists;
import signcomp.simulation.ode.Formulas;
import signcomp.simulation.ode.Ode;

/** Finds the surfaces of some equations, and replaces each sign and floor by its relay. */
final class SurfaceFinder {
  /** The time and the states. A jump in anything else happens only when the caller acts. */
  private final List<Expr> moving;

  /** The relay of each z at which a sign or a floor jumps. Inner ones come first. */
  private final Map<Expr, Expr> jumps = new LinkedHashMap<>();

  /** The z of each floor. */
  private final Map<Expr, Expr> floors = new HashMap<>();

  private int relayCount;

  SurfaceFinder(List<Expr> moving) {
    this.moving = moving;
  }

  /** The equations with their jumps held. */
  Ode hold(Ode ode) {
    Ode held = ode.rewritten(all -> Tape.of(all).fold(this::held));
    return held.withDerivatives(Tape.of(held.derivatives()).fold(this::continued));
  }

  private Expr held(Expr node, List<Expr> x) {
    return switch (node.op()) {
      case SIGN -> sign(x.get(0));
      case FLOOR -> floor(x.get(0));
      case DIVIDE -> quotient(x.get(0), x.get(1));
      case SQRT -> squared(x.get(0)).map(A::abs).orElseGet(() -> A.sqrt(x.get(0)));
      default -> node.withArgs(x);
    };
  }

  /**
   * Makes a root of |z| odd in z, where the sign of z is held. Trial points just past the surface
   * would otherwise see a sign(z)·√|z| that drives them further.
   */
  private Expr continued(Expr node, List<Expr> x) {
    if (isRoot(node) && node.op() != Op.SIGNED_POWER && node.arg(0).op() == Op.ABS) {
      Expr z = node.arg(0).arg(0);
      if (jumps.containsKey(z)) {
        return jumps.get(z).times(A.signedPower(z, exponentOf(node)));
      }
    }
    return node.withArgs(x);
  }

  /** Taken factor by factor, so that a flat or a clustered root becomes simple ones. */
  private Expr sign(Expr x) {
    if (!Formulas.uses(List.of(x), moving)) {
      return A.sign(x);
    }
    if (x.op() == Op.ABS || (x.op() == Op.INTEGER_POWER && x.exponent() % 2 == 0)) {
      return A.abs(sign(x.arg(0)));
    }
    if (Formulas.exponent(x) > 0 || x.op() == Op.TANH || x.op() == Op.ATAN) {
      return sign(x.arg(0));
    }
    return switch (x.op()) {
      case NEGATE -> A.negate(sign(x.arg(0)));
      case MULTIPLY, DIVIDE -> sign(x.arg(0)).times(sign(x.arg(1)));
      case EXP -> A.one();
      default ->
          !jumps.containsKey(x) && jumps.containsKey(Sums.reversed(x))
              ? A.negate(sign(Sums.reversed(x)))
              : jumps.computeIfAbsent(x, z -> relay("sign(" + z + ")"));
    };
  }

  private Expr floor(Expr x) {
    if (!Formulas.uses(List.of(x), moving)) {
      return A.floor(x);
    }
    Expr relay = floors.computeIfAbsent(x, unused -> relay(A.floor(x).toString()));
    Expr edge = Expr.variable("#edge" + relay.name());
    jumps.put(x.minus(edge), relay);
    return edge.plus(relay.minus(A.one()).over(A.of(2)));
  }

  /** z/|z|^a is sign(z)·|z|^(1 − a), which has a value at 0. */
  private Expr quotient(Expr x, Expr divisor) {
    Expr base = isRoot(divisor) ? divisor.arg(0) : divisor;
    Optional<Expr> rest = base.op() == Op.ABS ? without(x, base.arg(0)) : Optional.empty();
    if (rest.isEmpty() || !Formulas.uses(List.of(base), moving)) {
      return x.over(divisor);
    }
    Expr power = A.one().minus(isRoot(divisor) ? exponentOf(divisor) : A.one());
    return rest.get().times(sign(base.arg(0))).times(A.realPower(base, power));
  }

  /** Messages drop the marks that make the name unique, and so show the term that it stands for. */
  private Expr relay(String term) {
    return Expr.variable("#".repeat(++relayCount) + term);
  }

  /** The surfaces of the jumps that were held, and those of the roots and norms in the result. */
  List<Surface> surfaces(Ode held) {
    List<Expr> levels = List.copyOf(jumps.keySet());
    Set<Expr> roots = new LinkedHashSet<>();
    Set<Expr> norms = new LinkedHashSet<>();
    for (Expr node : Tape.of(Lists.concat(held.derivatives(), levels)).nodes()) {
      if (isRoot(node)) {
        Expr z = underRoot(node.arg(0));
        roots.add(jumps.containsKey(Sums.reversed(z)) ? Sums.reversed(z) : z);
      } else if (node.op() == Op.DIVIDE || Formulas.exponent(node) < 0) {
        addNorms(Formulas.critical(node), norms);
      }
    }
    Tape.of(levels).nodes().forEach(node -> signedSquare(node).ifPresent(roots::add));

    List<Surface> surfaces = new ArrayList<>();
    jumps.forEach(
        (z, relay) -> surfaces.add(jump(z, relay, roots.contains(z) && isSolvable(z, held), held)));
    norms.forEach(norm -> unitVector(norm, held).ifPresent(surfaces::add));
    for (Expr z : roots) {
      List<Expr> forms = List.of(z, Sums.reversed(z));
      boolean isNew = surfaces.stream().allMatch(known -> Collections.disjoint(known.z(), forms));
      if (isNew && isSolvable(z, held)) {
        scalar(Surface.Kind.ROOT, z, relay("sign(" + z + ")"), true, held).ifPresent(surfaces::add);
      }
    }
    return List.copyOf(surfaces);
  }

  /** Where ż is unbounded the solution cannot stay, but the jump is still to be crossed. */
  private Surface jump(Expr z, Expr relay, boolean hasRoot, Ode held) {
    Surface.Kind kind = floors.containsValue(relay) ? Surface.Kind.FLOOR : Surface.Kind.SIGN;
    Ode still = held.withDerivatives(Collections.nCopies(held.rates().size(), A.zero()));
    SurfaceLimit none = new SurfaceLimit(relay, List.of(), List.of());
    return scalar(kind, z, relay, hasRoot, held)
        .orElseGet(() -> Surface.of(kind, List.of(z), List.of(relay), none, false, still));
  }

  private static Optional<Surface> scalar(
      Surface.Kind kind, Expr z, Expr relay, boolean hasRoot, Ode held) {
    SurfaceLimit limit = new SurfaceLimit(A.abs(z), List.of(z), List.of(relay));
    try {
      return Optional.of(Surface.of(kind, List.of(z), List.of(relay), limit, hasRoot, held));
    } catch (ArithmeticException unbounded) {
      return Optional.empty();
    }
  }

  /** The surface where this norm is 0, if the rates stay bounded there and depend on direction. */
  private Optional<Surface> unitVector(Expr norm, Ode held) {
    Expr squares = norm.op() == Op.ABS ? A.power(norm.arg(0), 2) : norm;
    Map<Expr, Expr> origin = new LinkedHashMap<>();
    for (Expr term : Sums.addends(squares)) {
      Optional<Expr> component = squared(core(term));
      if (component.isEmpty() || !isSolvable(core(component.get()), held)) {
        return Optional.empty();
      }
      origin.put(core(component.get()), A.zero());
    }
    List<Expr> z = List.copyOf(origin.keySet());
    List<Expr> relays = z.stream().map(each -> relay("the direction of " + each)).toList();
    List<Expr> slopes = new ArrayList<>();
    try {
      for (int i = 0; i < z.size(); i++) {
        Map<Expr, Expr> unit = new HashMap<>(origin);
        unit.put(z.get(i), A.one());
        Expr weight = squares.replacing(unit);
        if (Formulas.constant(weight) <= 0) {
          return Optional.empty();
        }
        slopes.add(relays.get(i).over(A.sqrt(weight)));
      }
      SurfaceLimit limit = new SurfaceLimit(norm, z, slopes);
      limit.of(held.derivatives());
      return Optional.of(Surface.of(Surface.Kind.UNIT_VECTOR, z, relays, limit, false, held))
          .filter(surface -> surface.order() > 0 && areIndependent(z, held));
    } catch (ArithmeticException unbounded) {
      return Optional.empty();
    }
  }

  /** Whether z = 0 can be solved for a state whose coefficient is constant. */
  private static boolean isSolvable(Expr z, Ode ode) {
    return ode.states().stream()
        .map(state -> Formulas.slope(z, state))
        .anyMatch(slope -> !slope.is(0) && slope.variables().isEmpty());
  }

  /** Whether z can leave 0 in every direction, as the unit ball of its relays takes for granted. */
  private static boolean areIndependent(List<Expr> z, Ode ode) {
    List<Expr> moves = Lists.map(ode.states(), x -> Expr.variable("#move " + x.name()));
    DoubleArithmetic a = DoubleArithmetic.INSTANCE;
    Valuation<Double> origin = new Valuation<>(a, (node, x) -> Tape.apply(a, node, x));
    Elimination elimination = new Elimination(origin, new HashMap<>());
    return ode.withDerivatives(moves).along(z).stream()
        .allMatch(change -> elimination.solve(change, moves, List.of()));
  }

  /** Adds each factor of this divisor, or its base if it is a power. */
  private static void addNorms(Expr divisor, Set<Expr> norms) {
    if (divisor.op() == Op.MULTIPLY) {
      divisor.args().forEach(factor -> addNorms(factor, norms));
    } else {
      norms.add(Formulas.exponent(divisor) == 0 ? divisor : divisor.arg(0));
    }
  }

  /** x/z, if z is a factor of x. */
  private static Optional<Expr> without(Expr x, Expr z) {
    if (x.equals(z) || x.equals(Sums.reversed(z))) {
      return Optional.of(A.of(x.equals(z) ? 1 : -1));
    }
    return switch (x.op()) {
      case NEGATE -> without(x.arg(0), z).map(A::negate);
      case MULTIPLY ->
          without(x.arg(0), z)
              .map(rest -> rest.times(x.arg(1)))
              .or(() -> without(x.arg(1), z).map(rest -> x.arg(0).times(rest)));
      default -> Optional.empty();
    };
  }

  /** v, if x is v·|v|. A switching curve with that term is a root's, solved the other way round. */
  private static Optional<Expr> signedSquare(Expr x) {
    for (int i = 0; x.op() == Op.MULTIPLY && i < 2; i++) {
      Expr factor = core(x.arg(i));
      if (factor.op() == Op.ABS && without(x.arg(1 - i), factor.arg(0)).isPresent()) {
        return Optional.of(factor.arg(0));
      }
    }
    boolean power = x.op() == Op.SIGNED_POWER && Formulas.exponent(x) > 1;
    return power ? Optional.of(x.arg(0)) : Optional.empty();
  }

  /** z, if x is z². */
  private static Optional<Expr> squared(Expr x) {
    boolean product = x.op() == Op.MULTIPLY && x.arg(0).equals(x.arg(1));
    boolean power = x.op() == Op.INTEGER_POWER && x.exponent() == 2;
    return product || power ? Optional.of(x.arg(0)) : Optional.empty();
  }

  /** z, where the base is z, |z| or max(z, 0), times a constant. */
  private static Expr underRoot(Expr base) {
    Expr x = core(base);
    if (x.op() == Op.MAX && (x.arg(0).is(0) || x.arg(1).is(0))) {
      return core(x.arg(x.arg(0).is(0) ? 1 : 0));
    }
    return x.op() == Op.ABS ? x.arg(0) : x;
  }

  /** z, where x is z times a constant. */
  private static Expr core(Expr x) {
    boolean scaled = x.op() == Op.MULTIPLY && x.arg(0).variables().isEmpty();
    return scaled || x.op() == Op.NEGATE ? core(x.arg(x.args().size() - 1)) : x;
  }

  private static boolean isRoot(Expr node) {
    return Formulas.exponent(node) > 0 && Formulas.exponent(node) < 1;
  }

  private static Expr exponentOf(Expr root) {
    return root.op() == Op.SQRT ? A.of("0.5") : root.arg(1);
  }
}
