package signcomp.oracle.log.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import signcomp.expression.Spelling;
import signcomp.io.Decimals;
import signcomp.io.Progress;
import signcomp.number.Interval;
import signcomp.number.Lists;
import signcomp.oracle.log.check.CheckCoverage.Subject;
import signcomp.oracle.log.track.ReplayPremises;
import signcomp.oracle.log.track.ReplayPremises.Variant;
import signcomp.oracle.log.track.RigModel;
import signcomp.oracle.mistake.Diagnosis;
import signcomp.oracle.mistake.Laws;
import signcomp.oracle.mistake.Mistake;

/**
 * Looks for the mistake behind a violation. One is named only if the whole log conforms under it,
 * it fits clearly better than the published law, and no other fits too.
 */
final class MistakeSearch {
  /** The published law must fail even with this many times the leeway that a mistake needs. */
  private static final double CLEARLY = 10;

  /** The same for a plain factor, which claims less. */
  private static final double CLEARLY_OFF = 3;

  /** A smaller error in a rate could be a solver's or a clock's. */
  private static final double LEAST_FACTOR = 0.005;

  /** One switch in the right place may be chance. */
  private static final int CONFIRMING_SWITCHES = 2;

  /** With more inputs, an order of the patterns is too long to write out. */
  private static final int MOST_LISTED = 4;

  /** Whether {@link #find} gave nothing because several mistakes fit. */
  boolean ambiguous;

  private final RigSearch rigs;
  private final Progress progress;
  private final Replay failed;
  private final Subject subject;
  private final int thetas;

  /** The best of {@code rigs} has a violation. */
  MistakeSearch(RigSearch rigs, Progress progress) {
    this.rigs = rigs;
    this.progress = progress;
    failed = rigs.best();
    subject = failed.violations().get(0).check();
    thetas = failed.premises.start().theta0().size();
  }

  Optional<Diagnosis> find() {
    Optional<Diagnosis> found = on(rigs.strict().premises);
    return found.isPresent() || ambiguous ? found : on(rigs.loosest().premises);
  }

  private Optional<Diagnosis> on(ReplayPremises rig) {
    return ownOrder(rig).or(() -> known(rig)).or(() -> otherRate(rig)).or(() -> otherLambda(rig));
  }

  private Optional<Diagnosis> ownOrder(ReplayPremises rig) {
    if (subject != Subject.SCHEDULE || failed.schedule.order.patterns.isEmpty()) {
      return Optional.empty();
    }
    Optional<Replay> own = fit(rig.with(Variant.OWN_ORDER, List.of()));
    boolean lists = own.isPresent() && rig.recording().columns.inputs() <= MOST_LISTED;
    String message =
        "your patterns come in another order than the scenario's, which the paper allows; state yours under [scheduler]"
            + (lists
                ? ": patterns = " + own.get().schedule.order.listed()
                : " with the key patterns");
    return own.map(replay -> new Diagnosis("other-order", message));
  }

  private Optional<Diagnosis> known(ReplayPremises rig) {
    List<Mistake> fitting = new ArrayList<>();
    boolean clear = false;
    boolean inShift = false;
    for (Mistake mistake : Mistake.ofLogs()) {
      Optional<Replay> replay = mayCause(mistake) ? fit(rig, mistake.laws()) : Optional.empty();
      if (replay.isPresent()) {
        fitting.add(mistake);
        clear = fitting.size() == 1 && isClear(mistake, replay.get());
        inShift |=
            mistake.step() == Mistake.Step.TAIL_SHIFT || mistake.step() == Mistake.Step.MARGIN;
      }
    }
    ambiguous =
        fitting.size() > 1
            || (inShift && Laws.OTHER_V.stream().anyMatch(laws -> fit(rig, laws).isPresent()));
    return clear && !ambiguous ? Optional.of(fitting.get(0).diagnosis()) : Optional.empty();
  }

  private boolean mayCause(Mistake mistake) {
    return switch (mistake.step()) {
      case CONTROL -> subject != Subject.CONTROLLER_STATES;
      case ADAPTATION -> subject == Subject.ADAPTATION || subject == Subject.SCHEDULE;
      case TRAPPING -> false;
      default -> subject == Subject.SCHEDULE;
    };
  }

