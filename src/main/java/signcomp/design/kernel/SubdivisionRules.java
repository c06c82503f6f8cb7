package signcomp.design.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.kernel.Blowup.Towards;
import signcomp.design.kernel.Certificate.Cutter;
import signcomp.evidence.Evidence.Method;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.number.Interval;
import signcomp.number.IntervalArithmetic;
import signcomp.number.Lists;

/**
 * The rules that prove a {@link DesignGoal} box by box. A homogeneous margin needs only the faces
 * of the unit cube. Any other may be blown up near the origin and far out, which leaves a bounded
 * part.
 *
 * @param ranges of the goal's variables, and of those that a rule brings in
 */
record SubdivisionRules(Kernel k, DesignGoal goal, Map<String, Interval> ranges) {
  private static final IntervalArithmetic I = IntervalArithmetic.INSTANCE;
  private static final Interval ALL = Interval.ALL;
  private static final Interval TURN = new Interval(0, 6.3);
  private static final int MAX_DEPTH = 400;
  private static final double MAX_HOLE = 1e-6;

  SubdivisionRules(Kernel k, DesignGoal goal) {
    this(k, goal, k.region().ranges(goal.variables()));
  }

  Ruling check() {
    if (k.certificate() instanceof Certificate.Homogeneous c) {
      Blowup blowup = Blowup.of(withFreeAngles(goal.normalMargin()), c.weights(), Towards.ORIGIN);
      boolean fits = Blowup.isDilation(c.weights(), goal.centre()) && blowup.isHomogeneous();
      return k.provedIf(fits && onFaces(blowup, Interval.of(1), c.cutter()), Method.INTERVAL);
    } else if (k.certificate() instanceof Certificate.FormBoxes c) {
      return k.provedIf(byForms(c), Method.INTERVAL);
    }
    Certificate.Boxes c = (Certificate.Boxes) k.certificate();
    return k.provedIf((c.hole() == 0 || isTiny(c.hole())) && between(c), Method.INTERVAL, c.hole());
  }

  /** A hole must be tiny, also beside the box. It needs a region, so its ruling is never global. */
  private boolean isTiny(double hole) {
    double box = goal.centre().stream().mapToDouble(x -> range(x).magnitude()).min().orElse(0);
    return hole > 0 && hole <= MAX_HOLE * Math.min(1, 2 * box) && k.region().limits(goal.centre());
  }

  Ruling shell(Statement.Shell shell) {
    boolean fits = shell.size() > 0 && Blowup.isDilation(shell.weights(), goal.centre());
    boolean inner = shell.limit() == Towards.ORIGIN;
    if (k.certificate() instanceof Certificate.FormBoxes forms) {
      goal.centre().forEach(x -> ranges.put(x, I.multiply(new Interval(-1, 1), width(shell, x))));
      return k.provedIf(fits && inner && byForms(forms), Method.INTERVAL);
    }
    Certificate.Faces c = (Certificate.Faces) k.certificate();
    Expr margin = withFreeAngles(goal.normalMargin());
    Expr relaxed = c.relaxed() ? withFreeReciprocals(margin) : margin;
    Blowup blowup = Blowup.of(relaxed, shell.weights(), shell.limit());
    Interval scales = new Interval(inner ? 0 : shell.size(), inner ? shell.size() : ALL.high());
    return k.provedIf(fits && onFaces(blowup, scales, c.cutter()), Method.INTERVAL);
  }

  private boolean byForms(Certificate.FormBoxes c) {
    Expr margin = withFreeAngles(goal.normalMargin());
    FormBound bound = new FormBound(margin, goal.centre(), c.order(), c.basis());
    bound.unknowns.forEach(name -> ranges.put(name, new Interval(0, 1)));
    return new Cover(goal, bound, part -> false).of(box(bound), c.cutter(), 0);
  }

  /** Encloses the half-width in one variable of the cube that a shell ends at. */
  private static Interval width(Statement.Shell shell, String name) {
    BigFraction weight = shell.weights().getOrDefault(name, BigFraction.ZERO);
    return I.realPower(Interval.of(shell.size()), I.of(weight));
  }

  private Interval range(String name) {
    return ranges.getOrDefault(name, ALL);
  }

  private List<Interval> box(BoxBound bound) {
    return Lists.map(bound.names(), this::range);
  }

