package signcomp.oracle.log.read;

import java.util.ArrayList;
import java.util.List;

/**
 * Joins the rows of one sample where each topic has a row of its own. Rows belong together until a
 * column comes again, and the longest pause among them is where one sample ends.
 */
final class SparseRows {
  private final int[] roles;
  private final RowSpool spool;
  private final List<double[]> pending = new ArrayList<>();

  /** {@code roles} are those that have a column, but for the time. */
  SparseRows(int[] roles, RowSpool spool) {
    this.roles = roles;
    this.spool = spool;
  }

  void add(double[] row, boolean complete) {
    if (complete) {
      flush();
      spool.add(row);
      return;
    }
    while (pending.stream().anyMatch(earlier -> collide(earlier, row))) {
      int count = pending.size();
      double longest = row[0] - pending.get(count - 1)[0];
      for (int i = pending.size() - 1; i > 0; i--) {
        double pause = pending.get(i)[0] - pending.get(i - 1)[0];
        count = pause > longest ? i : count;
        longest = Math.max(longest, pause);
      }
      join(count);
    }
    pending.add(row);
  }

  void flush() {
    if (!pending.isEmpty()) {
      join(pending.size());
    }
  }

  private boolean collide(double[] one, double[] other) {
    for (int role : roles) {
      if (!Double.isNaN(one[role]) && !Double.isNaN(other[role])) {
        return true;
      }
    }
    return false;
  }

  /** The sample keeps the time, the number and the line of its first row. */
  private void join(int count) {
    List<double[]> rows = pending.subList(0, count);
    double[] sample = rows.get(0);
    for (double[] row : rows) {
      for (int role : roles) {
        sample[role] = Double.isNaN(row[role]) ? sample[role] : row[role];
      }
    }
    spool.add(sample);
    rows.clear();
  }
}
