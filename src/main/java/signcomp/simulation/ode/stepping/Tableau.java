package signcomp.simulation.ode.stepping;

import java.util.Arrays;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.io.Resources;

/** The coefficients of a method, from a resource in which each line is a name and a row. */
record Tableau(List<String> lines) {
  Tableau(String file) {
    this(Resources.text("/signcomp/simulation/" + file).lines().toList());
  }

  double[][] rows(String name) {
    return lines.stream()
        .map(line -> line.split(" "))
        .filter(words -> words[0].equals(name))
        .map(words -> Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  double[] row(String name) {
    return rows(name)[0];
  }

  static void combine(double[] weights, double[][] rows, double[] sum) {
    combine(null, 1, weights, rows, sum, sum.length);
  }

  /** The first n components of base + h·Σ weight·row. Four share a pass, which halves the time. */
  static void combine(
      double @Nullable [] base, double h, double[] weights, double[][] rows, double[] sum, int n) {
    int last = n - 1;
    for (int i = 0; i <= last; i += 4) {
      int second = Math.min(i + 1, last);
      int third = Math.min(i + 2, last);
      int fourth = Math.min(i + 3, last);
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int j = 0; j < weights.length; j++) {
        if (weights[j] != 0) {
          a += weights[j] * rows[j][i];
          b += weights[j] * rows[j][second];
          c += weights[j] * rows[j][third];
          d += weights[j] * rows[j][fourth];
        }
      }
      sum[i] = base == null ? a : base[i] + h * a;
      sum[second] = base == null ? b : base[second] + h * b;
      sum[third] = base == null ? c : base[third] + h * c;
      sum[fourth] = base == null ? d : base[fourth] + h * d;
    }
  }
}
