package signcomp.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.ExprParser;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.Assumption3;
import signcomp.paper.Implication;
import signcomp.paper.Inequality;
import signcomp.paper.TailShift;
import signcomp.paper.Thresholds;

/**
 * The goals on one subject, and the notation that they are written in. Whatever the paper defines
 * is traced from its class; only the algebra around it is written as text.
 */
abstract class GoalSet {
  static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  static final Expr ZERO = A.zero();
  static final Expr ONE = A.one();
  static final Expr C_M = real("c_M");
  static final Expr GAMMA = real("gamma");
  static final Expr DELTA_BAR = real("delta_bar");
  static final Expr V = real("V");
  static final Expr W = real("W");
  static final Expr V_RATE = real("V_rate");
  static final Expr PSI = real("Psi");
  static final Thresholds<Expr> THRESHOLDS = new Thresholds<>(A, GAMMA, real("lambda0"), real("r"));
  static final TailShift<Expr> SHIFT = new TailShift<>(A, C_M, real("epsilon"));

  final TraceSize size;
  final long k;
  private final List<Goal> goals = new ArrayList<>();

  GoalSet(TraceSize size) {
    this.size = size;
    k = size.k();
  }

  /** Writes each goal with {@link #goal}, in order of use. */
  abstract void write();

  final List<Goal> all() {
    goals.clear();
    write();
    return List.copyOf(goals);
  }

  /** Starts a goal on which the ledger entries {@code claims} rest. */
  final Draft goal(String id, GoalScope scope, String... claims) {
    Draft draft = new Draft(id, scope, List.of(claims));
    if (scope.isAboutCells()) {
      // Thresholds enforces the first three. The others make the goal speak of every k and j.
      draft.given("0 < gamma; 0 < lambda0; 1 < r; 1 <= r_to_k; 1 <= r_to_j");
      for (int i = 0; i <= 3; i++) {
        Expr factor = A.power(THRESHOLDS.r(), i);
        draft.writing(A.power(THRESHOLDS.r(), k + i), real("r_to_k").times(factor));
        draft.writing(A.power(THRESHOLDS.r(), size.j() + i), real("r_to_j").times(factor));
      }
    }
    return draft;
  }

  /** A goal until {@link #shows} ends it. */
  final class Draft {
    private final String id;
    private final GoalScope scope;
    private final List<String> claims;
    private final List<Formula> hypotheses = new ArrayList<>();
    private final Map<Expr, Expr> replacements = new HashMap<>();
    private String step = "";

    private Draft(String id, GoalScope scope, List<String> claims) {
      this.id = id;
      this.scope = scope;
      this.claims = claims;
    }

    Draft step(String words) {
      step = words;
      return this;
    }

    Draft given(Formula... more) {
      hypotheses.addAll(List.of(more));
      return this;
    }

    Draft given(String comparisons, Expr... traced) {
      return given(that(comparisons, traced));
    }

    /**
     * Makes the goal stronger, by replacing a traced part such as pᵀb with a free variable. That is
     * how a trace at one size comes to speak of every size.
     */
    Draft naming(Expr part, String variable) {
      return writing(part, real(variable));
    }

    /** Replaces a traced part with a term that is known to equal it. */
    Draft writing(Expr part, Expr term) {
      replacements.put(part, term);
      return this;
    }

    void shows(Formula... conclusions) {
      UnaryOperator<Expr> general = side -> side.replacing(replacements);
      List<Formula> given = hypotheses.stream().map(each -> each.map(general)).toList();
      goals.add(new Goal(id, step, scope, claims, given, Formula.all(conclusions).map(general)));
    }

    void shows(String comparisons, Expr... traced) {
      shows(that(comparisons, traced));
    }

    void shows(Implication<Expr> result) {
      result.hypotheses().forEach(hypothesis -> given(holds(hypothesis)));
      shows(holds(result.conclusion()));
    }
  }

  /**
   * Comparisons by &lt;, &lt;= or =, with semicolons between them. #1, #2, … stand for the traced
   * terms, and every other name for a free variable.
   */
  static Formula that(String comparisons, Expr... traced) {
    String text = comparisons.replace('#', '_');
    Map<String, Expr> names = new HashMap<>();
    for (String word : text.split("\\W+", -1)) {
      boolean isTraced = word.startsWith("_");
      names.put(word, isTraced ? traced[Integer.parseInt(word.substring(1)) - 1] : real(word));
    }
    List<Formula> parts = new ArrayList<>();
    for (String each : text.split(";", -1)) {
      String[] sides = each.split("<=|<|=", 2);
      Expr x = ExprParser.parse(sides[0], names);
      Expr y = ExprParser.parse(sides[1], names);
      Formula.Relation strictOrEqual =
          each.contains("<") ? Formula.Relation.LESS : Formula.Relation.EQUAL;
      parts.add(each.contains("<=") ? Formula.atMost(x, y) : new Formula.Atom(x, strictOrEqual, y));
    }
    return new Formula.All(parts);
  }

  static Formula holds(Inequality<Expr> inequality) {
    return Formula.of(inequality);
  }

  static Formula isSign(String name) {
    return Formula.any(List.of(that(name + " = 1"), that(name + " = -1")));
  }

  /** (14), with its ranges. */
  static Formula dominated(Expr totalPsi) {
    return Formula.all(
        that("0 < c_M; 0 <= W; 0 <= #1", totalPsi), holds(Assumption3.at(A, totalPsi, C_M, W)));
  }

  @SideEffectFree
  static Expr real(String name) {
    return Expr.variable(name);
  }

  static Vector<Expr> vector(Expr... entries) {
    return new Vector<>(A, List.of(entries));
  }

  /** A vector of free entries, for a goal about this one size. */
  @SideEffectFree
  static Vector<Expr> vector(String name, int size) {
    return Vector.generate(A, size, i -> real(name + "_" + (i + 1)));
  }

  static Matrix<Expr> matrix(String name, int rows, int columns) {
    return new Matrix<>(Lists.generate(rows, i -> vector(name + "_" + (i + 1), columns)));
  }

  static Vector<Expr> append(Vector<Expr> head, Expr last) {
    return new Vector<>(A, Lists.concat(head.entries(), List.of(last)));
  }
}
