package signcomp.simulation.taylor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Spelling;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.RunStatus;

/**
 * Chooses each step of the Taylor method: as long as the series allow, and ending just past the
 * first kink. Toward a point with no series, such as the zero of a root, steps shrink
 * geometrically, and a hop too short to matter crosses it.
 */
final class TaylorStepper {
  /** A hop is 2^8 times the shortest step, so that ordinary steps can resume beyond it. */
  private static final int HOP_BITS = 8;

  /** A step is short against t from this many bits below it. */
  private static final int SHORT_BITS = 8;

  /** A state stands still in a step that changes it by this many bits below its size. */
  private static final int STILL_BITS = 5;

  /** So many tiny steps that end on an obstacle, beyond one for each node, are a sliding mode. */
  private static final int CROWD = 64;

  /** An escape is suspected after this many tiny steps that end on none. */
  private static final int APPROACH_STEPS = 4;

  /** A guard that ended the last {@code tries} steps it was in, and began each at {@code value}. */
  private record Attempt(Wide value, int tries) {}

  private final Expansion expansion;
  private final int toleranceBits;
  private final Wide horizon;
  private final WorkWatch watch;
  private final Map<Series, Attempt> attempts = new HashMap<>();

  /** The largest scale that each state has had. */
  private final Map<Series, Long> largest = new HashMap<>();

  private Wide length;
  private @Nullable Series obstacle;
  private boolean isHop;
  private boolean isEuler;
  private boolean isFull;
  private boolean isForced;

  /** Since the last step of ordinary length: the steps ended by an obstacle, and the others. */
  private int crowded;

  private int approaching;

  TaylorStepper(Expansion expansion, int toleranceBits, Wide horizon) {
    this.expansion = expansion;
    this.toleranceBits = toleranceBits;
    this.horizon = horizon;
    watch = new WorkWatch(horizon);
    length = horizon;
  }

  /** Expands at a point, and gives how far the series hold, up to {@code room}. */
  Wide propose(Wide t, List<Wide> state, Wide room) {
    expansion.expand(t, state);
    expansion.moving.forEach(series -> series.markFast(horizon));
    expansion.states.forEach(series -> largest.merge(series, series.own[0].scale(), Math::max));
    StepSize size = size(t);
    Wide natural = size.length(room);
    length = natural.min(room);
    obstacle = expansion.moving.stream().filter(Series::isSingular).findFirst().orElse(null);
    Wide shortest = (t.isZero() ? length : t).shifted(-toleranceBits);
    Wide hop = shortest.shifted(HOP_BITS);
    isEuler = !size.isExact() && natural.isLess(shortest);
    isHop = isEuler || size.isBlind() || obstacle != null;
    if (isHop) {
      length = hop.min(isEuler ? room : length);
    } else {
      expansion.moving.forEach(series -> stopAtKink(series, hop));
    }
    isFull =
        !isHop
            && obstacle == null
            && natural.isLess(room)
            && expansion.moving.stream().noneMatch(series -> series.isInTransit(natural));
    isForced = size.isForced();
    if (isEuler && approaching >= APPROACH_STEPS) {
      largest.forEach(this::refuseEscape);
    }
    return length;
  }

  /** The states at τ into the proposed step. */
  List<Wide> statesAt(Wide tau) {
    int degree = isEuler ? 1 : expansion.order;
    return expansion.states.stream()
        .map(x -> Polynomial.of(degree, k -> x.own[k]).at(tau))
        .toList();
  }

  /** A series other than a state's, over the proposed step. */
  Polynomial overStep(IntFunction<Wide> coefficient) {
    return Polynomial.of(isEuler ? 0 : expansion.order, coefficient);
  }

  /**
   * Notes that a step of length {@code taken} has ended at t, on an event or not.
   *
   * @param after the states there, without the integrals
   */
  void accept(Wide t, Wide taken, List<Wide> after, boolean onEvent) {
    boolean isShort = taken.scale() < t.scale() - toleranceBits / 2;
    boolean isWhole = taken.equals(length);
    if (!isShort) {
      crowded = 0;
      approaching = 0;
    }
    boolean crossed = isWhole && (isHop || hasCrossed(obstacle));
    approaching += isShort && isWhole && isFull ? 1 : 0;
    if (isShort && crossed && ++crowded > CROWD + expansion.moving.size()) {
      throw sliding(obstacle);
    }
    // Whoever acts on an event also sees to it that events do not pile up.
    crowded = onEvent ? 0 : crowded;
    boolean isStill = !isForced;
    for (int i = 0; isStill && i < after.size(); i++) {
      Wide before = expansion.states.get(i).own[0];
      Wide change = after.get(i).minus(before);
      isStill = change.isZero() || change.scale() < before.scale() - STILL_BITS;
    }
    watch.count(t, taken, isWhole && isFull, isStill);
  }

  /**
   * A root is crossed in hundreds of ever shorter steps. An error in one of them counts as a shift
   * in time, so it need be small only against t.
   */
  private StepSize size(Wide t) {
    StepSize size = StepSize.of(expansion, toleranceBits);
    long spare = t.scale() - size.length(t).scale() - SHORT_BITS;
    return spare > 0 && expansion.moving.stream().anyMatch(Series::isRoot)
        ? StepSize.of(expansion, (int) Math.max(expansion.order * 4 / 3, toleranceBits - spare))
        : size;
  }

