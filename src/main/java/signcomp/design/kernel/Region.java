package signcomp.design.kernel;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Interval;
import signcomp.number.Lists;
import signcomp.paper.Inequality;
import signcomp.scenario.Scenario;
import signcomp.simulation.model.Model;

/**
 * Where a statement is judged: t ≥ 0, each state of the box within its range, the others anywhere,
 * and all within the level set if there is one.
 */
public record Region(Map<String, Scenario.Range> box, Optional<Region.Level> level) {
  public static final Region EVERYWHERE = new Region(Map.of());
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** The points at which v, a function of the states, is at most a positive height. */
  public record Level(Expr v, List<String> states, BigFraction height) {
    public Level {
      states = List.copyOf(states);
      if (height.signum() <= 0 || !states.containsAll(v.variables())) {
        throw new IllegalArgumentException("a level set needs V of the states and a height > 0");
      }
    }

    public Expr excess() {
      return v.minus(A.of(height));
    }
  }

  public Region {
    box = Collections.unmodifiableMap(new LinkedHashMap<>(box));
  }

  public Region(Map<String, Scenario.Range> box) {
    this(box, Optional.empty());
  }

  /** An enclosure of the variable's range. */
  public Interval range(String name) {
    Scenario.Range range = box.get(name);
    if (range == null) {
      return name.equals(Model.TIME) ? new Interval(0, Double.POSITIVE_INFINITY) : Interval.ALL;
    }
    return new Interval(Exact.enclose(range.low()).low(), Exact.enclose(range.high()).high());
  }

  public Map<String, Interval> ranges(Collection<String> names) {
    return names.stream().collect(Collectors.toMap(name -> name, this::range));
  }

  /** The range of f; all numbers unless it is known to be defined throughout. */
  Interval enclose(Expr f) {
    return Enclosure.over(f, ranges(f.variables())).orElse(Interval.ALL);
  }

  public boolean bounds(Collection<String> names) {
    return names.stream().allMatch(name -> range(name).isBounded());
  }

  public boolean limits(Collection<String> names) {
    return level.isPresent() || names.stream().anyMatch(box::containsKey);
  }

  /** What membership asks of the given variables, and of those of the level set. */
  public List<Inequality<Expr>> constraints(Collection<String> names) {
    List<Inequality<Expr>> all = new ArrayList<>();
    level.ifPresent(set -> all.add(Inequality.atMost("level", A, set.excess(), A.zero())));
    for (String name : names) {
      Scenario.Range range = box.get(name);
      if (range != null) {
        all.add(Inequality.atMost("box", A, range.low(), Expr.variable(name)));
        all.add(Inequality.atMost("box", A, Expr.variable(name), range.high()));
      } else if (name.equals(Model.TIME)) {
        all.add(Inequality.atMost("time", A, A.zero(), Expr.variable(name)));
      }
    }
    return all;
  }

  /** Whether the point is known to be a member; a state of the level set that it lacks is 0. */
  public boolean contains(ExactPoint point) {
    List<String> names = Lists.concat(point.names(), level.map(Level::states).orElse(List.of()));
    ExactPoint full = ExactPoint.of(names, point::get);
    return constraints(names).stream()
        .allMatch(side -> DesignGoal.of(side, List.of()).at(full).holds());
  }

  /** Whether it is a member other than the one at which the whole of a centre is 0. */
  boolean containsOff(List<String> centre, ExactPoint point) {
    return (centre.isEmpty() || centre.stream().anyMatch(name -> point.get(name).signum() != 0))
        && contains(ExactPoint.of(Lists.concat(centre, point.names()), point::get));
  }
}
