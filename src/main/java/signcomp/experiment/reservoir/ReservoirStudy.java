package signcomp.experiment.reservoir;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.MethodRun;
import signcomp.experiment.Settings;
import signcomp.experiment.SignMethod;
import signcomp.io.Progress;
import signcomp.simulation.loop.Run.Sample;

/**
 * The reservoir's default run, its accuracy, and other choices of what the paper leaves out.
 *
 * @param runs the default run with its samples, on which the statements are judged
 */
public record ReservoirStudy(
    ExampleRuns runs,
    ReservoirLoop.Result standard,
    Sweep steps,
    Sweep grids,
    Sweep functions,
    Sweep flips) {

  /** The default resolution must be this close to the finest. */
  public static final double ACCURACY = 1e-3;

  /** The largest imbalance of fluid that counts as conservation. */
  public static final double BALANCE = 1e-9;

  /** A run for each value of one parameter. If it is a resolution, the finest comes last. */
  public record Sweep(
      Settings around, String parameter, List<String> values, List<MethodRun> runs) {
    /** {@code standard} is the run of the settings as they are, which need not be made again. */
    static Sweep of(Settings around, MethodRun standard, String parameter, String... values) {
      Function<String, MethodRun> run =
          value ->
              around.is(parameter, value)
                  ? standard
                  : around.with(parameter, value).run(SignMethod.PROPOSED);
      return new Sweep(
          around, parameter, List.of(values), Stream.of(values).parallel().map(run).toList());
    }

    public boolean allFollow() {
      return runs.stream().allMatch(MethodRun::follows);
    }

    /** The relative difference of a run's peak from the finest run's. */
    public double error(int i) {
      return Math.abs(runs.get(i).metrics().maxSigma() / peak(0) - 1);
    }

    public double errorAtDefault() {
      return error(values.indexOf(around.word(parameter)));
    }

    /** The observed order, from the last three peaks of a resolution that halves. */
    public double order() {
      return StrictMath.log(Math.abs((peak(2) - peak(1)) / (peak(1) - peak(0))))
          / StrictMath.log(2);
    }

    /** Whether each run is closer to the finest than the one before, and the default is close. */
    public boolean converges() {
      return runs.stream().allMatch(MethodRun::completed)
          && IntStream.range(1, runs.size() - 1).allMatch(i -> error(i) < error(i - 1))
          && errorAtDefault() <= ACCURACY;
    }

    private double peak(int beforeLast) {
      return runs.get(runs.size() - 1 - beforeLast).metrics().maxSigma();
    }
  }

  public static ReservoirStudy run() {
    Settings s = Example.RESERVOIR.defaults();
    List<Sample<Double>> samples = new ArrayList<>();
    ReservoirLoop.Result standard =
        ReservoirLoop.run(s, SignMethod.PROPOSED, Progress.NONE, samples::add);
    return new ReservoirStudy(
        new ExampleRuns(s, Map.of(SignMethod.PROPOSED, standard.run().with(samples))),
        standard,
        Sweep.of(s, standard.run(), "step", "16", "8", "4", "2", "1"),
        Sweep.of(s, standard.run(), "cells", "8", "12", "16", "24", "32"),
        Sweep.of(s, standard.run(), "lyapunov", "energy", "cubic", "cubic-centred"),
        Sweep.of(s, standard.run(), "flips", "second"));
  }
}