  private void stopAtKink(Series series, Wide hop) {
    Optional<Polynomial> guard = series.guard(toleranceBits);
    if (guard.isEmpty()) {
      return;
    }
    int tries = tries(series);
    List<Wide> root = guard.get().roots(length, 1);
    if (root.isEmpty() || tries == 0) {
      attempts.remove(series);
    }
    if (root.isEmpty()) {
      return;
    }
    // Rounding can swallow a tiny step, which leaves the guard as it was: each new try goes
    // further.
    // A guard that did move gets no such push, which could carry a root up its false branch.
    Wide end = root.get(0).shifted(2L * Math.max(0, tries - 1));
    if (series.isRoot() && end.scale() > hop.scale()) {
      // Rounding could put the base below 0, so its zero is approached by degrees.
      end = end.minus(end.shifted(-HOP_BITS));
    }
    if (end.isLess(length)) {
      length = end;
      obstacle = series;
    }
  }

  /** Notes a step that ended at a kink, and says whether that was the first try at it. */
  private boolean hasCrossed(@Nullable Series kink) {
    if (kink == null) {
      return false;
    }
    int tries = tries(kink);
    attempts.put(kink, new Attempt(kink.selector()[0], tries + 1));
    return tries == 0;
  }

  private int tries(Series series) {
    Attempt last = attempts.get(series);
    return last != null && last.value().equals(series.selector()[0]) ? last.tries() : 0;
  }

  /** At a blow-up, unlike a kink of infinite slope, a state outgrows its whole past in one hop. */
  private void refuseEscape(Series state, long largestScale) {
    Wide rate = state.own[1];
    if (!rate.isZero() && rate.scale() + length.scale() > largestScale - toleranceBits / 4) {
      throw new Halt(
          RunStatus.FINITE_ESCAPE,
          "the solution or its rate grows without bound; check the nominal controller, or shorten the horizon");
    }
  }

  private static Halt sliding(@Nullable Series kink) {
    String place =
        kink == null
            ? "a point where a root or a power"
            : "the surface where " + Spelling.excerpt(kink.node.toString().replace("#", ""));
    return new Halt(
        RunStatus.SLIDING_MODE,
        "the solution stays on " + place + " has no Taylor series; run it without --digits");
  }

  /**
   * The longest step over which every series in an expansion keeps its own relative accuracy. It is
   * read off the decay of the coefficients, by their exponents alone, so it has no unit and no
   * range.
   *
   * @param log the logarithm of its length
   * @param isBlind whether some series starts so late that its decay cannot be seen
   * @param isForced whether functions of time alone ask for about as short a step
   */
  private record StepSize(long log, boolean isBlind, boolean isForced) {
    /** Logarithms are counted in 1/8 bit. */
    private static final int GRAIN = 8;

    static StepSize of(Expansion expansion, int toleranceBits) {
      long shortest = Long.MAX_VALUE;
      long forced = Long.MAX_VALUE;
      boolean blind = false;
      for (Series series : expansion.moving) {
        for (Wide[] c : series.monitored()) {
          int first = 0;
          while (first < c.length && c[first].isZero()) {
            first++;
          }
          if (first <= expansion.order / 2) {
            long length = logLength(c, first, toleranceBits);
            shortest = Math.min(shortest, length);
            forced = series.isForcing ? Math.min(forced, length) : forced;
          } else {
            blind |= first < c.length;
          }
        }
      }
      return new StepSize(shortest, blind, forced - GRAIN <= shortest);
    }

    /** The step, or {@code room} if every series ends. */
    Wide length(Wide room) {
      long sixtyFourths =
          (long) (64 * StrictMath.pow(2, Math.floorMod(log, GRAIN) / (double) GRAIN));
      return isExact() ? room : room.integer(sixtyFourths).shifted(Math.floorDiv(log, GRAIN) - 6);
    }

    /** Whether every series ends, so that any step is exact. */
    boolean isExact() {
      return log == Long.MAX_VALUE;
    }

    /**
     * The last two terms that are present must fall, by the order of the method, to the tolerance
     * times one of the early terms. Two, since a single coefficient can vanish by chance.
     */
    private static long logLength(Wide[] c, int first, int toleranceBits) {
      int order = c.length - 1;
      long shortest = Long.MAX_VALUE;
      for (int k = order, seen = 0; k > order / 2 && seen < 2; k--) {
        if (!c[k].isZero()) {
          seen++;
          long longest = Long.MIN_VALUE;
          for (int j = first; j <= Math.max(first, order / 8); j++) {
            if (!c[j].isZero()) {
              long radius = Math.floorDiv(GRAIN * (c[j].scale() - c[k].scale()), k - j);
              longest =
                  Math.max(longest, radius + Math.floorDiv(-GRAIN * toleranceBits, order - j));
            }
          }
          shortest = Math.min(shortest, longest);
        }
      }
      return shortest;
    }
  }
}
