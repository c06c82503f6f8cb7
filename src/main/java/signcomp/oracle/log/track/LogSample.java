package signcomp.oracle.log.track;

import signcomp.oracle.log.read.LogTable;

/**
 * One row of a log, with the signals of a law or a plant at its states. What is unknown is NaN.
 *
 * @param jitter how far the time at which the controller ran may be from t
 * @param scales by role, the power of ten by which a cell and the signals that it is compared with
 *     are divided; all are 0 but in a row with numbers beyond 1e±280
 * @param cells the logged numbers, by role
 * @param signals the signals, then a bound on the error of each
 * @param noises about the standard deviation of each, were the states read again; empty for none
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and arrays keep it small.
public record LogSample(
    double t,
    double jitter,
    int[] scales,
    double[] cells,
    double[] cellErrors,
    double[] signals,
    double[] noises) {
  /** Counted from 1, over the rows of numbers. */
  public long number() {
    return LogTable.number(cells);
  }

  /** The power of ten by which the logged number is divided. */
  public int scale(int role) {
    return scales[role];
  }

  public double cell(int role) {
    return cells[role];
  }

  /** How far the controller's own number may be from it. */
  public double cellError(int role) {
    return cellErrors[role];
  }

  /** The signal at the logged states. */
  public double value(int signal) {
    return signals[signal];
  }

  /** How far the signal may be from that at the states which the row was printed from. */
  public double error(int signal) {
    return signals[signals.length / 2 + signal];
  }

  /** An upper bound on the signal times {@code side}, which is 1 or −1. */
  public double most(int signal, int side) {
    return side * value(signal) + error(signal);
  }

  /** The scatter of the signal from one reading of the sensors to another. */
  public double noise(int signal) {
    return noises.length == 0 ? 0 : noises[signal];
  }

  /** The sign in a column N, or 0 if it holds none. */
  public int sign(int role) {
    return Math.abs(Math.abs(cells[role]) - 1) < 1e-6 ? (int) Math.signum(cells[role]) : 0;
  }
}
