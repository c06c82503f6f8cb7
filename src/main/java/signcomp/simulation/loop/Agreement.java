package signcomp.simulation.loop;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Lists;
import signcomp.simulation.loop.PreciseSimulator.Result;
import signcomp.simulation.loop.Run.Sample;

/**
 * What two runs of one model agree on. Each number is the more accurate run's, rounded to the
 * digits that the other confirms and to no more than were asked for.
 */
final class Agreement {
  /** A number that shrinks by this many digits with the tolerance is rounding error on a 0. */
  private static final int VANISHING_DIGITS = 5;

  private record Pair(Sample<Apfloat> x, Sample<Apfloat> y) {}

  private final Result coarse;
  private final Result fine;
  private final ApfloatArithmetic a;
  private final int wanted;

  /** The quantities that are given as 0, since they cannot be told from it. */
  private final Set<String> vanished = new LinkedHashSet<>();

  /** The decimal exponent against which a number is small: that of 1, or of a confirmed peak. */
  private long referenceScale;

  /** The fewest digits on which the numbers have agreed so far. */
  private long digits;

  Agreement(Result coarse, Result fine, int wanted) {
    this.coarse = coarse;
    this.fine = fine;
    this.wanted = wanted;
    a = new ApfloatArithmetic(2 * fine.digits());
    digits = wanted;
  }

  /** The confirmed run. If it has 0 digits, as when the switches differ, it is meaningless. */
  Result result(List<String> stateNames) {
    Run<Apfloat> x = coarse.run();
    Run<Apfloat> y = fine.run();
    if (!Lists.map(x.switches(), Run.Switch::k).equals(Lists.map(y.switches(), Run.Switch::k))) {
      return new Result(y, 0, List.of());
    }
    Apfloat peak = y.metrics().maxSigma();
    if (peak.signum() > 0 && shared(x.metrics().maxSigma(), peak) > 0) {
      referenceScale = Math.max(0, peak.scale());
    }
    List<Run.Switch<Apfloat>> switches = new ArrayList<>();
    for (Run.Switch<Apfloat> best : y.switches()) {
      Run.Switch<Apfloat> rough = x.switches().get(switches.size());
      Apfloat t = counted("t", rough.t(), best.t());
      switches.add(new Run.Switch<>(t, best.k(), best.n(), counted("V", rough.v(), best.v())));
    }
    for (int i = 0; i < stateNames.size(); i++) {
      counted("the final " + stateNames.get(i), x.last().state().get(i), y.last().state().get(i));
    }
    for (int i = 0; i < y.last().theta().size(); i++) {
      counted("the final theta", x.last().theta().get(i), y.last().theta().get(i));
    }
    counted("t", x.last().t(), y.last().t());
    counted("V", x.last().v(), y.last().v());
    Run.Metrics<Apfloat> metrics =
        new Run.Metrics<>(
            counted("max_sigma", x.metrics().maxSigma(), peak),
            counted("V", x.metrics().maxV(), y.metrics().maxV()),
            counted("mise", x.metrics().mise(), y.metrics().mise()),
            counted("rms_u", x.metrics().rmsU(), y.metrics().rmsU()));
    Sample<Apfloat> last = sample(new Pair(x.last(), y.last()));
    Run<Apfloat> run = new Run<>(y.status(), y.message(), switches, last, metrics, notes());
    return new Result(run, (int) Math.max(0, digits), trace());
  }

  /** Whether the {@link #result} gives some value of V as 0. */
  boolean hasLostV() {
    return vanished.contains("V");
  }

