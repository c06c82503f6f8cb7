package signcomp.report.text.design;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apfloat.Apfloat;
import signcomp.design.Certification;
import signcomp.design.bounds.Bounds;
import signcomp.design.bounds.Consequences;
import signcomp.design.bounds.Consequences.Advice;
import signcomp.design.bounds.Consequences.Offer;
import signcomp.design.bounds.Consequences.Promise;
import signcomp.design.bounds.SignSweep;
import signcomp.design.bounds.SignSweep.Outcome;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.design.search.GainBracket;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.Interval;
import signcomp.number.Lists;
import signcomp.scenario.SchedulerSettings;
import signcomp.simulation.model.Model;

/** The JSON fields of a design check, as specs/certify.md and specs/bounds.md list them. */
public record DesignJson(Certification result) {
  /** The significant digits of the lower end of the bracket on c_M. */
  static final int DIGITS = 12;

  /** Adds them to a ledger's object. */
  public Json into(Json ledger) {
    Hypotheses.Result found = result.found();
    Consequences follows = result.follows();
    Optional<Advice> advice = follows.advice();
    Json lyapunov = Json.object().put("V", DesignWords.v(found)).put("W", DesignWords.w(found));
    lyapunov
        .put("V_stated", found.scenario().statesV())
        .put("W_stated", found.scenario().statesW());
    Json region = Json.object().put("box", DesignWords.sides(found.region()));
    region.put("level", found.region().level().map(level -> DesignWords.text(level.height())));
    return ledger
        .put("scenario", found.model().name())
        .put("status", result.status())
        .put("lyapunov", lyapunov)
        .put("c_M", gain(found.gain()))
        .put("bounds", follows.bounds().map(this::own))
        .put("bounds_note", new BoundsSummary(result).note())
        .put("quiet", follows.own().map(Promise::quiet))
        .put("setting", advice.map(given -> keys(given.setting().scheduler())))
        .put(
            "recommended", advice.flatMap(Advice::recommended).map(best -> best.scheduler().kind()))
        .put(
            "schedulers",
            Lists.map(advice.map(Advice::offers).orElse(List.of()), DesignJson::offer))
        .put("tunings", advice.stream().map(this::scalar).toList())
        .put("locked_channels", result.locked())
        .put("runs", Lists.map(result.sweep().outcomes(), this::run))
        .put("region", region)
        .put("coverage", result.coverage().kind())
        .put("next_steps", new Remedies(result).all())
        .put("out_of_time", result.outOfTime());
  }

  private static Json gain(GainBracket gain) {
    boolean settled = gain.upper().isPresent() || gain.none().isPresent();
    return Json.object()
        .put("lower", gain.lower().map(bound -> Decimals.down(bound.value(), DIGITS)))
        .put("upper", gain.upper().map(bound -> Decimals.up(bound.value(), DIGITS + 4)))
        .put("attained_at", gain.lower().map(bound -> DesignWords.texts(bound.point())))
        .put("upper_on_box_only", gain.upper().map(bound -> bound.proof().isLocal()))
        .put("exists", settled ? gain.upper().isPresent() : null)
        .put("remark_1", gain.remark1());
  }

  private Json own(Bounds bounds) {
    Apfloat start = result.follows().start();
    return signals(bounds(bounds), Maps.transformValues(result.follows().sizes(), Bounds::text))
        .put("start_V", Bounds.text(start))
        .put("may_overflow", bounds.digits(start).isPresent())
        .put("digits", bounds.digits(start))
        .put("reset_growth", bounds.capGrowth().map(Bounds::text));
  }

  private Json scalar(Advice advice) {
    return Json.object()
        .put("r", advice.tuning().r())
        .put("lambda0", advice.tuning().lambda0())
        .put("meets_eq_30", advice.tuning().meets30())
        .put("on_box_only", result.follows().local())
        .put("bounds", advice.offers().get(0).promise().ifInside().map(DesignJson::bounds));
  }

  private static Json offer(Offer offer) {
    Json simulated =
        Json.object()
            .put("completed", offer.sweep().completed())
            .put("max_switches", offer.sweep().worst(Outcome::switches).map(Double::longValue))
            .put("max_V", offer.sweep().worst(Outcome::peak))
            .put("max_sigma", offer.sweep().worst(Outcome::swing));
    return keys(offer.promise().scheduler())
        .put("quiet", offer.promise().quiet())
        .put("bounds", offer.promise().bounds().map(DesignJson::bounds))
        .put("simulated", simulated);
  }

  private static Json keys(SchedulerSettings scheduler) {
    Map<String, String> numbers = DesignWords.numbers(scheduler);
    Json json = Json.object().put("kind", scheduler.kind());
    numbers.forEach(json::put);
    return json.put("c_M", numbers.get("c_M"));
  }

  private static Json bounds(Bounds bounds) {
    return Json.object()
        .put("first_trapping_cell", bounds.firstTrappingCell())
        .put("max_switches", bounds.switches())
        .put("max_V", bounds.peak().map(Bounds::text));
  }

  private Json run(Outcome run) {
    Json json = Json.object().put("S", run.s().values()).put("status", run.status());
    json.put("end", run.end()).put("switches", run.switches()).put("max_V", run.peak());
    return signals(json, Maps.transformValues(run.ranges(), Interval::magnitude))
        .put("signs_correct", run.correct())
        .put("within_bounds", result.isWithin(run));
  }

  /** Adds the sizes of the states and of the commands, each in the model's order. */
  private Json signals(Json json, Map<String, ?> sizes) {
    Function<List<String>, Map<String, ?>> among =
        names -> Maps.toMap(names.stream().filter(sizes::containsKey).toList(), sizes::get);
    Model model = result.found().model();
    json.put("max_state", among.apply(model.stateNames()));
    return json.put("max_input", among.apply(SignSweep.commands(model)));
  }
}
