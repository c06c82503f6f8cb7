package signcomp.design.search;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import signcomp.design.kernel.BoxBound;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.FormBound;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Goal;
import signcomp.design.kernel.SlopeBound;
import signcomp.design.kernel.Trees;
import signcomp.number.Interval;
import signcomp.number.IntervalArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/**
 * Advice on where to cut a box.
 *
 * @param size the number of operations in the margin
 * @param suspects told of the middle of a box on which it gives up
 * @param history the variable of each cut that led to this box
 */
record Cuts(Budget budget, int size, Consumer<Map<String, Double>> suspects, List<Integer> history)
    implements Certificate.Cutter {
  /** Every so many cuts, the variable cut least gets its turn. */
  private static final int FAIR_TURN = 8;

  private static final int MAX_DEPTH = 399;
  private static final double FARTHEST = 1e100;

  Cuts(Budget budget, Goal goal, Consumer<Map<String, Double>> suspects) {
    this(budget, Trees.nodes(goal.normalMargin()).size(), suspects, List.of());
  }

  /** A member of the range; an unbounded range is cut ever farther out. */
  static double middle(Interval x) {
    if (x.isBounded()) {
      return Math.max(x.low(), Math.min(x.high(), x.low() / 2 + x.high() / 2));
    }
    double near = Math.min(Math.abs(x.low()), Math.abs(x.high()));
    double far = near > FARTHEST ? near : Math.max(1, 4 * near);
    return x.low() < 0 && x.high() > 0 ? 0 : Math.copySign(far, x.high() > 0 ? 1 : -1);
  }

  @Override
  public Optional<Cut> cut(List<Interval> box, BoxBound bound, BoxBound.Known known) {
    budget.spend(10 + (long) size * (2 + box.size()) * (bound instanceof FormBound ? 2 : 3) / 10);
    List<Double> middle = Lists.map(box, Cuts::middle);
    List<Integer> leastCutFirst =
        IntStream.range(0, box.size())
            .filter(i -> box.get(i).low() < middle.get(i) && middle.get(i) < box.get(i).high())
            .boxed()
            .sorted(Comparator.comparingInt(i -> Collections.frequency(history, i)))
            .toList();
    boolean exhausted = leastCutFirst.isEmpty() || history.size() >= MAX_DEPTH || budget.isSpent();
    if (exhausted || failsAt(bound, Lists.map(middle, Interval::of))) {
      suspects.accept(Maps.toMap(bound.names(), name -> middle.get(bound.names().indexOf(name))));
      return Optional.empty();
    }
    boolean fair = history.size() % FAIR_TURN == FAIR_TURN - 1;
    int i = fair ? leastCutFirst.get(0) : widest(leastCutFirst, box, known.slopes(), bound);
    Cuts halves = new Cuts(budget, size, suspects, Lists.concat(history, List.of(i)));
    return Optional.of(new Cut(i, middle.get(i), halves));
  }

  private static boolean failsAt(BoxBound bound, List<Interval> point) {
    return bound instanceof FormBound form
        ? form.matrix(point).filter(m -> !Forms.isDefinite(m, true)).isPresent()
        : ((SlopeBound) bound).range(point).orElse(Interval.ALL).high() < 0;
  }

  /** The variable that widens the enclosure most; the first if that cannot be told. */
  private static int widest(
      List<Integer> variables, List<Interval> box, List<Interval> slopes, BoxBound bound) {
    Supplier<Double> whole = Suppliers.memoize(() -> width(bound, box));
    List<Double> effects = new ArrayList<>();
    for (int i : variables) {
      Interval x = box.get(i);
      effects.add(
          x.isBounded() && slopes.get(i).isBounded()
              ? width(x) * slopes.get(i).magnitude()
              : whole.get() - width(bound, BoxBound.with(box, i, Interval.of(middle(x)))));
    }
    double most = Collections.max(effects);
    return variables.get(most > 0 ? effects.indexOf(most) : 0);
  }

  private static double width(BoxBound bound, List<Interval> box) {
    if (bound instanceof FormBound form) {
      Stream<Vector<Interval>> rows =
          form
              .matrix(box)
              .map(Matrix::rows)
              .orElse(List.of(Vector.filled(IntervalArithmetic.INSTANCE, 1, Interval.ALL)))
              .stream();
      return rows.flatMap(row -> row.entries().stream()).mapToDouble(Cuts::width).sum();
    }
    return width(((SlopeBound) bound).range(box).orElse(Interval.ALL));
  }

  private static double width(Interval x) {
    return x.high() - x.low();
  }
}
