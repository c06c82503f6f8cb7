package signcomp.design.kernel;

import java.util.Optional;
import signcomp.evidence.Evidence.Method;
import signcomp.evidence.Verdict;

/** Checks one certificate for one statement. The rules of this package conclude through it. */
public record Kernel(Statement statement, Region region, Certificate certificate) {
  /** The only kind of ruling. No other package can make one. */
  record Issued(
      Statement statement,
      Verdict verdict,
      Region region,
      double hole,
      Optional<Certificate> certificate,
      Method method,
      Ruling.Obstacle obstacle)
      implements Ruling {}

  /** Undecided if the certificate does not fit the statement, fails a check, or is malformed. */
  public static Ruling check(Statement statement, Region region, Certificate certificate) {
    Kernel k = new Kernel(statement, region, certificate);
    try {
      if (statement instanceof DesignGoal goal) {
        return InequalityRules.check(k, goal);
      } else if (statement instanceof Statement.Shell shell) {
        return new SubdivisionRules(k, shell.goal()).shell(shell);
      } else if (statement instanceof Statement.ZeroAtOrigin zero) {
        return FunctionRules.zero(k, zero.f(), zero.states());
      } else if (statement instanceof Statement.Continuous continuous) {
        return FunctionRules.continuous(k, continuous.f(), continuous.states());
      } else if (statement instanceof Statement.RadiallyUnbounded unbounded) {
        return FunctionRules.unbounded(k, unbounded.v(), unbounded.states());
      } else if (statement instanceof Statement.GainExists gain) {
        return LoopRules.gain(k, gain);
      }
      return LoopRules.unstable(k, (Statement.LyapunovExists) statement);
    } catch (RuntimeException malformed) {
      return k.rejected();
    }
  }

  /** Whether a premise proves that statement on the whole of the region. */
  boolean proves(Ruling premise, Statement needed) {
    return proves(premise, needed, region);
  }

  static boolean proves(Ruling premise, Statement needed, Region where) {
    return premise.about(needed, where).isProved() && premise.hole() == 0;
  }

  Ruling provedIf(boolean checked, Method method) {
    return provedIf(checked, method, 0);
  }

  /** A goal none of whose variables the region limits is proved everywhere. */
  Ruling provedIf(boolean checked, Method method, double hole) {
    boolean free = statement instanceof DesignGoal goal && !region.limits(goal.variables());
    Region where = free ? Region.EVERYWHERE : region;
    return checked ? issue(Verdict.PROVED, where, hole, method) : rejected();
  }

  Ruling refutedIf(boolean checked, Method method) {
    return checked ? issue(Verdict.REFUTED, region, 0, method) : rejected();
  }

  private Ruling rejected() {
    return Ruling.open(statement, Ruling.Obstacle.NO_CERTIFICATE);
  }

  private Ruling issue(Verdict verdict, Region where, double hole, Method method) {
    Ruling.Obstacle unused = Ruling.Obstacle.NO_CERTIFICATE;
    return new Issued(statement, verdict, where, hole, Optional.of(certificate), method, unused);
  }
}
