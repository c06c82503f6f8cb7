package signcomp.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.evidence.Envelope;
import signcomp.evidence.Figure;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec.Readout;

/**
 * The figures of one simulation, gathered from its samples in bounded memory. Samples hold Doubles
 * or Apfloats; a signal that a linear axis cannot show is drawn by its magnitude on a log scale.
 */
public final class RunCharts implements Consumer<Sample<? extends Number>> {
  /** A chart shows this many components, one for each colour. */
  private static final int MOST_SERIES = 8;

  /** Up to this many channels each get a chart of their signs. */
  private static final int MOST_SIGN_CHARTS = 4;

  /** On a linear axis, a peak this many decades above the first value would flatten all else. */
  private static final double MOST_DECADES = 6;

  private static final double DOUBLE_DECADES = 300;
  private static final Figure.Axis TIME = new Figure.Axis("Time t", "", Figure.Scale.LINEAR);

  private enum Drawing {
    /** On a linear axis, if that can show it. */
    FITTED,
    /** On a log scale, unless every value is 0. */
    LOG,
    /** The same, but without the value just before a switch, which is 0 but for rounding. */
    LENGTH,
    STEPS
  }

  private record Labels(String id, String title, String symbol, String caption) {}

  private interface Signal extends Function<Sample<? extends Number>, List<? extends Number>> {}

  private final List<Chart> charts = new ArrayList<>();

  public RunCharts(Model model) {
    List<String> states = model.stateNames();
    int n = model.plant().states().size();
    int m = model.inputs();
    Labels sigma = new Labels("state", "State", "σ", "");
    charts.add(new Chart(sigma, Drawing.FITTED, states.subList(0, n), Sample::state));
    Labels v = new Labels("lyapunov", "Lyapunov function", "V", "");
    charts.add(new Chart(v, Drawing.LOG, List.of("V"), now -> List.of(now.v())));
    String saturation = model.plant().saturation().isPresent() ? "After saturation." : "";
    Labels u = new Labels("control", "Control", "u", saturation);
    charts.add(new Chart(u, Drawing.FITTED, numbered("u", m), Sample::u));
    if (states.size() > n) {
      Labels others = new Labels("other-states", "Controller and internal states", "State", "");
      Signal rest = now -> now.state().subList(n, states.size());
      charts.add(new Chart(others, Drawing.FITTED, states.subList(n, states.size()), rest));
    }
    Readout readout = model.scheduler().readout();
    if (readout == Readout.LENGTH_LEFT) {
      String caption = "The scheduler switches when ℓ reaches 0.";
      Labels length = new Labels("scheduler", "Length left in the cell", "ℓ", caption);
      charts.add(new Chart(length, Drawing.LENGTH, List.of("ℓ"), Sample::theta));
    } else if (readout != Readout.NONE) {
      String caption = "It switches N on reaching each threshold.";
      Labels theta = new Labels("scheduler", "Scheduler variable", "θ", caption);
      List<String> names = readout == Readout.THETA ? List.of("θ") : numbered("θ", m);
      charts.add(new Chart(theta, Drawing.LOG, names, Sample::theta));
    }
    String nominal = "The loop is the nominal one where N equals S in every channel.";
    if (m > MOST_SIGN_CHARTS) {
      Labels wrong = new Labels("signs", "Inputs with the wrong sign", "Inputs", nominal);
      charts.add(
          new Chart(wrong, Drawing.STEPS, List.of("wrong signs"), now -> List.of(wrongSigns(now))));
    } else {
      for (int i : IntStream.range(0, m).toArray()) {
        var signs = new Labels("signs-" + (i + 1), "Signs of input " + (i + 1), "Sign", nominal);
        List<String> names = List.of("S, the plant's sign", "N, the compensation");
        charts.add(
            new Chart(signs, Drawing.STEPS, names, now -> List.of(now.s().get(i), now.n().get(i))));
      }
    }
  }

  @Override
  public void accept(Sample<? extends Number> sample) {
    charts.forEach(chart -> chart.accept(sample));
  }

  List<Figure> figures() {
    return Lists.map(charts, Chart::figure);
  }

  private static long wrongSigns(Sample<?> now) {
    return IntStream.range(0, now.s().size()).filter(i -> now.s().get(i) != now.n().get(i)).count();
  }

  private static List<String> numbered(String symbol, int count) {
    return Lists.generate(count, i -> symbol + subscript(i + 1));
  }

  private static String subscript(int number) {
    return (number >= 10 ? subscript(number / 10) : "") + "₀₁₂₃₄₅₆₇₈₉".charAt(number % 10);
  }

  /** The components of one signal, both as they are and as logarithms of their magnitudes. */
  private static final class Chart {
    private final Labels labels;
    private final Drawing drawing;
    private final List<String> names;
    private final Signal signal;
    private final List<Envelope> values;
    private final List<Envelope> logs;
    private @Nullable Sample<? extends Number> previous;
    private double firstLog;
    private double highestLog = Double.NEGATIVE_INFINITY;
    private boolean negative;

    Chart(Labels labels, Drawing drawing, List<String> names, Signal signal) {
      this.labels = labels;
      this.drawing = drawing;
      this.names = names;
      this.signal = signal;
      values = Lists.generate(Math.min(names.size(), MOST_SERIES), i -> new Envelope());
      logs = Lists.generate(values.size(), i -> new Envelope());
    }

    void accept(Sample<? extends Number> sample) {
      if (drawing != Drawing.LENGTH) {
        add(sample);
      } else if (previous != null && previous.t().doubleValue() < sample.t().doubleValue()) {
        add(previous);
      }
      // A signal that starts at 0 passes through every decade, so it is measured against 1.
      firstLog = previous == null && Double.isFinite(highestLog) ? highestLog : firstLog;
      previous = sample;
    }

    private void add(Sample<? extends Number> sample) {
      List<? extends Number> components = signal.apply(sample);
      for (int i = 0; i < values.size(); i++) {
        double log = Decimals.log10(components.get(i));
        values.get(i).add(sample.t().doubleValue(), components.get(i).doubleValue());
        negative |= components.get(i).doubleValue() < 0;
        if (Double.isFinite(log)) {
          logs.get(i).add(sample.t().doubleValue(), log);
          highestLog = Math.max(highestLog, log);
        }
      }
    }

    Figure figure() {
      boolean fits =
          highestLog - firstLog <= MOST_DECADES && Math.abs(highestLog) <= DOUBLE_DECADES;
      boolean linear =
          drawing == Drawing.STEPS
              || (drawing == Drawing.FITTED && fits)
              || !Double.isFinite(highestLog);
      String symbol = negative && !linear ? "|" + labels.symbol + "|" : labels.symbol;
      var axis =
          new Figure.Axis(symbol, "", linear ? Figure.Scale.LINEAR : Figure.Scale.LOG_OF_VALUE);
      Figure.Style style = drawing == Drawing.STEPS ? Figure.Style.STEPS : Figure.Style.LINE;
      List<Envelope> data = linear ? values : logs;
      List<Figure.Series> series =
          Lists.generate(data.size(), i -> data.get(i).series(names.get(i), style));
      String cut = " The first " + data.size() + " of " + names.size() + " components.";
      String caption = labels.caption + (names.size() > data.size() ? cut : "");
      return new Figure.Plot(labels.id, labels.title, caption.strip(), TIME, axis, series);
    }
  }
}
