package signcomp.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import signcomp.io.Csv;
import signcomp.io.Decimals;
import signcomp.paper.Signs;

/** Named columns of finite numbers, the first being time. A switch has a row before and after. */
public final class Trace {
  private final List<String> columns;
  private final List<double[]> rows = new ArrayList<>();

  Trace(String... columns) {
    this.columns = List.of(columns);
  }

  void add(double... row) {
    rows.add(row);
  }

  int size() {
    return rows.size();
  }

  double get(int row, String column) {
    return rows.get(row)[columns.indexOf(column)];
  }

  /** The columns S1, S2, … or N1, N2, … of a row. */
  Signs signs(int row, String letter, int channels) {
    return new Signs(Each.index(channels, i -> (int) get(row, letter + (i + 1))));
  }

  List<Double> column(String name) {
    int index = columns.indexOf(name);
    return Each.map(rows, row -> row[index]);
  }

  /** The Euclidean norm of the named columns in each row. */
  List<Double> norm(String... names) {
    return Each.index(
        size(),
        row ->
            Math.sqrt(Stream.of(names).mapToDouble(name -> get(row, name) * get(row, name)).sum()));
  }

  /** The largest norm of the named columns from time {@code from} to time {@code to}. */
  double peak(double from, double to, String... names) {
    List<Double> norms = norm(names);
    return IntStream.range(0, size())
        .filter(row -> rows.get(row)[0] >= from && rows.get(row)[0] <= to)
        .mapToDouble(norms::get)
        .max()
        .orElse(0);
  }

  /** Hands over the header and then each row as a line of CSV. */
  public void writeCsv(Consumer<String> lines) {
    lines.accept(Csv.row(columns));
    for (double[] row : rows) {
      lines.accept(Csv.row(Each.index(row.length, i -> Decimals.full(row[i]))));
    }
  }
}
