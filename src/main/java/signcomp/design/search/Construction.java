package signcomp.design.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.claims.Design;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Statement;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Vector;
import signcomp.scenario.Scenario;
import signcomp.simulation.model.Model;

/**
 * What is proposed for a scenario without a V: a V, perhaps a W, and where to judge them.
 *
 * @param level if present, the region is the part of the box where V is at most this
 */
public record Construction(
    Expr v, Optional<Expr> w, Map<String, Scenario.Range> box, Optional<BigFraction> level) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** Empty if no V is found. */
  public static Optional<Construction> of(Model model, Prover prover, Budget budget) {
    List<String> states = Design.states(model);
    Map<String, Scenario.Range> box = prover.region().box();
    Vector<Expr> rates = LyapunovSearch.nominalRates(model);
    boolean linear = Forms.linear(rates, states).filter(Forms::isConstant).isPresent();
    boolean plain = model.plant().saturation().isEmpty() && Forms.isConstant(model.plant().b0());
    if (linear && plain && Forms.linear(model.loop().q(), states).isPresent()) {
      return Approximations.attempt(() -> new LyapunovSearch(model, budget).propose(0))
          .map(spec -> new Construction(spec.v(), spec.w(), box, Optional.empty()));
    }
    Optional<Construction> local = LevelSetSearch.find(model, prover, budget);
    Statement exists = new Statement.LyapunovExists(model.loop(), states);
    if (local.isPresent() || linear || prover.decide(exists, budget).isRefuted()) {
      return local;
    }
    // A loop whose linearisation is only marginally stable may still have the plainest V.
    Expr v = Forms.variables(states).dot(Forms.variables(states)).over(A.of(2));
    return Optional.of(new Construction(v, Optional.empty(), box, Optional.empty()));
  }
}
