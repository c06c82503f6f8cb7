package signcomp.scenario;

import java.util.ArrayList;
import java.util.List;
import signcomp.number.Lists;

/** The ways to write a matrix: a list of rows, a flat list, or MATLAB's form in quotes. */
final class MatrixRows {
  private static final String NOT_ROWS =
      "expected a list of rows; write it like [[1]], [[1, 0], [0, 1]] or \"[1 0; 0 1]\"";

  private MatrixRows() {}

  /**
   * The rows of a matrix, each a list. There must be one for each {@code owner}.
   *
   * @param columnAllowed whether a flat list of {@code count} entries stands for one column
   */
  static List<TomlField> of(TomlField matrix, int count, String owner, boolean columnAllowed) {
    matrix.require(matrix.isList() || matrix.value() instanceof String, NOT_ROWS);
    List<TomlField> rows = matrix.isList() ? matrix.items() : matlabRows(matrix);
    if (!rows.get(0).isList()) {
      if (count == 1) {
        return List.of(matrix);
      }
      matrix.require(columnAllowed, NOT_ROWS);
      rows = Lists.map(rows, entry -> entry.holding(new TomlField.Items(List.of(entry))));
    }
    String counts = "the number of rows must be " + count + ", but is " + rows.size();
    matrix.require(rows.size() == count, counts + "; give one row per " + owner);
    return rows;
  }

  /** As mat2str prints a matrix, or as the command window shows one. */
  private static List<TomlField> matlabRows(TomlField matrix) {
    List<TomlField> rows = new ArrayList<>();
    String text = matrix.text().strip().replaceAll("(?s)^\\[(.*)\\];?$", "$1");
    for (String line : text.split("[;\\n]", -1)) {
      String row = line.replaceAll("\\h+", " ").strip();
      matrix.require(
          !row.endsWith("*") && !row.startsWith("Column"),
          "MATLAB's display has scaled or split this matrix; paste what mat2str prints");
      matrix.require(
          !(row.matches("(?s).*\\d,\\d.*") && row.matches("(?s).*\\d [-+\\d].*")),
          "both commas and spaces part the entries; write decimals with a point");
      if (!row.isEmpty()) {
        TomlField place = matrix.item(rows.size(), row);
        String[] cells = row.split(" ?, ?| ", -1);
        List<TomlField> entries = Lists.generate(cells.length, j -> place.item(j, cells[j]));
        rows.add(place.holding(new TomlField.Items(entries)));
      }
    }
    matrix.require(!rows.isEmpty(), NOT_ROWS);
    return rows;
  }
}
