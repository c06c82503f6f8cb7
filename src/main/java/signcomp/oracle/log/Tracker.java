package signcomp.oracle.log;

/** Follows a scheduler along a log, and checks the signs that the log shows against it. */
interface Tracker {
  Check check();

  /** Takes the first row; {@code shown} is its N, with 0 where it does not show. */
  void start(Point at, int[] shown);

  void judge(Passage step, int[] shown);

  /** N_i at the last row, or a guess at it. */
  int guess(int channel);

  /** N_i if it is sure to have held through the last step, however late it is applied; else 0. */
  int held(int channel);

  /** The sign that a cell of a column N holds, or 0 if it holds another number. */
  static int signIn(Span cell) {
    double value = cell.middle().high();
    return Math.abs(Math.abs(value) - 1) < 1e-6 ? (int) Math.signum(value) : 0;
  }

  /** Whether {@code signs} agrees with what shows from channel {@code first} on. */
  static boolean agrees(int[] signs, int[] shown, int first) {
    for (int i = 0; i < signs.length; i++) {
      if (signs[i] * shown[first + i] < 0) {
        return false;
      }
    }
    return true;
  }

  /** Records the first channel at which they disagree. */
  static void fail(
      Check check, Row row, String equation, int[] signs, int[] shown, int first, String cause) {
    for (int i = 0; i < signs.length; i++) {
      if (signs[i] * shown[first + i] < 0) {
        check.failSign(row, equation, first + i, signs[i], shown[first + i], cause);
      }
    }
  }
}