  /** The time of the last sample up to which the runs agree on every digit of the state. */
  Apfloat agreedUntil() {
    Apfloat until = a.zero();
    for (Pair pair : pairs(wanted)) {
      for (int i = 0; i < pair.y.state().size(); i++) {
        Apfloat x = pair.x.state().get(i);
        Apfloat y = pair.y.state().get(i);
        if (shared(x, y) < wanted && !vanishes(x, y)) {
          return until;
        }
      }
      until = pair.y.t();
    }
    return until;
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>(fine.run().notes());
    if (digits < wanted) {
      notes.add(
          "only %s of the %s digits could be confirmed for every number; each is given to the digits that hold"
              .formatted(digits, wanted));
    }
    if (!vanished.isEmpty()) {
      notes.add(
          "too small to tell from rounding error, and given as 0: " + String.join(", ", vanished));
    }
    return List.copyOf(notes);
  }

  private List<Sample<Apfloat>> trace() {
    List<Sample<Apfloat>> trace = new ArrayList<>();
    for (Pair pair : pairs(Math.max(1, digits))) {
      Sample<Apfloat> row = sample(pair);
      if (trace.isEmpty() || !row.equals(trace.get(trace.size() - 1))) {
        trace.add(row);
      }
    }
    return trace;
  }

  /** A sample at the instant of an event can fall on either side of it, so some have no partner. */
  private List<Pair> pairs(long timeDigits) {
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0, j = 0; i < coarse.trace().size() && j < fine.trace().size(); ) {
      Sample<Apfloat> x = coarse.trace().get(i);
      Sample<Apfloat> y = fine.trace().get(j);
      boolean together = shared(x.t(), y.t()) >= timeDigits;
      if (together && sameMode(x, y)) {
        pairs.add(new Pair(coarse.trace().get(i++), fine.trace().get(j++)));
      } else if (together
          ? j > 0 && sameMode(x, fine.trace().get(j - 1))
          : a.isLess(x.t(), y.t())) {
        i++;
      } else {
        j++;
      }
    }
    return pairs;
  }

  private static boolean sameMode(Sample<Apfloat> x, Sample<Apfloat> y) {
    return x.k().equals(y.k()) && x.s().equals(y.s());
  }

  private Sample<Apfloat> sample(Pair pair) {
    Sample<Apfloat> x = pair.x;
    Sample<Apfloat> y = pair.y;
    List<Apfloat> state = numbers(x.state(), y.state());
    List<Apfloat> theta = numbers(x.theta(), y.theta());
    List<Apfloat> u = numbers(x.u(), y.u());
    return new Sample<>(
        number(x.t(), y.t()), state, theta, y.k(), y.n(), y.s(), u, number(x.v(), y.v()));
  }

  private List<Apfloat> numbers(List<Apfloat> x, List<Apfloat> y) {
    return IntStream.range(0, y.size()).mapToObj(i -> number(x.get(i), y.get(i))).toList();
  }

  private Apfloat counted(String quantity, Apfloat x, Apfloat y) {
    if (vanishes(x, y)) {
      vanished.add(quantity);
    } else {
      digits = Math.min(digits, shared(x, y));
    }
    return number(x, y);
  }

  private Apfloat number(Apfloat x, Apfloat y) {
    long shared = shared(x, y);
    return shared < 1 || y.signum() == 0
        ? Apfloat.ZERO
        : ApfloatMath.roundToPrecision(y, shared, RoundingMode.HALF_EVEN);
  }

  /** Amplified rounding error shrinks with the tolerance too, so both must also be small. */
  private boolean vanishes(Apfloat x, Apfloat y) {
    if (x.signum() == 0) {
      return y.signum() != 0 && y.scale() < referenceScale - 2L * wanted - VANISHING_DIGITS;
    }
    return x.scale() < referenceScale - wanted
        && (y.signum() == 0 || y.scale() < x.scale() - VANISHING_DIGITS);
  }

  /** The most digits of y, up to those wanted, to which x is within a tenth of the last place. */
  private long shared(Apfloat x, Apfloat y) {
    Apfloat difference = a.subtract(x, y);
    if (difference.signum() == 0) {
      return wanted;
    }
    return y.signum() == 0 ? 0 : Math.min(wanted, y.scale() - difference.scale() - 1);
  }
}
