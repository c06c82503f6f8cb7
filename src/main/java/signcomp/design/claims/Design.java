package signcomp.design.claims;

import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Statement;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.io.Decimals;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Rationals;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Inequality;
import signcomp.paper.Lyapunov;
import signcomp.simulation.model.Model;

/**
 * A scenario's loop as expressions to reason about.
 *
 * @param model with the V and W in use, whether stated or constructed
 * @param loop with Δ = 0, since {@link #worstRate} covers every Δ
 */
public record Design(Model model, ClosedLoop<Expr> loop, boolean statesW) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  public static Design of(Model model) {
    ClosedLoop<Expr> traced = withPlainCommands(model.loop(), states(model));
    int n = model.plant().states().size();
    Expr v = model.lyapunov().v();
    List<Expr> slopes = Lists.map(gradient(v, states(model)), Design::undefinedAtKinks);
    Vector<Expr> inSigma = new Vector<>(A, slopes.subList(0, n));
    Vector<Expr> inNu = new Vector<>(A, slopes.subList(n, slopes.size()));
    ClosedLoop<Expr> loop =
        traced.withDelta(Matrix.zero(A, n, n)).withLyapunov(new Lyapunov<>(v, inSigma, inNu));
    return new Design(model, loop, model.lyapunov().w().isPresent());
  }

  /** The model's design with another V, and no W yet. */
  public static Design of(Model model, Expr v) {
    return of(
        model.withLyapunov(new Model.LyapunovSpec(v, Optional.empty(), model.lyapunov().cM())));
  }

  /**
   * With a square B0 that varies, B0⁺·f1 is a quotient too long to reason about. Where B0 has full
   * rank it is the one q with B0·q = f1, so a linear q that meets this exactly may stand for it.
   */
  private static ClosedLoop<Expr> withPlainCommands(ClosedLoop<Expr> loop, List<String> x) {
    Matrix<Expr> b0 = loop.inputMap().b0();
    boolean square = b0.rowCount() == b0.columnCount();
    if (!loop.inputMap().hasInverse() || !square || Forms.isConstant(b0)) {
      return loop;
    }
    try {
      Vector<Expr> q = loop.q().map(A, f -> firstOrder(f, x));
      List<Expr> gaps = b0.times(q).subtract(loop.f1()).entries();
      return gaps.stream().allMatch(gap -> NormalForm.simplified(gap).is(0))
          ? ClosedLoop.commanded(loop.plant(), loop.deltaBar(), q, loop.f2(), loop.lyapunov())
          : loop;
    } catch (ArithmeticException noSlope) {
      return loop;
    }
  }

  /** A guess at the part of f that is linear in x. */
  public static Expr firstOrder(Expr f, List<String> x) {
    Vector<Expr> slopes = Derivatives.gradient(f, x).map(A, Design::atOrigin);
    BigFraction noise = slopes.map(A, A::abs).sum().value().multiply(Rationals.parse("1e-13"));
    return slopes
        .map(A, c -> c.value().abs().compareTo(noise) < 0 ? A.zero() : c)
        .dot(Forms.variables(x));
  }

  /** A guess at f with every variable at 0, to twelve digits. */
  public static Expr atOrigin(Expr f) {
    DoubleArithmetic d = DoubleArithmetic.INSTANCE;
    double value = f.evaluate(d, ExactPoint.origin(List.copyOf(f.variables())).in(d));
    return A.of(Decimals.rounded(value, 12));
  }

  /** The names of σ and ν. */
  public static List<String> states(Model model) {
    return Lists.concat(model.plant().states(), model.controllerStates());
  }

  /** In normal form, so that a factor such as |x|/√|x| has its continuous value at 0. */
  public static List<Expr> gradient(Expr v, List<String> states) {
    List<Expr> slopes = Derivatives.gradient(NormalForm.simplified(v), states).entries();
    return Lists.map(slopes, NormalForm::simplified);
  }

  /** sign(z) as z/|z|: at a kink of V the formula is no gradient, so no witness may lie there. */
  private static Expr undefinedAtKinks(Expr slope) {
    return slope.fold(
        (node, z) -> node.op() == Op.SIGN ? z.get(0).over(A.abs(z.get(0))) : node.withArgs(z));
  }

  public List<String> states() {
    return states(model);
  }

  public Expr v() {
    return model.lyapunov().v();
  }

  public Optional<Expr> w() {
    return model.lyapunov().w();
  }

  /** This design with a W of our choosing. */
  public Design withW(Optional<Expr> w) {
    return new Design(
        model.withLyapunov(new Model.LyapunovSpec(v(), w, model.lyapunov().cM())), loop, false);
  }

  /** The right sides of the nominal loop (5) under a given Δ. */
  public static Vector<Expr> nominalRates(Model model, Matrix<Expr> delta) {
    return new Statement.LyapunovExists(model.loop(), states(model)).rates(delta);
  }

  /** That some c_M meets (14) and the condition. Unless W is stated, any W may do. */
  public Statement.GainExists gainExists(Optional<Inequality<Expr>> condition) {
    return new Statement.GainExists(loop.totalPsi(), w(), largestW(), states(), condition);
  }

  /** (14) with the given c_M &gt; 0 and W. */
  public DesignGoal gainGoal(Expr cM, Expr w) {
    return gainExists(Optional.empty()).goal(cM, w);
  }

  /** The largest left side of (6) over ‖Δ‖ ≤ δ̄, which Δ = δ̄·p·f1ᵀ/(‖p‖‖f1‖) attains. */
  public Expr worstRate() {
    Expr norms = loop.lyapunov().p().norm().times(loop.f1().norm());
    return loop.nominalVRate().plus(loop.deltaBar().times(norms));
  }

  /** The stated W, or else the largest that (6) allows: no admissible W exceeds it. */
  public Expr largestW() {
    return w().filter(unused -> statesW).orElse(A.negate(worstRate()));
  }
}
