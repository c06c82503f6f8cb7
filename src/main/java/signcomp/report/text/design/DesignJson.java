package signcomp.report.text.design;

import com.google.common.collect.Maps;
import java.util.Map;
import java.util.Optional;
import signcomp.design.Certification;
import signcomp.design.bounds.Bounds;
import signcomp.design.bounds.Consequences.Offer;
import signcomp.design.bounds.Consequences.Promise;
import signcomp.design.bounds.SignSweep;
import signcomp.design.bounds.SignSweep.Outcome;
import signcomp.design.search.GainBracket;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.Lists;

/** The JSON fields of a design check, as specs/certify.md and specs/bounds.md list them. */
public final class DesignJson extends DesignText {
  public DesignJson(Certification result) {
    super(result);
  }

  /** Adds them to a ledger's object. */
  public Json into(Json ledger) {
    Json lyapunov = Json.object().put("V", v()).put("W", w());
    lyapunov.put("V_stated", scenario.statesV()).put("W_stated", scenario.statesW());
    Optional<String> level = found.region().level().map(set -> text(set.height()));
    return ledger
        .put("scenario", model.name())
        .put("status", result.status())
        .put("lyapunov", lyapunov)
        .put("c_M", gain(found.gain()))
        .put("bounds", follows.bounds().map(this::own))
        .put("bounds_note", new BoundsSummary(result).note())
        .put("quiet", follows.own().map(Promise::quiet))
        .put("setting", follows.setting().map(DesignJson::keys))
        .put("recommended", follows.recommended().map(best -> best.scheduler().kind()))
        .put("schedulers", Lists.map(follows.offers(), DesignJson::offer))
        .put("tunings", follows.offers().stream().limit(1).map(this::scalar).toList())
        .put("locked_channels", result.locked())
        .put("runs", Lists.map(sweep.outcomes(), this::run))
        .put("region", Json.object().put("box", sides(found.region())).put("level", level))
        .put("coverage", result.coverage().kind())
        .put("next_steps", new Remedies(result).all())
        .put("out_of_time", result.outOfTime());
  }

  private Json gain(GainBracket gain) {
    boolean settled = found.cM().isPresent() || found.hasNoGain();
    return Json.object()
        .put("lower", gain.lower().map(bound -> Decimals.down(bound.value(), DIGITS)))
        .put("upper", found.cM().map(cM -> Decimals.up(cM, DIGITS + 4)))
        .put("attained_at", gain.lower().map(bound -> texts(bound.point())))
        .put("upper_on_box_only", gain.upper().map(bound -> bound.proof().isLocal()))
        .put("exists", settled ? found.cM().isPresent() : null)
        .put("remark_1", gain.remark1());
  }

  private Json own(Bounds bounds) {
    return signals(bounds(bounds), Maps.transformValues(follows.sizes(), Bounds::text))
        .put("start_V", Bounds.text(follows.start()))
        .put("may_overflow", bounds.digits(follows.start()).isPresent())
        .put("digits", bounds.digits(follows.start()))
        .put("reset_growth", bounds.capGrowth().map(Bounds::text));
  }

  private Json scalar(Offer offer) {
    return Json.object()
        .put("r", text(offer.promise().scheduler().get("r")))
        .put("lambda0", text(offer.promise().scheduler().get("lambda0")))
        .put("meets_eq_30", offer.meets30())
        .put("on_box_only", found.support().isLocal())
        .put("bounds", offer.promise().ifInside().map(DesignJson::bounds));
  }

  private static Json offer(Offer offer) {
    Json simulated =
        Json.object()
            .put("completed", offer.sweep().completed())
            .put("max_switches", offer.sweep().worst(Outcome::switches).map(Double::longValue))
            .put("max_V", offer.sweep().worst(Outcome::peak))
            .put("max_sigma", offer.sweep().worst(Outcome::swing));
    return keys(offer.promise())
        .put("quiet", offer.promise().quiet())
        .put("bounds", offer.promise().bounds().map(DesignJson::bounds))
        .put("simulated", simulated);
  }

  private static Json keys(Promise promise) {
    Map<String, String> numbers = numbers(promise.scheduler());
    Json json = Json.object().put("kind", promise.scheduler().kind());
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
    return signals(json, Maps.transformValues(run.ranges(), range -> range.magnitude()))
        .put("signs_correct", run.correct())
        .put("within_bounds", follows.admits(run));
  }

  private <T> Json signals(Json json, Map<String, T> sizes) {
    return json.put("max_state", Maps.filterKeys(sizes, model.stateNames()::contains))
        .put("max_input", Maps.filterKeys(sizes, SignSweep.commands(model)::contains));
  }
}
