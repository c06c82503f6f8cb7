package signcomp.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import signcomp.io.Csv;
import signcomp.io.Decimals;
import signcomp.paper.Signs;

/** Named columns of finite numbers, the first being time. A switch has a row before and after. */
public record RunTrace(List<String> columns, List<double[]> rows) {
  /** A trace to add rows to. */
  public RunTrace(String... columns) {
    this(List.of(columns), new ArrayList<>());
  }

  public void add(double... row) {
    rows.add(row);
  }

  public int size() {
    return rows.size();
  }

  public double get(int row, String column) {
    return rows.get(row)[columns.indexOf(column)];
  }

  public double last(String column) {
    return get(size() - 1, column);
  }

  /** The columns S1, S2, … or N1, N2, … of a row. */
  public Signs signs(int row, String letter) {
    IntStream channels = IntStream.iterate(1, i -> columns.contains(letter + i), i -> i + 1);
    return Signs.of(channels.map(i -> (int) get(row, letter + i)).toArray());
  }

  /** The Euclidean norm of some columns of a row. */
  public double norm(int row, String... names) {
    return Math.sqrt(Stream.of(names).mapToDouble(name -> get(row, name) * get(row, name)).sum());
  }

  /** The largest norm of some columns between two times, both included. */
  public double peak(double from, double to, String... names) {
    return IntStream.range(0, size())
        .filter(row -> get(row, "t") >= from && get(row, "t") <= to)
        .mapToDouble(row -> norm(row, names))
        .reduce(0, Math::max);
  }

  /** Hands over the header and then each row as a line of CSV. */
  public void writeCsv(Consumer<String> lines) {
    lines.accept(Csv.row(columns));
    for (double[] row : rows) {
      lines.accept(Csv.row(Arrays.stream(row).mapToObj(Decimals::full).toList()));
    }
  }
}
