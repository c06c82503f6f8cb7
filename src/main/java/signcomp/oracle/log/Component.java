package signcomp.oracle.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import signcomp.oracle.mistake.Ladder;
import signcomp.oracle.mistake.Laws;
import signcomp.paper.TailShift;
import signcomp.paper.Thresholds;

/**
 * The places where one component of θ may stand. N may follow a crossing at once or one row later.
 * With no place left the component is lost, until a logged θ finds it again.
 */
final class Component {
  private static final int MOST_PLACES = 64;

  /** The first channel that it steers. */
  final int channel;

  List<Place> places = new ArrayList<>();

  /** The rows for which it has surely stayed in one cell. */
  long steadyRows;

  private final Laws laws;
  private final Optional<PatternOrder> order;
  private final Optional<TailShift<Span>> rule;
  private final Ladder<Span> lowest;
  private final Ladder<Span> highest;

  Component(
      int channel,
      Thresholds<Span> thresholds,
      Optional<PatternOrder> order,
      Optional<TailShift<Span>> stated,
      Reading reading) {
    this.channel = channel;
    this.laws = reading.laws();
    this.order = order;
    this.rule = stated.isPresent() ? Optional.of(laws.margin(stated.get())) : stated;
    Span gain = reading.thresholdGain(channel);
    this.lowest = laws.ladder(scaled(thresholds, gain.lower(), reading));
    this.highest = laws.ladder(scaled(thresholds, gain.upper(), reading));
  }

  private static Thresholds<Span> scaled(Thresholds<Span> t, Span gain, Reading reading) {
    return reading.variant() == Reading.Variant.OTHER_GAMMA
        ? new Thresholds<>(t.arithmetic(), t.gamma().times(gain), t.lambda0(), t.r())
        : new Thresholds<>(t.arithmetic(), t.gamma(), t.lambda0().times(gain), t.r());
  }

  int[] signs(long k) {
    return order.isPresent() ? order.get().of(k) : new int[] {laws.sign(k)};
  }

  Span firstThreshold() {
    return lowest.at(1);
  }

  /** Whether θ has yet to reach its first threshold. */
  boolean isUntouched(Span theta) {
    return theta.isBelow(Place.threshold(lowest, highest, 1));
  }

  /** Starts afresh at θ; {@code shifted} says that there may have been any tail shifts. */
  void locate(Span theta, boolean shifted) {
    places = new ArrayList<>();
    steadyRows = 0;
    if (theta.isBounded()) {
      Span wide = theta.widened(Place.SLACK).max(Span.ZERO);
      boolean unknown = shifted && rule.isPresent();
      long first = unknown ? 0 : laws.cell(highest, 0, wide.lower());
      long last = laws.cell(lowest, 0, wide.upper());
      for (long k = first; k <= last && last - first < MOST_PLACES; k++) {
        places.add(
            new Place(
                k,
                signs(k),
                lowest,
                unknown ? highest.raised(k, Span.NON_NEGATIVE.upper()) : highest,
                theta));
      }
    }
  }

  /**
   * Moves each place on to the logged θ or else by the growth, and adds the cells that it may have
   * entered.
   *
   * @param blur how far the row's θ may be from a sum of growths
   */
  void advance(Span logged, Span growth, Span blur) {
    for (int count = places.size(), i = 0; i < count; i++) {
      Place place = places.get(i);
      place.before = place.theta;
      place.theta = logged.isBounded() ? logged : place.theta.plus(growth);
      place.crossed = 0;
      Span now = logged.isBounded() ? logged : place.theta.widened(blur);
      for (Place last = place; !now.isBelow(last.next); ) {
        if (places.size() >= MOST_PLACES || !now.isBounded()) {
          places.clear();
          return;
        }
        Span theta = logged.isBounded() ? logged : place.theta.max(last.next.lower().minus(blur));
        last = new Place(last.k + 1, signs(last.k + 1), place.low, place.high, theta);
        last.before = place.before;
        last.crossed = last.k - place.k;
        places.add(last);
      }
    }
  }

  boolean allows(Place place, int[] shown) {
    return order.isPresent()
        ? order.get().allows(place.signs, shown)
        : Tracker.agrees(place.signs, shown, channel);
  }

  boolean mayHaveCrossed() {
    for (Place place : places) {
      if (place.crossed > 0) {
        return true;
      }
    }
    return places.isEmpty();
  }

  /**
   * (23) and (24), for a switch somewhere in the step, where the Lyapunov function lies in v.
   *
   * @param surely whether another channel has surely switched
   * @param possibly whether one may have
   */
  void shift(Span v, Span blur, boolean surely, boolean possibly) {
    for (Place place : rule.isPresent() ? places : List.<Place>of()) {
      boolean crossed = place.crossed > 0;
      if (crossed || possibly) {
        Span top = place.theta.widened(blur).upper();
        Ladder<Span> high = place.high;
        if (crossed && (possibly || place.crossed > 1 || !high.at(place.k).isBounded())) {
          // An earlier switch in this step may have moved the threshold, though not past θ.
          high = highest.raised(place.k, top.minus(highest.at(place.k)).max(Span.ZERO));
        }
        Span bottom = crossed ? place.low.at(place.k) : place.before.widened(blur).lower();
        place.setLadders(
            crossed || surely
                ? laws.shift(rule.get(), place.low, place.k, bottom, v.lower(), crossed)
                : place.low,
            laws.shift(rule.get(), high, place.k, top, v.upper(), crossed));
      }
    }
  }

  /** The least shift from a switch of another channel at some time since θ and V were this high. */
  void shiftAtLeast(Span theta, Span v) {
    for (Place place : rule.isPresent() ? places : List.<Place>of()) {
      place.setLadders(laws.shift(rule.get(), place.low, place.k, theta, v, false), place.high);
    }
  }

  /** The lowest cell that it may be in; −1 if it is lost. */
  long lowestCell() {
    return places.isEmpty() ? -1 : places.get(0).k;
  }

  /** Shifts the thresholds at the start, which only a mistake does. */
  void shiftAtStart(Span v) {
    for (Place place : rule.isPresent() ? places : List.<Place>of()) {
      place.setLadders(
          laws.shift(rule.get(), place.low, place.k, place.theta.lower(), v.lower(), true),
          laws.shift(rule.get(), place.high, place.k, place.theta.upper(), v.upper(), true));
    }
  }

  /** Merges the places of each cell. */
  void settle(int[] shown) {
    steadyRows = mayHaveCrossed() || places.size() > 1 ? 0 : steadyRows + 1;
    if (places.size() > 1) {
      Map<Long, Place> byCell = new TreeMap<>();
      for (Place place : places) {
        Place kept = byCell.putIfAbsent(place.k, place);
        if (kept != null) {
          kept.absorb(place);
        }
      }
      places = new ArrayList<>(byCell.values());
    }
    if (places.size() == 1 && places.get(0).signs[0] == 0 && order.isPresent()) {
      places.get(0).signs = order.get().learn(places.get(0).k, shown);
    }
  }
}
