package signcomp.experiment;

import java.util.List;
import java.util.stream.Stream;
import signcomp.evidence.Verdict;
import signcomp.io.Json;

/** The sentences of Section 4 that runs can bear out or not, each named after its example. */
public enum PaperStatement {
  ROLL_THREE_SWITCHES,
  ROLL_IDENTIFIER_SWITCHES,
  ROLL_LOWER_MISE,
  ROLL_LOWER_EFFORT,
  ROLL_FINAL_ACCURACY,
  SERVO_THREE_SWITCHES,
  SERVO_EARLIER,
  SERVO_LOWER_MISE,
  SERVO_LOWER_EFFORT,
  SERVO_LARGER_PEAK,
  SERVO_FINAL_ACCURACY,
  RESERVOIR_SIGNS_FOLLOW,
  RESERVOIR_ERROR_RECOVERS,
  RESERVOIR_FLUXES_SETTLE;

  public static List<PaperStatement> about(Example example) {
    return Stream.of(values()).filter(each -> each.name().startsWith(example.name())).toList();
  }

  /** Its id in the ledger, such as section-4/roll/lower-mise. */
  public String id() {
    return "section-4/" + Json.word(this).replaceFirst("-", "/");
  }

  /** Undecided if a run stopped early. */
  public Verdict verdict(ExampleRuns runs) {
    if (runs.stopped().isPresent()) {
      return Verdict.UNDECIDED;
    }
    return holds(runs) ? Verdict.REPRODUCED : Verdict.DIFFERS;
  }

  private boolean holds(ExampleRuns runs) {
    MethodRun ours = runs.proposed();
    return switch (this) {
      case ROLL_THREE_SWITCHES -> ours.follows() && ours.switches().size() == 3;
      case ROLL_IDENTIFIER_SWITCHES ->
          runs.rival().switches().size() > runs.rival().neededSwitches();
      case ROLL_LOWER_MISE, SERVO_LOWER_MISE ->
          ours.metrics().mise() < runs.rival().metrics().mise();
      case ROLL_LOWER_EFFORT, SERVO_LOWER_EFFORT ->
          ours.metrics().rmsU() < runs.rival().metrics().rmsU();
      case ROLL_FINAL_ACCURACY -> {
        double ideal = RollModel.finalAngle(runs.run(SignMethod.BASELINE));
        yield Math.abs(RollModel.finalAngle(ours) - ideal)
            < Math.abs(RollModel.finalAngle(runs.rival()) - ideal);
      }
      case SERVO_THREE_SWITCHES ->
          Stream.of(ours, runs.rival())
              .allMatch(run -> run.switches().size() == 3 && ServoModel.settled(run).isPresent());
      case SERVO_EARLIER ->
          ServoModel.settled(ours).orElse(Double.MAX_VALUE)
              < ServoModel.settled(runs.rival()).orElse(Double.MAX_VALUE);
      case SERVO_LARGER_PEAK -> ours.metrics().maxSigma() > runs.rival().metrics().maxSigma();
      case SERVO_FINAL_ACCURACY ->
          Math.abs(ours.finalError() - runs.rival().finalError())
              <= TableCell.TOLERANCE * runs.rival().finalError();
      case RESERVOIR_SIGNS_FOLLOW -> ours.follows();
      case RESERVOIR_ERROR_RECOVERS ->
          ours.excursions(ours::error).stream().allMatch(MethodRun.Excursion::recovers);
      case RESERVOIR_FLUXES_SETTLE ->
          ours.excursions(MethodRun::effort).stream().allMatch(MethodRun.Excursion::recovers);
    };
  }
}
