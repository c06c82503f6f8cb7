package signcomp.report.text.design;

import com.google.common.base.Joiner;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.Certification;
import signcomp.design.bounds.Consequences;
import signcomp.design.bounds.SignSweep;
import signcomp.design.claims.Design;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.expression.Expr;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;
import signcomp.scenario.Scenario;
import signcomp.scenario.SchedulerSettings;
import signcomp.simulation.model.Model;

/** What each part of a design's report works from, and the phrases that they share. */
abstract class DesignText {
  /** The significant digits of a lower bound on c_M in the JSON. */
  static final int DIGITS = 12;

  final Certification result;
  final Hypotheses.Result found;
  final Consequences follows;
  final SignSweep sweep;
  final Scenario scenario;
  final Model model;

  DesignText(Certification result) {
    this.result = result;
    this.found = result.found();
    this.follows = result.follows();
    this.sweep = result.sweep();
    this.scenario = found.scenario();
    this.model = found.model();
  }

  static String when(boolean condition, String words) {
    return condition ? words : "";
  }

  /** The parts that have any words. */
  static List<String> said(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).toList();
  }

  /** Such as "x = 1, y = 2", with {@code between} as " = ". */
  static String joined(Map<String, ?> values, String between) {
    return Joiner.on(", ").withKeyValueSeparator(between).join(values);
  }

  /** Exactly: a decimal, or a fraction if its decimal never ends. */
  static String text(BigFraction x) {
    String decimal = Decimals.full(x);
    return Rationals.parse(decimal).equals(x) ? decimal : RationalArithmetic.INSTANCE.format(x);
  }

  /** A rational constant exactly, and anything else as it stands. */
  static String text(Expr x) {
    return x.isConstant() ? text(x.value()) : x.toString();
  }

  static Map<String, String> texts(ExactPoint point) {
    return Maps.transformValues(point.values(), DesignText::text);
  }

  static String point(ExactPoint point) {
    return point.names().isEmpty() ? "every point" : joined(texts(point), " = ");
  }

  /** Both ends of each side of the box. */
  static Map<String, List<String>> sides(Region region) {
    return Maps.transformValues(region.box(), side -> List.of(text(side.low()), text(side.high())));
  }

  /** Such as "the box x in [-1, 1], y in [0, pi]". */
  static String region(Region region) {
    String box = joined(sides(region), " in ");
    Optional<String> level = region.level().map(set -> "the level set V ≤ " + text(set.height()));
    return box.isEmpty()
        ? level.orElse("all states")
        : level.map(set -> set + ", with ").orElse("the box ") + box;
  }

  /** Where a ruling holds, and what it leaves out. */
  static String reach(Ruling ruling) {
    String hole = ", leaving out the points whose states σ and ν are all smaller than ";
    return region(ruling.region()) + when(ruling.hole() > 0, hole + Decimals.full(ruling.hole()));
  }

  /** The numbers that a tuning chooses, by key. */
  static Map<String, String> numbers(SchedulerSettings scheduler) {
    List<String> keys = scheduler.needed().stream().filter(key -> !key.equals("gamma")).toList();
    Map<String, Expr> numbers = Maps.toMap(keys, scheduler::get);
    return Maps.transformValues(
        numbers, x -> x.isConstant() ? Decimals.rounded(x.value(), 12) : text(x));
  }

  /** The worst simulated value, in brackets. */
  static String beside(SignSweep runs, ToDoubleFunction<SignSweep.Outcome> value) {
    return runs.worst(value).map(worst -> " (" + simulated(worst) + ")").orElse("");
  }

  /** A count in full, and anything else in a few digits. */
  static String simulated(double value) {
    return Decimals.rounded(value, value == Math.rint(value) && value < 1e6 ? 6 : 3);
  }

  /** Such as "stopped at t = 2 (work limit)". */
  static String stopped(SignSweep.Outcome run) {
    String why = Json.word(run.status()).replace('-', ' ');
    return "stopped at t = " + Decimals.brief(run.end()) + " (" + why + ")";
  }

  final boolean isUncertain() {
    return !model.plant().deltaBar().is(0);
  }

  final Optional<String> v() {
    return found.design().map(design -> formula(design.v(), scenario.statesV()));
  }

  final Optional<String> w() {
    return found.design().flatMap(Design::w).map(w -> formula(w, scenario.statesW()));
  }

  /** In scenario syntax. One of ours is given in full, and multiplied out if it is quadratic. */
  private String formula(Expr f, boolean stated) {
    List<String> x = Design.states(model);
    Optional<Matrix<Expr>> form = stated ? Optional.empty() : Forms.quadratic(f, x);
    if (form.isEmpty() || !Forms.isRational(form.get())) {
      return stated ? f.toString() : f.inFull();
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < x.size(); i++) {
      for (int j = i; j < x.size(); j++) {
        BigFraction c = form.get().get(i, j).value().multiply(i == j ? 1 : 2);
        String sign = c.signum() < 0 ? " - " : when(!text.isEmpty(), " + ");
        String factor = when(!c.abs().equals(BigFraction.ONE), text(c.abs()) + "*");
        text.append(
            when(c.signum() != 0, sign + factor + x.get(i) + (i == j ? "^2" : "*" + x.get(j))));
      }
    }
    return text.isEmpty() ? "0" : text.toString().strip();
  }
}
