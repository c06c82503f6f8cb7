package signcomp.oracle.log.check;

import signcomp.oracle.log.check.LogRemark.Topic;
import signcomp.oracle.log.track.LogStep;
import signcomp.oracle.log.track.ReplayPremises;
import signcomp.oracle.log.track.SignHistory;
import signcomp.scenario.Scenario;

/** Checks the baseline that knows the signs: N = S. */
final class IdealCheck extends ScheduleCheck {
  private final SignHistory plant = SignHistory.of(recording.model);

  IdealCheck(ReplayPremises premises) {
    super("N = S", premises);
    if (recording.scenario.omits(Scenario.Part.SIGNS)) {
      prevent(Topic.SCENARIO_HAS_NO_SIGNS.with());
    }
  }

  @Override
  void follow(LogStep step, int[] shown) {
    if (!step.restarts || step.to.t() == 0) {
      int[] held = plant.held(step.from.t() - step.from.jitter(), step.to.t() + step.to.jitter());
      failSigns(step.to, equation, held, shown, Topic.SIGN_OF_PLANT.with());
      judged(step.to, step.dt);
    }
  }
}
