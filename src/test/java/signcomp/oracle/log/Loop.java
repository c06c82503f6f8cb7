package signcomp.oracle.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Somebody else's implementation, sharing no code with the product: the plant ẋ = B0·S·u + a·x with
 * f1 = −k·x and V = Σ P·x²/2. {@link #mistake} names a way to get it wrong.
 */
final class Loop {
  enum Method {
    EULER,
    HELD_RK4,
    LOCATED
  }

  double[][] b0 = {{1, 0.4, 0}, {-0.2, 1.5, 0.3}, {0.1, 0, 0.8}};
  double[] k = {2, 2.5, 3};
  double[] weights = {1, 1.5, 0.7};
  double[] start = {1, -2, 1.5};
  double[][] signs = {{-1, -1, -1}, {1, -1, 1}};
  double[] gamma = {2, 0.5, 3};
  String kind = "scalar";
  double drift = 0.2;
  double deltaBar = 0.1;
  double lambda0 = 0.3;
  double r = 2.5;
  double theta0;
  double cM = 2;
  double epsilon;
  double limit = Double.POSITIVE_INFINITY;
  double dt = 0.002;
  double horizon = 3;
  Method method = Method.EULER;
  boolean late;
  String mistake = "";

  private RealMatrix inverse;
  private long[] cell;
  private double[] offset;
  private int waited;

  static Loop random(Random random) {
    Loop loop = new Loop();
    int n = 1 + random.nextInt(3);
    int m = Math.min(3, n + random.nextInt(2));
    loop.b0 = new double[n][];
    for (int j = 0; j < n; j++) {
      loop.b0[j] = draw(random, m, -0.4, 0.4);
      loop.b0[j][j] += 1.5;
    }
    loop.k = draw(random, n, 1, 3);
    loop.weights = draw(random, n, 0.5, 2);
    loop.start = draw(random, n, 0.5, 3);
    loop.gamma = draw(random, m, 0.3, 3);
    loop.signs =
        Stream.generate(() -> random.ints(m, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray())
            .limit(2)
            .toArray(double[][]::new);
    loop.kind = List.of("scalar", "vector", "vector", "reset").get(random.nextInt(4));
    loop.epsilon =
        loop.kind.equals("reset") || (loop.kind.equals("vector") && random.nextBoolean())
            ? 0.01
            : 0;
    loop.theta0 = random.nextInt(4) == 0 ? draw(random, 1, 0, 5)[0] : 0;
    loop.limit = random.nextInt(5) == 0 ? 4 : loop.limit;
    loop.r = draw(random, 1, 2, 7)[0];
    loop.dt = 0.004 * (1 + random.nextInt(3));
    loop.method = Method.values()[random.nextInt(loop.kind.equals("reset") ? 2 : 3)];
    loop.late = loop.method != Method.LOCATED && random.nextBoolean();
    return loop;
  }

  private static double[] draw(Random random, int size, double low, double high) {
    return random.doubles(size, low, high).map(x -> Math.rint(100 * x) / 100).toArray();
  }

  String scenario() {
    String scheduler =
        kind.equals("reset")
            ? "epsilon = " + epsilon
            : "gamma = "
                + (kind.equals("vector") ? Arrays.toString(gamma) : gamma[0])
                + "\nlambda0 = "
                + lambda0
                + "\nr = "
                + r
                + "\ntheta0 = "
                + theta0
                + (epsilon > 0 ? "\ntail_shift = { epsilon = " + epsilon + " }" : "");
    return String.join(
        "\n",
        "format = 1",
        "[plant]",
        "states = [" + each(j -> "'x" + j + "'", ",") + "]",
        "B0 = " + Arrays.deepToString(b0),
        "phi = [" + each(j -> "'" + drift + "*x" + j + "'", ",") + "]",
        "delta_bar = " + deltaBar,
        Double.isFinite(limit) ? "saturation = " + limit : "",
        "[controller]",
        "f1 = [" + each(j -> "'-" + k[j - 1] + "*x" + j + "'", ",") + "]",
        "[lyapunov]",
        "V = '" + each(j -> weights[j - 1] + "*x" + j + "^2/2", "+") + "'",
        "W = '"
            + each(j -> weights[j - 1] + "*(" + k[j - 1] + "-" + drift + ")*x" + j + "^2", "+")
            + "'",
        "c_M = " + cM,
        "[scheduler]",
        "kind = '" + kind + "'",
        scheduler,
        "[signs]",
        "times = [0, 1.8]",
        "values = " + Arrays.deepToString(signs).replace(".0", ""),
        "[run]",
        "initial = { " + each(j -> "x" + j + " = " + start[j - 1], ",") + " }",
        "horizon = " + horizon,
        "");
  }

  private String each(IntFunction<String> term, String joint) {
    return IntStream.rangeClosed(1, k.length).mapToObj(term).collect(Collectors.joining(joint));
  }

  List<String> header() {
    List<String> names = new ArrayList<>(List.of(("t," + each(j -> "x" + j, ",")).split(",", -1)));
    for (String stem : List.of("theta", "N", "u")) {
      for (int i = 1; i <= (stem.equals("theta") ? thetas() : gamma.length); i++) {
        names.add(stem.equals("theta") && !kind.equals("vector") ? stem : stem + i);
      }
    }
    return names;
  }

  /** The rows that have none of the {@code dropped} columns, such as "theta" or "x". */
  String csv(List<double[]> rows, DoubleFunction<String> format, String... dropped) {
    List<String> names = header();
    int[] kept =
        IntStream.range(0, names.size())
            .filter(c -> !List.of(dropped).contains(names.get(c).replaceAll("\\d", "")))
            .toArray();
    return Arrays.stream(kept).mapToObj(names::get).collect(Collectors.joining(",", "", "\n"))
        + rows.stream()
            .map(
                row ->
                    Arrays.stream(kept)
                        .mapToObj(c -> format.apply(row[c]))
                        .collect(Collectors.joining(",", "", "\n")))
            .collect(Collectors.joining());
  }

  String csv(String... dropped) {
    return csv(rows(), Double::toString, dropped);
  }

  /** z holds x, then θ or ℓ. */
  List<double[]> rows() {
    int n = k.length;
    inverse =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(b0)).getSolver().getInverse();
    cell = new long[thetas()];
    offset = new double[thetas()];
    waited = 0;
    double[] z = Arrays.copyOf(start, n + thetas());
    Arrays.fill(z, n, z.length, kind.equals("reset") ? cap(z) : theta0);
    for (int i = 0; i < thetas() && !kind.equals("reset"); i++) {
      while (theta0 >= threshold(i, cell[i] + 1)) {
        cell[i]++;
      }
      offset[i] = is("shift-at-start") ? shift(z, i) : 0;
    }
    List<double[]> rows = new ArrayList<>();
    for (int step = 0; step * dt <= horizon; step++) {
      double[] before = pattern();
      schedule(z);
      double[] applied = late ? before : pattern();
      double[] s = signs[step * dt < 1.8 - 1e-9 ? 0 : 1];
      rows.add(row(step * dt, z, applied));
      double left = dt;
      while (method == Method.LOCATED && hasCrossed(advance(z, s, applied, left))) {
        double part = crossingTime(z, s, applied, left);
        z = advance(z, s, applied, part);
        left -= part;
        rows.add(row((step + 1) * dt - left, z, applied));
        schedule(z);
        applied = pattern();
        rows.add(row((step + 1) * dt - left, z, applied));
      }
      z = advance(z, s, applied, left);
    }
    return rows;
  }

  private double crossingTime(double[] z, double[] s, double[] n, double longest) {
    double low = 0;
    double high = longest;
    for (int i = 0; i < 40; i++) {
      double middle = (low + high) / 2;
      boolean crossed = hasCrossed(advance(z, s, n, middle));
      low = crossed ? low : middle;
      high = crossed ? middle : high;
    }
    return high;
  }

  private double[] row(double t, double[] z, double[] n) {
    return Stream.of(new double[] {t}, z, n, control(z, n))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private double[] advance(double[] z, double[] s, double[] n, double h) {
    Function<double[], double[]> slope =
        at -> slope(at, s, control(method == Method.LOCATED ? at : z, n));
    double[] a = slope.apply(z);
    if (method == Method.EULER) {
      return plus(z, h, a);
    }
    double[] b = slope.apply(plus(z, h / 2, a));
    double[] c = slope.apply(plus(z, h / 2, b));
    return plus(
        plus(plus(plus(z, h / 6, a), h / 3, b), h / 3, c), h / 6, slope.apply(plus(z, h, c)));
  }

  private static double[] plus(double[] z, double h, double[] slope) {
    return IntStream.range(0, z.length).mapToDouble(j -> z[j] + h * slope[j]).toArray();
  }

  private double[] slope(double[] z, double[] s, double[] u) {
    double[] slope = new double[z.length];
    for (int j = 0; j < k.length; j++) {
      slope[j] = drift * z[j];
      for (int i = 0; i < u.length; i++) {
        slope[j] += b0[j][i] * s[i] * u[i];
      }
    }
    double[] q = nominal(z);
    double[] psi =
        IntStream.range(0, q.length)
            .mapToDouble(i -> psi(z, is("psi-saturated") ? clip(q[i]) : q[i], i))
            .toArray();
    double total =
        is("total-is-norm")
            ? norm(psi)
            : is("total-is-largest")
                ? Arrays.stream(psi).max().orElseThrow()
                : Arrays.stream(psi).sum();
    for (int i = 0; i < thetas(); i++) {
      double gain =
          kind.equals("reset")
              ? -1
              : is("rate-without-gamma") ? 1 : gamma[is("first-gamma-for-all") ? 0 : i];
      slope[k.length + i] =
          gain
              * (is("other-rate") ? 0.97 : 1)
              * (kind.equals("vector") && !is("total-in-each-channel") ? psi[i] : total);
    }
    return slope;
  }

  private double psi(double[] z, double q, int i) {
    double[] p =
        IntStream.range(0, k.length)
            .mapToDouble(j -> z[j] * (is("state-for-gradient") ? 1 : weights[j]))
            .toArray();
    double[] b =
        is("psi-rows-for-columns") ? b0[i] : Arrays.stream(b0).mapToDouble(row -> row[i]).toArray();
    double projection = IntStream.range(0, p.length).mapToDouble(j -> p[j] * b[j]).sum();
    double norms =
        switch (mistake) {
          case "psi-without-uncertainty" -> 0;
          case "psi-squared-norms" -> Math.pow(norm(p) * norm(b), 2);
          case "psi-one-norms" ->
              Arrays.stream(p).map(Math::abs).sum() * Arrays.stream(b).map(Math::abs).sum();
          case "psi-without-column-norm" -> norm(p);
          case "psi-matrix-norm" -> norm(p) * MatrixUtils.createRealMatrix(b0).getFrobeniusNorm();
          default -> norm(p) * norm(b);
        };
    double size = is("psi-signed-q") ? q : Math.abs(q);
    return size * (is("psi-signed-projection") ? projection : Math.abs(projection))
        + (is("psi-bracket") ? 1 : size) * deltaBar * norms;
  }

  private static double norm(double[] x) {
    return Math.sqrt(Arrays.stream(x).map(each -> each * each).sum());
  }

  private double[] nominal(double[] z) {
    double[] f1 = IntStream.range(0, k.length).mapToDouble(j -> -k[j] * z[j]).toArray();
    return is("inverse-left-out")
        ? f1
        : (is("transpose-for-inverse") ? MatrixUtils.createRealMatrix(b0).transpose() : inverse)
            .operate(f1);
  }

  private double[] control(double[] z, double[] n) {
    double[] q = nominal(z);
    return IntStream.range(0, q.length)
        .mapToDouble(
            i ->
                clip(
                    q[i]
                        * (is("sign-not-applied")
                            ? 1
                            : is("control-negated") ? -n[i] : n[is("first-sign-for-all") ? 0 : i])))
        .toArray();
  }

  private double clip(double u) {
    return Math.max(-limit, Math.min(limit, u));
  }

  private double[] pattern() {
    int m = gamma.length;
    long j = cell[0] % (1L << m);
    long bits =
        switch (mistake) {
          case "patterns-from-two" -> j + 1;
          case "patterns-do-not-wrap" -> Math.min(cell[0], (1L << m) - 1);
          case "patterns-modulo-m" -> cell[0] % m;
          case "patterns-modulo-2m" -> cell[0] % (2L * m);
          case "all-signs-together" -> -(j % 2);
          case "order-reversed-bits" -> Long.reverse(j) >>> (64 - m);
          case "order-gray-code" -> j ^ (j >> 1);
          case "missing-switch" -> j == 2 ? 1 : j;
          default -> j;
        };
    return IntStream.range(0, m)
        .mapToDouble(
            i ->
                ((kind.equals("vector") ? cell[i] + (is("parity-from-one") ? 1 : 0) : bits >> i)
                            & 1)
                        == 0
                    ? 1
                    : -1)
        .toArray();
  }

  private double threshold(int i, long j) {
    double first = gamma[i] * lambda0;
    double power = Math.pow(r, (double) j);
    double sum = first * (power - 1) / (r - 1);
    return offset[i]
        + switch (mistake) {
          case "thresholds-without-gamma" -> sum / gamma[i];
          case "lengths-from-one" -> sum * r;
          case "lengths-from-minus-one" -> sum / r;
          case "lengths-not-summed" -> first * power / r;
          case "thresholds-geometric" -> first * power;
          case "sum-without-divisor" -> first * (power - 1);
          case "lengths-constant" -> first * (double) j;
          default -> sum;
        };
  }

  private boolean hasCrossed(double[] z) {
    return IntStream.range(0, thetas()).anyMatch(i -> z[k.length + i] >= threshold(i, cell[i] + 1));
  }

  private void schedule(double[] z) {
    int n = k.length;
    if (kind.equals("reset")) {
      cell[0] += z[n] <= 0 ? 1 : 0;
      z[n] = z[n] <= 0 ? cap(z) : is("reset-without-cap") ? z[n] : Math.min(z[n], cap(z));
    } else if (hasCrossed(z) && !(is("late-switch") && cell[0] == 2 && waited++ < 5)) {
      for (int i = 0; i < thetas(); i++) {
        long before = cell[i];
        while (z[n + i] >= threshold(i, cell[i] + 1)) {
          cell[i]++;
          offset[i] = is("shift-next-only") ? 0 : offset[i];
        }
        boolean skipped =
            epsilon == 0 || is("shift-left-out") || (is("shift-one-channel") && cell[i] == before);
        offset[i] += skipped ? 0 : shift(z, i);
      }
    }
  }

  private double shift(double[] z, int i) {
    double amount =
        z[k.length + i]
            + (is("shift-without-gamma") ? 1 : gamma[i]) * cap(z)
            - threshold(i, cell[i] + 1);
    return is("shift-backwards") ? amount : Math.max(0, amount);
  }

  private double cap(double[] z) {
    double v = IntStream.range(0, k.length).mapToDouble(j -> weights[j] * z[j] * z[j] / 2).sum();
    return (is("margin-without-c-m") ? 1 : cM) * v + (is("margin-without-epsilon") ? 0 : epsilon);
  }

  private int thetas() {
    return kind.equals("vector") ? gamma.length : 1;
  }

  private boolean is(String id) {
    return mistake.equals(id);
  }
}