  /** An angle that depends only on unbounded parameters, such as t, becomes any angle of a turn. */
  private Expr withFreeAngles(Expr margin) {
    Map<Expr, Expr> angles = new HashMap<>();
    UnaryOperator<Expr> anyAngle = unused -> Trees.free(TURN, ranges);
    Predicate<String> isKept = name -> goal.centre().contains(name) || range(name).isBounded();
    return margin.fold(
        (node, x) -> {
          boolean wave = node.op() == Op.SIN || node.op() == Op.COS;
          return wave && !node.variables().isEmpty() && node.variables().stream().noneMatch(isKept)
              ? node.withArgs(List.of(angles.computeIfAbsent(node.arg(0), anyAngle)))
              : node.withArgs(x);
        });
  }

  /** 1/(1 + x²) has no one degree far out, as x may stay small; it becomes any of its values. */
  private Expr withFreeReciprocals(Expr margin) {
    Map<String, Interval> anywhere = new HashMap<>(ranges);
    goal.centre().forEach(name -> anywhere.put(name, ALL));
    return margin.fold(
        (node, x) -> {
          boolean inverts = Trees.exponent(node).orElse(BigFraction.ZERO).signum() < 0;
          Interval range = inverts ? Enclosure.over(node, anywhere).orElse(ALL) : ALL;
          return range.isBounded() ? Trees.free(range, ranges) : node.withArgs(x);
        });
  }

  /** Every point but the origin is s^w·x for one s &gt; 0 and an x on a face of the unit cube. */
  private boolean onFaces(Blowup blowup, Interval scales, Cutter cutter) {
    goal.centre().forEach(name -> ranges.put(name, new Interval(-1, 1)));
    blowup.unknowns().forEach(name -> ranges.put(name, new Interval(0, 1)));
    ranges.put(Blowup.SCALE, scales);
    BoxBound bound = bound(blowup.rest());
    return IntStream.range(0, 2 * goal.centre().size())
        .mapToObj(face -> BoxBound.with(box(bound), face / 2, Interval.of(face % 2 == 0 ? 1 : -1)))
        .allMatch(face -> new Cover(goal, bound, part -> false).of(face, cutter, 0));
  }

  /** Its variables are the centre's, and then the others that f has. */
  private BoxBound bound(Expr f) {
    return new SlopeBound(f, goal.withMargin(f).variables());
  }

  private boolean between(Certificate.Boxes c) {
    BoxBound bound = bound(withFreeAngles(c.asTyped() ? goal.margin() : goal.normalMargin()));
    List<String> centre = goal.centre();
    // The half-widths of the cube round the origin that need not be covered.
    double[] half = centre.stream().mapToDouble(name -> Math.nextDown(c.hole())).toArray();
    for (Ruling ruling : c.shells()) {
      Statement.Shell shell = (Statement.Shell) ruling.statement();
      if (!shell.goal().equals(goal) || !k.proves(ruling, shell)) {
        return false;
      }
      for (int i = 0; i < centre.size(); i++) {
        Interval width = width(shell, centre.get(i));
        if (shell.limit() == Towards.ORIGIN) {
          half[i] = width.low();
        } else {
          ranges.replace(centre.get(i), ALL, new Interval(-width.high(), width.high()));
        }
      }
    }
    Predicate<List<Interval>> exempt = part -> isWithin(part, half);
    Region.Level level = k.region().level().orElse(null);
    if (level != null && bound.names().containsAll(level.states())) {
      BoxBound excess = new SlopeBound(level.excess(), bound.names());
      exempt = exempt.or(part -> excess.on(part).low() > 0);
    }
    return new Cover(goal, bound, exempt).of(box(bound), c.cutter(), 0);
  }

  private static boolean isWithin(List<Interval> box, double[] half) {
    int n = half.length;
    return n > 0 && IntStream.range(0, n).allMatch(i -> box.get(i).magnitude() <= half[i]);
  }

  /** Accepts a box only if it is exempt, on an enclosure, or as two halves that are accepted. */
  private record Cover(DesignGoal goal, BoxBound bound, Predicate<List<Interval>> exempt) {
    boolean of(List<Interval> box, Cutter cutter, int depth) {
      if (exempt.test(box)) {
        return true;
      }
      BoxBound.Known known = bound.on(box);
      if (goal.isMetBy(known.low())) {
        return true;
      }
      Cutter.Cut cut = depth < MAX_DEPTH ? cutter.cut(box, bound, known).orElse(null) : null;
      if (cut == null) {
        return false;
      }
      // An interval refuses ends out of order, so a cut outside the range ends the check.
      Interval whole = box.get(cut.variable());
      Interval low = new Interval(whole.low(), cut.at());
      Interval high = new Interval(cut.at(), whole.high());
      return of(BoxBound.with(box, cut.variable(), low), cut.halves(), depth + 1)
          && of(BoxBound.with(box, cut.variable(), high), cut.halves(), depth + 1);
    }
  }
}
