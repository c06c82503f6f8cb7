package signcomp.experiment;

import java.util.List;
import java.util.stream.IntStream;
import signcomp.evidence.Evidence;
import signcomp.evidence.Figure;
import signcomp.evidence.Figure.Series;
import signcomp.evidence.Figure.Style;
import signcomp.io.Decimals;
import signcomp.io.Progress;

/**
 * The reservoir run on a ladder of ever finer steps or grids, each compared with the finest.
 *
 * @param parameter the setting that is refined
 * @param values its values, coarsest first; the default is among them
 */
record Convergence(String parameter, List<String> values, List<ReservoirLoop.Result> runs) {
  /** The default resolution must be this close to the finest. */
  private static final double ACCURACY = 1e-3;

  static Convergence of(Settings settings, String parameter, List<String> values) {
    return new Convergence(
        parameter,
        values,
        values.parallelStream()
            .map(
                value ->
                    ReservoirLoop.run(
                        settings.with(parameter, value), Method.PROPOSED, Progress.NONE))
            .toList());
  }

  /** The relative difference of a rung's peak from the finest rung's. */
  double error(int rung) {
    return Math.abs(peak(rung) / peak(runs.size() - 1) - 1);
  }

  /** From the last three peaks, for a ladder that halves. */
  double order() {
    int last = runs.size() - 1;
    return StrictMath.log(
            Math.abs((peak(last - 2) - peak(last - 1)) / (peak(last - 1) - peak(last))))
        / StrictMath.log(2);
  }

  /** Supports convergence if each rung is closer than the last, and the default is close. */
  Evidence evidence(String step, Settings settings) {
    boolean shrinks =
        runs.stream().allMatch(run -> run.trial().completed())
            && IntStream.range(1, runs.size() - 1).allMatch(rung -> error(rung) < error(rung - 1));
    double atDefault = error(values.indexOf(settings.word(parameter)));
    List<String> errors = Each.index(runs.size() - 1, rung -> Decimals.rounded(error(rung), 2));
    return OurClaims.simulated(
            step,
            shrinks && atDefault <= ACCURACY,
            "With "
                + parameter
                + " = "
                + Words.list(values.subList(0, errors.size()))
                + ", the peak of |σ| differs from that at "
                + values.get(errors.size())
                + " by a relative "
                + Words.list(errors)
                + ".")
        .with("error_at_default", Decimals.full(atDefault))
        .with("required", Decimals.full(ACCURACY));
  }

  Figure figure(String id, String title, Figure.Axis x) {
    List<Integer> rungs =
        IntStream.range(0, runs.size() - 1).filter(rung -> error(rung) > 0).boxed().toList();
    List<Double> xs = Each.map(rungs, rung -> Double.parseDouble(values.get(rung)));
    List<Double> errors = Each.map(rungs, this::error);
    return new Figure.Plot(
        id,
        title,
        "The peak of |σ| against that of the finest run, "
            + parameter
            + " = "
            + values.get(values.size() - 1)
            + ".",
        x,
        Curves.log("Relative difference", ""),
        List.of(new Series("Peak of |σ|", Style.POINTS, xs, errors)));
  }

  private double peak(int rung) {
    return runs.get(rung).trial().maxSigma();
  }
}
