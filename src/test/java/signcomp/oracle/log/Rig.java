package signcomp.oracle.log;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * A sampled controller on a test rig, sharing no code with the product. The plant is ẋ = B·S·u +
 * a·x, with a B and an a that are not the scenario's. The law is f1 = −k·x − z with ż = x − 2z, or
 * has no z. A seed fixes the design, the flaws of the rig and its noise.
 */
final class Rig {
  enum Kind {
    SCALAR,
    VECTOR,
    TAIL_SHIFT,
    RESET,
    COORDINATED
  }

  enum Flaw {
    NOISE,
    CONVERTER,
    HELD_OUTPUTS,
    FRESH_READINGS,
    JITTER,
    DROPPED_ROWS,
    SLOW_LOGGER,
    SINGLE_PRECISION,
    MID_RUN,
    WALL_CLOCK,
    LOGS_AFTER_UPDATE
  }

  enum Bug {
    NONE,
    SWAPPED_GAINS,
    WRONG_V_IN_SHIFT,
    DELTA_SQUARED,
    DEAD_ZONE,
    LOW_PASS,
    LEAK,
    WRONG_F2,
    DEBOUNCE
  }

  private static final int SAMPLES = 600;

  final Kind kind;
  final Set<Flaw> flaws = EnumSet.noneOf(Flaw.class);
  final Bug bug;
  double hysteresis = 0.3;

  /** The logger's period over the controller's, if it copies the latest sample at its own pace. */
  double pace = 1;

  private final long seed;
  private final int n;
  private final int m;
  private final boolean dynamic;
  private final double[][] b0;
  private final double[][] inverse;
  private final double[] k;
  private final double[] start;
  private final double[] gamma;
  private final double[][] signs;
  private final double deltaBar;
  private final double lambda0;
  private final double r;
  private final double cM;
  private final double epsilon = 0.02;
  private final double period;
  private final double noise;
  private final double strength;
  private final int digits;

  // The controller's memory.
  private double[] z = {};
  private double[] theta = {};
  private double[] next = {};
  private double[] filtered = {};
  private long[] cell = {};
  private Bug active = Bug.NONE;
  private double lastV;
  private int waited;

