package signcomp.design.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.Goal;
import signcomp.design.kernel.Kernel;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Statement;
import signcomp.design.kernel.Valuation;
import signcomp.expression.Expr;

/**
 * Looks for a certificate, and returns what the kernel makes of it.
 *
 * @param model a function whose shape suggests the weights of a dilation; V serves well
 */
public record Prover(Region region, Expr model, long seed) {
  public Prover on(Region other) {
    return new Prover(other, model, seed);
  }

  /** A proof for all states if there is one, and else a ruling on the region. */
  public Ruling decide(Statement statement, Budget budget) {
    Optional<Ruling> found = Optional.empty();
    if (statement instanceof Goal goal) {
      found = withoutLimits(goal, budget).or(() -> new GoalSearch(this, goal).run(budget));
    } else if (statement instanceof Statement.All all) {
      List<Ruling> parts = new ArrayList<>();
      for (Statement part : all.parts()) {
        Budget share = budget.share(parts.size() + 1 < all.parts().size() ? 0.6 : 1);
        parts.add(parts.stream().anyMatch(Ruling::isRefuted) ? open(part) : decide(part, share));
      }
      found = Optional.of(Ruling.all(parts));
    } else if (statement instanceof Statement.ZeroAtOrigin zero) {
      found = conclude(zero, new Certificate.Witness(Valuation.origin(zero.states())));
    } else if (statement instanceof Statement.Continuous continuous) {
      found = new FunctionSearch(this).continuous(continuous, budget);
    } else if (statement instanceof Statement.RadiallyUnbounded unbounded) {
      found = new FunctionSearch(this).unbounded(unbounded, budget);
    } else if (statement instanceof Statement.LyapunovExists exists) {
      found = first(exists, new Instability(exists).certificates());
    }
    return found.orElseGet(() -> open(statement));
  }

  static Ruling open(Statement statement) {
    return Ruling.open(statement, Ruling.Obstacle.NO_CERTIFICATE);
  }

  /** What a certificate settles on the region. */
  Optional<Ruling> check(Statement statement, Certificate certificate) {
    Ruling ruling = Kernel.check(statement, region, certificate);
    return ruling.isProved() || ruling.isRefuted() ? Optional.of(ruling) : Optional.empty();
  }

  /** What a certificate that is cheap to check settles: everywhere, or else on the region. */
  Optional<Ruling> conclude(Statement statement, Certificate certificate) {
    Optional<Ruling> global = on(Region.EVERYWHERE).check(statement, certificate);
    boolean isFinal =
        region.equals(Region.EVERYWHERE) || global.filter(Ruling::isProved).isPresent();
    return isFinal ? global : check(statement, certificate);
  }

  /** The same for the first certificate that settles anything. */
  Optional<Ruling> first(Statement statement, Stream<? extends Certificate> certificates) {
    return certificates.flatMap(c -> conclude(statement, c).stream()).findFirst();
  }

  /** A brief try for all states. A refutation counts only if it lies in the region. */
  private Optional<Ruling> withoutLimits(Goal goal, Budget budget) {
    if (!region.limits(goal.variables())) {
      return Optional.empty();
    }
    GoalSearch search = new GoalSearch(on(Region.EVERYWHERE), goal);
    Budget brief = budget.share(0.2).atMost(GoalSearch.FIRST_TRY);
    Optional<Ruling> found = region.level().isPresent() ? search.atSight(brief) : search.run(brief);
    return found
        .filter(Ruling::isProved)
        .or(() -> found.flatMap(Ruling::certificate).flatMap(c -> check(goal, c)));
  }
}
