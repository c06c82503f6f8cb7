package signcomp.oracle.log;

/** Checks the baseline that knows the signs: N = S, at once or a row late. */
final class IdealTracker implements Tracker {
  static final String EQUATION = "N = S";

  private final Check check;
  private final PlantSigns plant;
  private int[] signs;
  private int[] held;

  IdealTracker(PlantSigns plant, Check check) {
    this.check = check;
    this.plant = plant;
    this.signs = plant.at(0);
    this.held = signs;
  }

  @Override
  public Check check() {
    return check;
  }

  @Override
  public void start(Point at, int[] shown) {
    if (at.row.t == 0) {
      judge(at.row, at.row, shown);
    }
  }

  @Override
  public void judge(Passage step, int[] shown) {
    judge(step.from.row, step.to.row, shown);
  }

  private void judge(Row from, Row to, int[] shown) {
    signs = plant.at(to.t);
    held = plant.held(from.t - from.jitter, to.t + to.jitter);
    Tracker.fail(
        check, to, EQUATION, held, shown, 0, "the ideal scheduler applies the scenario's S");
    check.judged(to, Math.max(0, to.t - from.t));
  }

  @Override
  public int guess(int channel) {
    return signs[channel];
  }

  @Override
  public int held(int channel) {
    return held[channel];
  }
}