  /** Has whatever the bug needs, such as two states or a tail shift. */
  Rig(long seed, Bug bug) {
    Random random = new Random(new Random(seed).nextLong());
    this.seed = seed;
    this.bug = bug;
    Kind drawn = List.of(Kind.values()).get(random.nextInt(Kind.values().length));
    kind = bug == Bug.WRONG_V_IN_SHIFT ? Kind.TAIL_SHIFT : drawn;
    n = bug == Bug.SWAPPED_GAINS ? 2 : 1 + random.nextInt(2);
    m = n + (kind == Kind.SCALAR && random.nextInt(4) == 0 ? 1 : 0);
    dynamic = random.nextInt(3) == 0 || bug == Bug.WRONG_F2;
    b0 = new double[n][];
    for (int j = 0; j < n; j++) {
      b0[j] = draw(random, m, -0.4, 0.4);
      b0[j][j] += 1.5;
    }
    inverse =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(b0))
            .getSolver()
            .getInverse()
            .getData();
    k = new double[] {draw(random, 1, 3, 4)[0], draw(random, 1, 5, 6)[0]};
    start = draw(random, n, 0.6, 1.5);
    gamma = draw(random, m, 0.5, 3);
    signs = new double[2][m];
    for (int i = 0; i < m; i++) {
      signs[0][i] = i == 0 || random.nextBoolean() ? -1 : 1;
      signs[1][i] = i == m - 1 ? -signs[0][i] : signs[0][i];
    }
    deltaBar = draw(random, 1, 0.15, 0.4)[0];
    lambda0 = draw(random, 1, 0.05, 0.3)[0];
    r = draw(random, 1, 2.5, 5)[0];
    cM = draw(random, 1, 2.5, 3.5)[0];
    period = List.of(0.004, 0.005).get(random.nextInt(2));
    noise = 0.0005 * Math.pow(10, random.nextDouble());
    strength = random.nextDouble();
    digits = List.of(6, 6, 9, 17).get(random.nextInt(4));
    for (Flaw flaw : Flaw.values()) {
      if (random.nextInt(flaw == Flaw.NOISE ? 2 : 4) == 0) {
        flaws.add(flaw);
      }
    }
    if (flaws.contains(Flaw.HELD_OUTPUTS)) {
      flaws.remove(Flaw.SLOW_LOGGER);
    }
  }

  private static double[] draw(Random random, int size, double low, double high) {
    return random.doubles(size, low, high).map(x -> Math.rint(100 * x) / 100).toArray();
  }

  private boolean has(Flaw flaw) {
    return flaws.contains(flaw);
  }

  boolean keepsLength() {
    return kind == Kind.RESET || kind == Kind.COORDINATED;
  }

  private int thetas() {
    return kind == Kind.VECTOR || kind == Kind.TAIL_SHIFT ? m : 1;
  }

  /** It states neither S nor the drift. */
  String scenario() {
    String cells = "lambda0 = " + lambda0 + "\nr = " + r;
    String vector = "kind = 'vector'\ngamma = " + Arrays.toString(gamma) + "\n" + cells;
    return String.join(
        "\n",
        "format = 1",
        "[plant]",
        "states = [" + each(n, j -> "'x" + j + "'", ",") + "]",
        "B0 = " + Arrays.deepToString(b0),
        "delta_bar = " + deltaBar,
        "[controller]",
        "f1 = ["
            + each(n, j -> "'-" + k[j - 1] + "*x" + j + (dynamic ? " - z" + j : "") + "'", ",")
            + "]",
        dynamic
            ? "f2 = {" + each(n, j -> "z" + j + " = 'x" + j + " - 2*z" + j + "'", ",") + "}"
            : "",
        "[lyapunov]",
        "V = '" + each(n, j -> "x" + j + "^2/2" + (dynamic ? " + z" + j + "^2/2" : ""), "+") + "'",
        "c_M = " + cM,
        "[scheduler]",
        switch (kind) {
          case SCALAR -> "kind = 'scalar'\ngamma = " + gamma[0] + "\n" + cells;
          case VECTOR -> vector;
          case TAIL_SHIFT -> vector + "\ntail_shift = { epsilon = " + epsilon + " }";
          case RESET -> "kind = 'reset'\nepsilon = " + epsilon;
          case COORDINATED ->
              "kind = 'coordinated'\nepsilon = " + epsilon + "\nhysteresis = " + hysteresis;
        },
        "[run]",
        "initial = {"
            + each(
                n, j -> "x" + j + " = " + start[j - 1] + (dynamic ? ", z" + j + " = 0" : ""), ",")
            + "}",
        "horizon = 3",
        "");
  }

  private static String each(int count, IntFunction<String> term, String joint) {
    return IntStream.rangeClosed(1, count).mapToObj(term).collect(Collectors.joining(joint));
  }

  String log() {
    return log(bug);
  }

  /** The same run with the same noise, in which the bug is gone when the recording starts. */
  String logWithoutBug() {
    return log(Bug.NONE);
  }

  private String log(Bug recorded) {
    Random random = new Random(seed);
    int perSample = has(Flaw.HELD_OUTPUTS) ? 2 + random.nextInt(4) : 1;
    int every = has(Flaw.SLOW_LOGGER) ? 2 + random.nextInt(2) : 1;
    int first =
        has(Flaw.MID_RUN)
            ? (5 + random.nextInt(SAMPLES / 5)) * perSample + random.nextInt(perSample)
            : 0;
    boolean dates = random.nextBoolean();
    double step = period / perSample;
    DoubleFunction<String> format = digits == 17 ? Double::toString : Logs.digits(digits);
    StringBuilder log = new StringBuilder("t," + each(n, j -> "x" + j, ","));
    log.append(dynamic ? "," + each(n, j -> "z" + j, ",") : "");
    log.append(thetas() > 1 ? "," + each(m, i -> "theta" + i, ",") : ",theta");
    log.append("," + each(m, i -> "N" + i, ",") + "," + each(m, i -> "u" + i, ",") + "\n");
    double[] x = start.clone();
    double[] outputs = {};
    int written = 0;
    for (int row = 0; row < SAMPLES * perSample; row++) {
      active = row < first ? bug : recorded;
      double[] reading = read(x, random);
      outputs = row % perSample == 0 ? sample(reading, row == 0) : outputs;
      double[] again = read(x, random);
      double late = row > first && has(Flaw.JITTER) ? 0.4 * step * random.nextDouble() : 0;
      boolean dropped = random.nextInt(15) == 0 && has(Flaw.DROPPED_ROWS) && row > first;
      for (; written * every * pace < row - first + 1; written++) {
        if (dropped) {
          continue;
        }
        log.append(stamp(Math.round(1e6 * (written * every * pace * step + late)), dates));
        for (double[] cells : List.of(has(Flaw.FRESH_READINGS) ? again : reading, outputs)) {
          Arrays.stream(cells).forEach(value -> log.append(',').append(format.apply(value)));
        }
        log.append('\n');
      }
      double[] s = signs[row < 0.3 * SAMPLES * perSample ? 0 : 1];
      for (int j = 0; j < n; j++) {
        double rate = 0.5 * x[j];
        for (int i = 0; i < m; i++) {
          rate += 1.1 * b0[j][i] * s[i] * outputs[outputs.length - m + i];
        }
        x[j] += step * rate;
      }
    }
    return log.toString();
  }

  private String stamp(long micros, boolean dates) {
    long wall = micros + 1_766_265_600_123_456L;
    return has(Flaw.WALL_CLOCK) && dates
        ? Instant.ofEpochSecond(0, 1000 * wall).toString()
        : BigDecimal.valueOf(has(Flaw.WALL_CLOCK) ? wall : micros, 6).toPlainString();
  }

  private double[] read(double[] x, Random random) {
    double lsb = 8.0 / 4096;
    return generate(
        n,
        j -> {
          double y = x[j] + random.nextGaussian() * (has(Flaw.NOISE) ? noise : 0);
          return has(Flaw.CONVERTER) ? lsb * Math.rint(y / lsb) : y;
        });
  }

  /** Each result is stored in the controller's precision. */
  private double[] generate(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size)
        .mapToDouble(entry)
        .map(x -> has(Flaw.SINGLE_PRECISION) ? (float) x : x)
        .toArray();
  }

  /** One sample of the controller. Returns z, θ, N and u as it logs them. */
  private double[] sample(double[] y, boolean isFirst) {
    z = isFirst ? new double[dynamic ? n : 0] : z;
    double v = (squared(y) + squared(z)) / 2;
    if (isFirst) {
      theta = generate(thetas(), i -> keepsLength() ? cap(v) : 0);
      next = generate(thetas(), i -> gamma[i] * lambda0);
      cell = new long[thetas()];
      filtered = new double[m];
      lastV = v;
      waited = 0;
    }
    schedule(v);
    double[] f1 =
        generate(n, j -> -k[active == Bug.SWAPPED_GAINS ? 1 - j : j] * y[j] - (dynamic ? z[j] : 0));
    double[] q =
        generate(m, i -> IntStream.range(0, n).mapToDouble(j -> inverse[i][j] * f1[j]).sum());
    double[] pattern =
        generate(m, i -> 1 - 2 * (int) ((thetas() > 1 ? cell[i] : cell[0] >> i) & 1));
    double[] psi = generate(m, i -> psi(y, q[i], i));
    double[] zBefore = z;
    double[] before = theta;
    theta =
        generate(
            thetas(),
            i ->
                before[i] * (active == Bug.LEAK ? 1 - (0.05 + 0.45 * strength) * period : 1)
                    + period
                        * (keepsLength() ? -1 : gamma[i])
                        * (thetas() > 1 ? psi[i] : Arrays.stream(psi).sum()));
    z =
        generate(
            z.length,
            j ->
                zBefore[j]
                    + period * (y[j] - (active == Bug.WRONG_F2 ? 1.5 * strength : 2) * zBefore[j]));
    List<Double> row = new ArrayList<>();
    for (double[] cells :
        List.of(
            zBefore,
            has(Flaw.LOGS_AFTER_UPDATE) ? theta : before,
            pattern,
            generate(m, i -> pattern[i] * q[i]))) {
      Arrays.stream(cells).forEach(row::add);
    }
    return row.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private double psi(double[] y, double q, int i) {
    double[] column = IntStream.range(0, n).mapToDouble(j -> b0[j][i]).toArray();
    double projection = IntStream.range(0, n).mapToDouble(j -> y[j] * column[j]).sum();
    double bound = active == Bug.DELTA_SQUARED ? deltaBar * deltaBar : deltaBar;
    double psi =
        Math.abs(q) * (Math.abs(projection) + bound * Math.sqrt(squared(y) * squared(column)));
    filtered[i] += (psi - filtered[i]) / (5 + 15 * strength);
    return active == Bug.LOW_PASS
        ? filtered[i]
        : active == Bug.DEAD_ZONE && psi < 0.02 + 0.2 * strength ? 0 : psi;
  }

  private void schedule(double v) {
    if (kind == Kind.COORDINATED) {
      theta[0] -= cM * (v - lastV);
      lastV = v;
    }
    boolean due =
        keepsLength()
            ? theta[0] <= 0
            : IntStream.range(0, thetas()).anyMatch(i -> theta[i] >= next[i]);
    waited = due ? waited + 1 : 0;
    boolean switches = due && (active != Bug.DEBOUNCE || waited > 5 + 10 * strength);
    waited = switches ? 0 : waited;
    if (keepsLength()) {
      // Our coordinated scheduler may take any other pattern; this one takes them in turn.
      cell[0] += switches ? 1 : 0;
      theta[0] = switches ? cap(v) : Math.min(theta[0], cap(v));
      return;
    }
    for (int i = 0; switches && i < thetas(); i++) {
      while (theta[i] >= next[i]) {
        next[i] += gamma[i] * lambda0 * Math.pow(r, (double) ++cell[i]);
      }
      if (kind == Kind.TAIL_SHIFT) {
        double used = active != Bug.WRONG_V_IN_SHIFT ? v : strength < 0.5 ? v / 2 : 2 * v;
        next[i] = Math.max(next[i], theta[i] + gamma[i] * cap(used));
      }
    }
  }

  private double cap(double v) {
    return (kind == Kind.COORDINATED ? hysteresis : 1) * cM * v + epsilon;
  }

  private static double squared(double[] x) {
    return Arrays.stream(x).map(each -> each * each).sum();
  }

  @Override
  public String toString() {
    return "seed "
        + seed
        + ", "
        + bug
        + ", "
        + kind
        + ", n = "
        + n
        + ", "
        + digits
        + " digits, "
        + flaws;
  }
}
