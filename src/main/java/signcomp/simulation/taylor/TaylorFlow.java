package signcomp.simulation.taylor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.Ode;
import signcomp.simulation.ode.Trajectory;

/** The solution of an {@link Ode} by Taylor series, at one accuracy. */
final class TaylorFlow implements Trajectory<Apfloat> {
  private final Ode ode;
  private final TaylorMethod method;
  private final Wide horizon;
  private final List<String> names;

  /** The peaks and the events over a step. */
  private final Expansion expansion;

  /** The peaks and the outputs at a single point. */
  private final Expansion point;

  private final TaylorStepper stepper;
  private final Map<String, Apfloat> parameters = new HashMap<>();
  private final Map<Integer, Wide> peaks = new HashMap<>();
  private final Set<Integer> fired = new HashSet<>();

  private @Nullable BiConsumer<Apfloat, List<Apfloat>> observer;
  private int nextSample = 1;
  private Wide t;
  private List<Wide> state;

  /** The last target, if the flow is there: converting t back could fall just short of it. */
  private @Nullable Apfloat reached;

  TaylorFlow(Ode ode, TaylorMethod method, Wide horizon) {
    this.ode = ode;
    this.method = method;
    this.horizon = horizon;
    names = ode.allRates().stream().map(Model.Rate::state).toList();
    List<Expr> watched = Lists.concat(ode.peaks(), ode.events());
    expansion = new Expansion(method.bits(), method.order(), ode.allRates(), watched);
    List<Model.Rate> frozen =
        names.stream().map(name -> new Model.Rate(name, ExprArithmetic.INSTANCE.zero())).toList();
    point = new Expansion(method.bits(), 0, frozen, Lists.concat(ode.peaks(), ode.outputs()));
    stepper = new TaylorStepper(expansion, method.toleranceBits(), horizon);
    t = horizon.integer(0);
    state = new ArrayList<>(Collections.nCopies(names.size(), t));
  }

  @Override
  public Set<Integer> advanceTo(Apfloat target) {
    Wide end = method.wide(target);
    fired.clear();
    Wide goodTime = t;
    List<Wide> goodState = state;
    while (fired.isEmpty() && t.isLess(end)) {
      try {
        Wide length = stepper.propose(t, state, end.minus(t));
        goodTime = t;
        goodState = state;
        reached = null;
        step(length, end);
      } catch (ArithmeticException e) {
        t = goodTime;
        state = goodState;
        throw Halt.of(e, "at that time");
      }
    }
    reached = t.isLess(end) ? null : target;
    return Set.copyOf(fired);
  }

  private void step(Wide length, Wide end) {
    int toleranceBits = method.toleranceBits();
    List<StepEvent> events = new ArrayList<>();
    for (Series each : expansion.outputs.subList(ode.peaks().size(), expansion.outputs.size())) {
      Polynomial value = stepper.overStep(k -> each.own[k]);
      StepEvent event = new StepEvent(value, stepper.overStep(each::termSize), toleranceBits);
      Optional<Wide> time = event.time(length);
      if (time.isPresent()) {
        fired.clear();
        fired.add(events.size());
        length = time.get();
      }
      events.add(event);
    }
    // An event within an instant of the target is at the target.
    Wide slack = fired.isEmpty() ? t.integer(0) : length.min(StepEvent.instant(end, toleranceBits));
    boolean arrives = !length.plus(slack).isLess(end.minus(t));
    length = arrives ? end.minus(t) : length;
    Wide next = arrives ? end : t.plus(length);
    for (int i = 0; i < events.size(); i++) {
      if ((arrives || !fired.isEmpty()) && events.get(i).isDue(length, next)) {
        fired.add(i);
      }
    }
    List<Wide> after = new ArrayList<>(stepper.statesAt(length));
    stepper.accept(next, length, after.subList(0, ode.rates().size()), !fired.isEmpty());
    sample(next);
    raisePeaks(length);
    t = next;
    state = after;
    method.progress().accept(t.over(horizon).toDecimal().doubleValue());
  }

  private void sample(Wide until) {
    BiConsumer<Apfloat, List<Apfloat>> to = observer;
    for (; to != null && nextSample < method.samples(); nextSample++) {
      Wide time = horizon.times(nextSample).over(method.samples());
      if (until.isLess(time)) {
        return;
      }
      to.accept(time.toDecimal(), outputs(time, stepper.statesAt(time.minus(t))));
    }
  }