  private boolean isClear(Mistake mistake, Replay replay) {
    // Such a law may fit only because it says less about the samples that the log lacks.
    if (replay.premises.rig() != RigModel.STEP_BY_STEP
        && replay.premises.recording().isNoisy()
        && replay.premises.law().jumpMoreThan(failed.premises.law())) {
      return false;
    }
    if (subject == Subject.ADAPTATION) {
      double leeway =
          Math.max(LEAST_FACTOR, Math.min(0.5, CLEARLY * replay.adaptation.sharpness()));
      List<Interval> factors = Collections.nCopies(thetas, new Interval(1 - leeway, 1 + leeway));
      ReplayPremises lenient = rigs.loosest().premises.with(Variant.OTHER_RATE, factors);
      return new Replay(lenient).run(0, progress).hasFailed();
    }
    // A logged length confirms its cap at every row, and thresholds are seen only at the switches.
    boolean everyRow = thetas == 0 && !failed.violations().get(0).isSign();
    boolean shifts = replay.premises.scheduler().allowance().isPresent();
    return subject == Subject.CONTROL
        || switch (mistake.step()) {
          case PARITY, PATTERNS -> true;
          // A length on its cap hides ψ, and a θ that is not logged shows it only at the switches.
          case ADAPTATION -> thetas > 0 && confirms(replay, CONFIRMING_SWITCHES + 1);
          // A switch that a tail shift has placed says nothing about the thresholds.
          case THRESHOLDS ->
              shifts
                  ? failed.premises.start().isShown() && confirms(replay, 2 * CONFIRMING_SWITCHES)
                  : confirms(replay, CONFIRMING_SWITCHES);
          default -> everyRow || confirms(replay, CONFIRMING_SWITCHES);
        };
  }

  /** A schedule counts no switch after its violation. */
  private boolean confirms(Replay replay, int switches) {
    return replay.schedule.switches - failed.schedule.switches >= switches;
  }

  /** A wrong constant in the rate of θ, whose value the log shows. */
  private Optional<Diagnosis> otherRate(ReplayPremises rig) {
    List<Interval> shown =
        subject == Subject.ADAPTATION ? measure(rig).adaptation.factors() : List.of();
    if (shown.size() < thetas || shown.stream().noneMatch(MistakeSearch::isClearlyOff)) {
      return Optional.empty();
    }
    List<Interval> factors =
        Lists.map(shown, f -> f.contains(1) || f.low() <= 0 || !f.isBounded() ? Interval.of(1) : f);
    String growth =
        "your θ grows about %s times as fast as it should%s"
            .formatted(
                Spelling.list(Lists.map(factors, MistakeSearch::roughly)),
                thetas > 1 ? ", channel by channel" : "");
    if (fit(rig.with(Variant.OTHER_RATE, factors)).isPresent()) {
      String advice = "; look for a wrong γ, time step or constant factor in ψ";
      return Optional.of(new Diagnosis("other-rate", growth + advice));
    }
    String advice = ", and the thresholds are scaled alike; your γ is not the scenario's";
    return fit(rig.with(Variant.OTHER_GAMMA, factors))
        .map(replay -> new Diagnosis("other-gamma", growth + advice));
  }

  /** A wrong constant in the thresholds, whose value the first switch shows. */
  private Optional<Diagnosis> otherLambda(ReplayPremises rig) {
    boolean applies = !ambiguous && subject == Subject.SCHEDULE;
    Interval factor = applies ? measure(rig).schedule.firstSwitch : Interval.ALL;
    if (!isClearlyOff(factor)) {
      return Optional.empty();
    }
    String message =
        "your switches fit thresholds about %s times the scenario's; look for a wrong λ0 or γ in them"
            .formatted(roughly(factor));
    return fit(rig.with(Variant.OTHER_LAMBDA, Collections.nCopies(thetas, factor)))
        .filter(replay -> confirms(replay, CONFIRMING_SWITCHES + 1))
        .map(replay -> new Diagnosis("other-lambda0", message));
  }

  private Replay measure(ReplayPremises rig) {
    return new Replay(rig).run(RigSearch.AFTERMATH, progress);
  }

  private static boolean isClearlyOff(Interval factor) {
    double off = Math.abs((factor.low() + factor.high()) / 2 - 1);
    return factor.low() > 0
        && off > Math.max(LEAST_FACTOR, CLEARLY_OFF * (factor.high() - factor.low()) / 2);
  }

  private static String roughly(Interval factor) {
    double width = factor.high() - factor.low();
    return Decimals.rounded(factor.low() + width / 2, width < 0.002 * factor.high() ? 4 : 3);
  }

  /** The replay, if it has no violation and the check that failed now covers enough. */
  private Optional<Replay> fit(ReplayPremises premises) {
    Replay replay = new Replay(premises).run(0, progress);
    boolean covers =
        replay.coverage.stream()
            .anyMatch(each -> each.check() == subject && each.share() >= EquationCheck.ENOUGH);
    return covers && !replay.hasFailed() ? Optional.of(replay) : Optional.empty();
  }

  private Optional<Replay> fit(ReplayPremises rig, Laws laws) {
    try {
      return fit(rig.with(laws));
    } catch (IllegalArgumentException | ArithmeticException outOfDomain) {
      return Optional.empty();
    }
  }
}
