package signcomp.design.takeaway;

import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import signcomp.extension.CappedScheduler;
import signcomp.extension.GrowthBounds;
import signcomp.number.RationalArithmetic;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;
import signcomp.scenario.SchedulerSettings;

/**
 * A scheduler's part of the last theorem, as Coq text, with the bounds that Coq will check again.
 *
 * @param variables what the theorem holds for, beside Δ and the solution
 * @param law the hypothesis that the scheduler runs, with its tuning
 * @param cell the scheduler's cell, as a function of time
 * @param proof the steps from that hypothesis on
 */
record SchedulerTheorem(
    String variables, String law, String cell, String proof, long switches, BigFraction peak) {
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;

  /** Coq writes out r^k, so it must stay short. */
  private static final int LAST_CELL = 1000;

  /** The arguments that every lemma of Recovery.v starts with. */
  private static final String CHECKED = "floor weights V_start checked moves";

  /** Empty if the scheduler has no such theorem, or its hypotheses fail with this c_M. */
  static Optional<SchedulerTheorem> of(SchedulerSettings keys, BigFraction cM, BigFraction vStart) {
    return keys.kind() == SchedulerSettings.Kind.SCALAR
        ? scalar(keys, cM, vStart)
        : keys.spec().capped(Q).map(scheduler -> capped(keys, scheduler, vStart));
  }

  private static Optional<SchedulerTheorem> scalar(
      SchedulerSettings keys, BigFraction cM, BigFraction vStart) {
    Thresholds<BigFraction> cells = keys.spec().thresholds(Q).get(0);
    BigFraction theta0 = RationalLoop.rational(keys.get("theta0"));
    GrowthBounds<BigFraction> bounds = new GrowthBounds<>(new Theorem2<>(cells, cM));
    if (!bounds.longEnough(LAST_CELL, vStart).holds() || Q.isLess(cells.at(LAST_CELL), theta0)) {
      return Optional.empty();
    }
    long first = cells.cell(theta0);
    long last = bounds.lastCell(first, vStart, keys.patterns()).longValueExact();
    BigFraction peak = bounds.entryBound(last, vStart);
    String lemma =
        "scalar_recovery %s %s %s".formatted(CHECKED, first, bounds.firstTrappingCell(vStart));
    if (theta0.signum() == 0 && bounds.freshStart(vStart).holds()) {
      last = keys.patterns().count().longValueExact() - 1;
      peak = bounds.freshBound(last, vStart);
      lemma = "fresh_recovery " + CHECKED;
    }
    String law =
        "scalar_law (closed_loop plant Delta) y s ->\n  gamma s = %s /\\ lambda0 s = %s /\\ r s = %s /\\ theta s 0 = %s"
            .formatted(
                real(keys, "gamma"), real(keys, "lambda0"), real(keys, "r"), real(keys, "theta0"));
    String proof =
        "intros law (Eg & El & Er & Et).\n  apply (%s s law); [exactly|..];\n    unfold Theta; rewrite ?Eg, ?El, ?Er, ?Et; arithmetic."
            .formatted(lemma);
    return Optional.of(new SchedulerTheorem("s", law, "(cell s)", proof, last - first, peak));
  }

  private static SchedulerTheorem capped(
      SchedulerSettings keys, CappedScheduler<BigFraction> scheduler, BigFraction vStart) {
    String name = keys.kind().word();
    String numbers =
        (keys.has("hysteresis") ? real(keys, "hysteresis") + " " : "") + real(keys, "epsilon");
    return new SchedulerTheorem(
        "patterns J cell",
        "%s_law (closed_loop plant Delta) y %s patterns J cell".formatted(name, numbers),
        "cell",
        "intros law.\n  apply (%s_recovery %s law); [exactly|arithmetic].".formatted(name, CHECKED),
        scheduler.maxSwitches().longValueExact(),
        scheduler.peakBound(vStart));
  }

  private static String real(SchedulerSettings keys, String key) {
    return RationalLoop.text(RationalLoop.rational(keys.get(key)), " / ");
  }
}
