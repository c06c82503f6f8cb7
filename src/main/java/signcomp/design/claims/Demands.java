package signcomp.design.claims;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Statement;
import signcomp.design.kernel.Trees;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.extension.GrowthBounds;
import signcomp.number.Inverses;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.Inequality;
import signcomp.paper.Proposition1;
import signcomp.paper.Theorem2;
import signcomp.paper.UncertaintyBound;
import signcomp.simulation.model.Model;

/** What each claim says of a design, as a statement for the kernel. */
public final class Demands {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  private static final int LARGEST_DETERMINANT = 5;

  private Demands() {}

  /** The claims that do not involve the gradient of V, where they apply. */
  public static Map<DesignClaim, Statement> ofPlant(Model model) {
    Map<DesignClaim, Statement> demands = new EnumMap<>(DesignClaim.class);
    List<Statement> guards = guards(model);
    if (!guards.isEmpty()) {
      demands.put(DesignClaim.WELL_DEFINED, new Statement.All(guards));
    }
    if (model.controller().q().isEmpty()) {
      demands.put(DesignClaim.B0_RANK, rank(model.plant().b0()));
    }
    List<String> y = direction(model.plant().states().size());
    Inequality<Expr> bound =
        UncertaintyBound.along(model.plant().delta(), model.plant().deltaBar(), Forms.variables(y));
    demands.put(
        DesignClaim.EQ_3,
        DesignGoal.atMost(Trees.square(bound.left()), A.power(bound.right(), 2), y));
    // |u_i| = |q_i| whatever the signs, so the limits are idle if q keeps within them.
    if (model.plant().saturation().isPresent()) {
      List<Expr> limits = model.plant().saturation().orElseThrow();
      Vector<Expr> sizes = model.loop().q().map(A, A::abs);
      List<Statement> idle =
          Lists.generate(
              limits.size(), i -> DesignGoal.atMost(sizes.get(i), limits.get(i), List.of()));
      demands.put(DesignClaim.UNSATURATED, new Statement.All(idle));
    }
    return demands;
  }

  /** Names for the components of a direction, which no state can have. */
  private static List<String> direction(int n) {
    return Lists.generate(n, i -> "y[" + (i + 1) + "]");
  }

  /** yᵀB0 ≠ 0 for every y ≠ 0; or, in fewer variables, det B0 ≠ 0 for a small one that varies. */
  private static DesignGoal rank(Matrix<Expr> b0) {
    int n = b0.rowCount();
    if (n == b0.columnCount() && n <= LARGEST_DETERMINANT && !Forms.isConstant(b0)) {
      return DesignGoal.positive(A.abs(Inverses.determinant(b0)), List.of());
    }
    Vector<Expr> image = b0.transpose().times(Forms.variables(direction(n)));
    return DesignGoal.positive(image.dot(image), direction(n));
  }

  /** The control law may be undefined at the origin, where the gradient of V is 0. */
  private static List<Statement> guards(Model model) {
    List<Expr> functions = new ArrayList<>(model.plant().phi().entries());
    functions.addAll(Forms.entries(model.plant().b0()));
    functions.addAll(Forms.entries(model.plant().delta()));
    functions.addAll(List.of(model.plant().deltaBar(), model.lyapunov().v()));
    model.lyapunov().w().ifPresent(functions::add);
    Set<DesignGoal> guards = new LinkedHashSet<>(Trees.guards(functions, List.of()));
    Vector<Expr> commands = model.controller().q().orElse(model.controller().f1());
    List<Expr> law = new ArrayList<>(commands.entries());
    model.controller().f2().forEach(rate -> law.add(rate.derivative()));
    guards.addAll(Trees.guards(law, Design.states(model)));
    return List.copyOf(guards);
  }

  public static Statement definite(Expr f, List<String> states) {
    return new Statement.All(
        List.of(new Statement.ZeroAtOrigin(f, states), DesignGoal.positive(f, states)));
  }

  /** V is continuous, and so is the formula that gives its gradient off its kinks. */
  public static Statement smooth(Design design) {
    List<String> x = design.states();
    List<Expr> functions = Lists.concat(List.of(design.v()), Design.gradient(design.v(), x));
    return new Statement.All(Lists.map(functions, f -> new Statement.Continuous(f, x)));
  }

  /** Functions of ours are not among those that {@code well-defined} covers. */
  public static Statement rate(Design design, Expr w) {
    List<Expr> ours = design.statesW() ? List.of() : List.of(design.v(), w);
    List<Statement> parts = new ArrayList<>(Trees.guards(ours, List.of()));
    parts.add(new Statement.Continuous(w, design.states()));
    parts.add(definite(w, design.states()));
    return new Statement.All(parts);
  }

  /** (6), for every Δ within δ̄. */
  public static DesignGoal dissipation(Design design, Expr w) {
    return DesignGoal.atMost(design.worstRate(), A.negate(w), design.states());
  }

  /** The conditions on c_M: the declared one, (17), and with an r (30) and our weaker one. */
  public static Map<DesignClaim, Inequality<Expr>> conditions(Model model, boolean statesR) {
    Expr cM = Statement.GainExists.C_M;
    Map<DesignClaim, Inequality<Expr>> conditions = new EnumMap<>(DesignClaim.class);
    Optional<Expr> declared = model.lyapunov().cM();
    if (declared.isPresent()) {
      conditions.put(DesignClaim.ASSUMPTION_3, Inequality.atMost("c_M", A, cM, declared.get()));
    }
    conditions.put(DesignClaim.EQ_17, new Proposition1<>(A, cM).condition());
    if (statesR) {
      var ours = new GrowthBounds<>(new Theorem2<>(model.scheduler().thresholds(A).get(0), cM));
      conditions.put(DesignClaim.EQ_30, ours.theorem().condition());
      Inequality<Expr> weak =
          model.inputs() == 1 ? ours.singleInputCondition() : ours.weakCondition();
      conditions.put(DesignClaim.WEAK_CONDITION, weak);
    }
    return conditions;
  }
}
