package signcomp.report.text.design;

import com.google.common.base.Joiner;
import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.bounds.Bounds;
import signcomp.design.bounds.SignSweep;
import signcomp.design.claims.Design;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.design.kernel.Curve;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Valuation;
import signcomp.expression.Expr;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;
import signcomp.scenario.SchedulerSettings;

/** Numbers, points, regions, formulas and settings as text. */
final class DesignWords {
  private DesignWords() {}

  /** Exactly: a decimal, or a fraction if its decimal never ends. */
  static String text(BigFraction value) {
    String decimal = Decimals.full(value);
    return Rationals.parse(decimal).equals(value)
        ? decimal
        : RationalArithmetic.INSTANCE.format(value);
  }

  /** A rational constant exactly, and anything else as it stands. */
  static String text(Expr value) {
    return value.isConstant() ? text(value.value()) : value.toString();
  }

  static Map<String, String> texts(Valuation point) {
    return Maps.transformValues(point.values(), DesignWords::text);
  }

  /** Such as "x = 1, y = 2", with {@code between} as " = ". */
  static String joined(Map<String, ?> values, String between) {
    return Joiner.on(", ").withKeyValueSeparator(between).join(values);
  }

  static String point(Valuation point) {
    return point.names().isEmpty() ? "every point" : joined(texts(point), " = ");
  }

  /** Such as "x = 1, y = 2/s^3". */
  static String curve(Curve curve) {
    StringJoiner parts = new StringJoiner(", ");
    for (String name : curve.base().names()) {
      BigFraction base = curve.base().get(name);
      int k = base.signum() == 0 ? 0 : curve.exponents().getOrDefault(name, 0);
      String factor = (k > 0 ? "*s" : "/s") + (Math.abs(k) > 1 ? "^" + Math.abs(k) : "");
      parts.add(name + " = " + text(base) + (k == 0 ? "" : factor));
    }
    return parts.toString();
  }

  /** Both ends of each side of the box. */
  static Map<String, List<String>> sides(Region region) {
    return Maps.transformValues(region.box(), side -> List.of(text(side.low()), text(side.high())));
  }

  /** Such as "the box x in [-1, 1], y in [0, pi]". */
  static String region(Region region) {
    String box = joined(sides(region), " in ");
    if (region.level().isEmpty()) {
      return box.isEmpty() ? "all states" : "the box " + box;
    }
    String level = "the level set V ≤ " + text(region.level().orElseThrow().height());
    return box.isEmpty() ? level : level + ", with " + box;
  }

  /** Where a ruling holds, and what it leaves out. */
  static String reach(Ruling ruling) {
    String hole = ", leaving out the points whose states σ and ν are all smaller than ";
    return region(ruling.region()) + (ruling.hole() > 0 ? hole + Decimals.full(ruling.hole()) : "");
  }

  /** The numbers that a tuning chooses, by key. */
  static Map<String, String> numbers(SchedulerSettings scheduler) {
    Map<String, String> numbers = new LinkedHashMap<>();
    for (String key : scheduler.needed()) {
      Expr x = scheduler.get(key);
      numbers.put(key, x.isConstant() ? Decimals.rounded(x.value(), 12) : x.toString());
    }
    numbers.remove("gamma");
    return numbers;
  }

  /** The worst simulated value, in brackets. */
  static String beside(SignSweep sweep, ToDoubleFunction<SignSweep.Outcome> value) {
    return sweep.worst(value).map(worst -> " (" + simulated(worst) + ")").orElse("");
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

  static String peak(Bounds bounds) {
    return bounds.peak().map(Bounds::text).orElse("a number too large to compute");
  }

  /** The words if the condition holds, and else none. */
  static String when(boolean condition, String words) {
    return condition ? words : "";
  }

  static Optional<String> v(Hypotheses.Result found) {
    return found.design().map(design -> formula(design.v(), found.scenario().statesV(), design));
  }

  static Optional<String> w(Hypotheses.Result found) {
    return found.design().flatMap(own -> own.w().map(w -> formula(w, own.statesW(), own)));
  }

  /** In scenario syntax. One of ours is given in full, and multiplied out if it is quadratic. */
  private static String formula(Expr f, boolean stated, Design design) {
    List<String> x = design.states();
    Optional<Matrix<Expr>> form = stated ? Optional.empty() : Forms.quadratic(f, x);
    if (form.isEmpty() || !Forms.isRational(form.get())) {
      return stated ? f.toString() : f.inFull();
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < x.size(); i++) {
      for (int j = i; j < x.size(); j++) {
        BigFraction c = form.get().get(i, j).value().multiply(i == j ? 1 : 2);
        if (c.signum() != 0) {
          text.append(c.signum() < 0 ? " - " : when(!text.isEmpty(), " + "));
          text.append(when(!c.abs().equals(BigFraction.ONE), text(c.abs()) + "*"));
          text.append(x.get(i)).append(i == j ? "^2" : "*" + x.get(j));
        }
      }
    }
    return text.isEmpty() ? "0" : text.toString().strip();
  }
}
