package signcomp.oracle.log.check;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.oracle.log.check.PlantReport.SignStretch;
import signcomp.oracle.log.read.LogColumns;
import signcomp.oracle.log.track.LogSample;
import signcomp.oracle.log.track.Recording;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;

/**
 * Finds the S that fits each stretch of a log, from Δσ − ∫φ ≈ B0·S·∫u on short slices of it. The
 * sequence of patterns with the least misfit, at a price for each change, comes from Viterbi's
 * recursion.
 */
final class SignFit {
  static final int SLICES = 1000;

  /** A misfit below this, in squared shares of what the inputs do, is put down to the model. */
  private static final double MODEL_ERROR = 0.1;

  /** The misfit of one input with the wrong sign, and the most that a slice can count. */
  private static final double WORST = 4;

  private static final double PRICE_OF_CHANGE = 1.5 * WORST;

  /** With up to so many inputs all patterns are tried, and with more, as many. */
  private static final int FEW_INPUTS = 6;

  /** A short part of the log. */
  private static final class Slice {
    final double from;
    final double to;

    /** Δσ − ∫φ. */
    final double[] motion;

    /** What each input adds to it where its sign is +1: B0·diag(∫u). */
    final double[][] pushes;

    /** The sum of the squares of the pushes, and of the errors in the motion. */
    double scale;

    Slice(List<LogSample> rows, LogColumns columns, int drift, Matrix<Double> b0, double[] limits) {
      LogSample first = rows.get(0);
      LogSample last = rows.get(rows.size() - 1);
      from = first.t();
      to = last.t();
      motion = new double[b0.rowCount()];
      pushes = new double[b0.rowCount()][b0.columnCount()];
      for (int j = 0; j < motion.length; j++) {
        for (int k = 1; k < rows.size(); k++) {
          LogSample a = rows.get(k - 1);
          LogSample b = rows.get(k);
          motion[j] -= (b.t() - a.t()) * (a.value(drift + j) + b.value(drift + j)) / 2;
          for (int i = 0; i < limits.length; i++) {
            LogSample end = a.cell(columns.n(i)) == b.cell(columns.n(i)) ? b : a;
            double u = (a.cell(columns.u(i)) + end.cell(columns.u(i))) / 2;
            pushes[j][i] += b0.get(j, i) * (b.t() - a.t()) * ControlCheck.clip(u, limits[i]);
          }
        }
        scale += Math.pow(last.cellError(1 + j), 2) + Math.pow(PlantCheck.RESOLVED * motion[j], 2);
        scale += Arrays.stream(pushes[j]).map(push -> push * push).sum();
        motion[j] += last.cell(1 + j) - first.cell(1 + j);
      }
    }

    double misfit(int[] s) {
      double residual = 0;
      for (int j = 0; j < motion.length; j++) {
        double left = motion[j];
        for (int i = 0; i < s.length; i++) {
          left -= s[i] * pushes[j][i];
        }
        residual += left * left;
      }
      return Double.isNaN(residual / scale) ? 0 : residual / scale;
    }

    /** With many inputs, each is a smaller share of the motion. */
    double cost(int[] s) {
      return Math.max(0, Math.min(WORST, misfit(s)) - MODEL_ERROR / Math.max(1, s.length / 4.0));
    }
  }

  private SignFit() {}

  /** Empty if these rows show no sign at all. */
  static List<SignStretch> of(Recording recording, int drift, List<LogSample> rows) {
    Matrix<Double> b0 =
        recording.model.plant().b0().map(DoubleArithmetic.INSTANCE, Recording::value);
    double[] limits = IntStream.range(0, b0.columnCount()).mapToDouble(recording::limit).toArray();
    List<Slice> slices = new ArrayList<>();
    int length = 1 + rows.size() / SLICES;
    for (int first = 0; first + 1 < rows.size(); first += length) {
      int end = Math.min(rows.size(), first + length + 1);
      slices.add(new Slice(rows.subList(first, end), recording.columns, drift, b0, limits));
    }
    List<SignStretch> found = stretches(slices, patterns(slices, limits.length));
    boolean shows = found.stream().flatMap(each -> each.signs().stream()).anyMatch(s -> s != 0);
    return shows ? found : List.of();
  }

  /** All patterns, or with many inputs the commonest of those that fit single slices. */
  private static List<int[]> patterns(List<Slice> slices, int m) {
    if (m <= FEW_INPUTS) {
      return Lists.generate(1 << m, k -> Ints.toArray(SignPatterns.binary(m).ofCell(k).values()));
    }
    Map<List<Integer>, Integer> counts = new LinkedHashMap<>();
    int[] s = Ints.toArray(Signs.identity(m).values());
    for (Slice slice : slices) {
      for (int i = 0; i < m; i++) {
        s = slice.misfit(flipped(s, i)) < slice.misfit(s) ? flipped(s, i) : s;
      }
      counts.merge(Ints.asList(s), 1, Integer::sum);
    }
    return counts.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> -entry.getValue()))
        .limit(1 << FEW_INPUTS)
        .map(entry -> Ints.toArray(entry.getKey()))
        .toList();
  }

  private static int[] flipped(int[] s, int i) {
    int[] other = s.clone();
    other[i] = -s[i];
    return other;
  }

  private static List<SignStretch> stretches(List<Slice> slices, List<int[]> patterns) {
    double[] total = new double[patterns.size()];
    int[][] cameFrom = new int[slices.size()][patterns.size()];
    int best = 0;
    for (int k = 0; k < slices.size(); k++) {
      double afterChange = total[best] + PRICE_OF_CHANGE;
      for (int p = 0; p < total.length; p++) {
        cameFrom[k][p] = total[p] < afterChange ? p : best;
        total[p] = Math.min(total[p], afterChange) + slices.get(k).cost(patterns.get(p));
      }
      best = total[best] == Doubles.min(total) ? best : Doubles.indexOf(total, Doubles.min(total));
    }
    List<SignStretch> found = new ArrayList<>();
    for (int end = slices.size(), k = end - 1; k >= 0; k--) {
      if (k == 0 || cameFrom[k][best] != best) {
        prepend(found, slices.subList(k, end), patterns.get(best));
        end = k;
        best = cameFrom[k][best];
      }
    }
    return found;
  }

  /**
   * A sign shows only if the other one would fit far worse. Two stretches that differ in no sign
   * that both show are one.
   */
  private static void prepend(List<SignStretch> found, List<Slice> part, int[] s) {
    double farWorse = 1.5 * cost(part, s) + WORST;
    int[] shown = new int[s.length];
    Arrays.setAll(shown, i -> cost(part, flipped(s, i)) > farWorse ? s[i] : 0);
    double to = part.get(part.size() - 1).to;
    if (!found.isEmpty() && PatternOrder.agree(shown, Ints.toArray(found.get(0).signs()))) {
      SignStretch next = found.remove(0);
      Arrays.setAll(shown, i -> Integer.signum(shown[i] + next.signs().get(i)));
      to = next.to();
    }
    found.add(0, new SignStretch(part.get(0).from, to, Ints.asList(shown)));
  }

  private static double cost(List<Slice> part, int[] s) {
    return part.stream().mapToDouble(slice -> slice.cost(s)).sum();
  }
}