  private void raisePeaks(Wide length) {
    for (int i = 0; i < ode.peaks().size(); i++) {
      Series series = expansion.outputs.get(i);
      Polynomial value = stepper.overStep(k -> series.own[k]);
      Wide peak = value.get(0).max(peaks.getOrDefault(i, value.get(0)));
      peaks.put(i, peak);
      if (peak.isLess(value.upperBound(length))) {
        for (Wide tau : value.derivative().roots(length, value.degree())) {
          peaks.merge(i, value.at(tau), Wide::max);
        }
      }
    }
  }

  @Override
  public Apfloat get(String name) {
    if (name.equals(Model.TIME)) {
      return reached != null ? reached : t.toDecimal();
    }
    int index = names.indexOf(name);
    return index >= 0 ? state.get(index).toDecimal() : parameters.getOrDefault(name, Apfloat.ZERO);
  }

  @Override
  public void set(String name, Apfloat value) {
    int index = names.indexOf(name);
    if (index >= 0) {
      state.set(index, method.wide(value));
    } else if (name.equals(Model.TIME)) {
      if (!value.equals(time())) {
        t = method.wide(value);
        reached = value;
        nextSample = t.times(method.samples()).over(horizon).toDecimal().intValue() + 1;
      }
    } else if (!Objects.equals(value, parameters.put(name, value))) {
      Wide converted = method.wide(value);
      expansion.set(name, converted);
      point.set(name, converted);
    }
  }

  @Override
  public List<Apfloat> outputs() {
    return outputs(t, state);
  }

  private List<Apfloat> outputs(Wide time, List<Wide> values) {
    return pointAt(time, values).skip(ode.peaks().size()).map(Wide::toDecimal).toList();
  }

  @Override
  public Apfloat peak(int index) {
    Wide now = pointAt(t, state).toList().get(index);
    return now.max(peaks.getOrDefault(index, now)).toDecimal();
  }

  private Stream<Wide> pointAt(Wide time, List<Wide> values) {
    try {
      point.expand(time, values);
    } catch (ArithmeticException e) {
      throw Halt.of(e, "at t = " + Decimals.brief(time.toDecimal()));
    }
    return point.outputs.stream().map(series -> series.own[0]);
  }

  @Override
  public void observe(BiConsumer<Apfloat, List<Apfloat>> to) {
    observer = to;
  }

  @Override
  public List<String> notes() {
    return List.of();
  }

  /**
   * An event expression over one step. It fires a little below 0, by more than the error of its
   * terms, so that rounding alone never fires it: not at a threshold that θ only approaches, nor
   * where the reset scheduler's ℓ has just left its cap.
   *
   * @param termSize the size of the terms that add up to the value
   */
  private record StepEvent(Polynomial value, Polynomial termSize, int toleranceBits) {
    /** The margin, and the width of a tie, in bits above the tolerance. */
    private static final int MARGIN_BITS = 6;

    private static final int TIE_BITS = 14;

    /** How close to t another time must be to count as the same instant. */
    static Wide instant(Wide t, int toleranceBits) {
      return t.shifted(TIE_BITS - toleranceBits);
    }

    /** When in [0, length] it fires. */
    Optional<Wide> time(Wide length) {
      Polynomial lifted =
          Polynomial.of(value.degree(), k -> value.get(k).plus(margin(termSize.get(k))));
      if (lifted.firstSign() < 0) {
        return Optional.of(length.integer(0));
      }
      return length.isZero() ? Optional.empty() : lifted.roots(length, 1).stream().findFirst();
    }

    /**
     * Whether at τ, which is the time t, it is too near 0 in value and in time to tell apart, or
     * all but past its margin. Rounding error on one that lingers near 0 is neither.
     */
    boolean isDue(Wide tau, Wide t) {
      Wide left = value.at(tau);
      Wide size = termSize.at(tau);
      Wide fall = value.derivative().at(tau).times(instant(t, toleranceBits)).negate();
      return (left.isLess(instant(size, toleranceBits)) && left.abs().isLess(fall))
          || margin(size).shifted(-1).isLess(left.negate());
    }

    private Wide margin(Wide size) {
      return size.shifted(MARGIN_BITS - toleranceBits);
    }
  }
}
