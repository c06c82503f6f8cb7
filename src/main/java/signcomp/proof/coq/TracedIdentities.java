package signcomp.proof.coq;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.extension.CoordinatedScheduler;
import signcomp.extension.GrowthBounds;
import signcomp.extension.ResetScheduler;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.Adaptation;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Inequality;
import signcomp.paper.InputMap;
import signcomp.paper.Lyapunov;
import signcomp.paper.Mismatch;
import signcomp.paper.Plant;
import signcomp.paper.Proposition1;
import signcomp.paper.ShiftedThresholds;
import signcomp.paper.SignPatterns;
import signcomp.paper.TailShift;
import signcomp.paper.Theorem1;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;
import signcomp.paper.VectorScheduler;

/**
 * The Java code's traced expressions, each set equal to the Coq definition that the theorems use.
 * The channel and the cell of a trace are written as the variables i and k. Traces of one form thus
 * give one identity, and a trace of another form gives a false one.
 */
final class TracedIdentities {
  /** The variables that an identity may use, and their ranges. */
  static final String CONTEXT =
      "forall (c g l0 ratio eps h v th db w : R) (B D C : nat -> nat -> R) (P Q F G H X Y : nat -> R)"
          + " (actual applied : nat -> sign) (i k channels : nat), 0 < c -> 0 < g -> 0 < h -> 1 < ratio ->";

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final Expr C_M = Expr.variable("c");
  private static final Expr GAMMA = Expr.variable("g");
  private static final Expr LAMBDA0 = Expr.variable("l0");
  private static final Expr R = Expr.variable("ratio");
  private static final Expr V = Expr.variable("v");
  private static final Expr THETA = Expr.variable("th");
  private static final Expr DELTA_BAR = Expr.variable("db");
  private static final TailShift<Expr> SHIFT = new TailShift<>(A, C_M, Expr.variable("eps"));
  private static final Thresholds<Expr> CELLS = new Thresholds<>(A, GAMMA, LAMBDA0, R);
  private static final Theorem2<Expr> THEOREM_2 = new Theorem2<>(CELLS, C_M);
  private static final String TABLE = "(threshold g l0 ratio)";
  private static final int LARGEST = 128;
  private static final GrowthBounds<Expr> OURS = new GrowthBounds<>(THEOREM_2);

  private final List<CoqFact> facts = new ArrayList<>();

  private TracedIdentities() {}

  static List<CoqFact> of(CodeComparison group) {
    TracedIdentities traced = new TracedIdentities();
    switch (group) {
      case LOOP -> traced.loop();
      case PROPOSITION -> traced.proposition(new Proposition1<>(A, C_M));
      case THRESHOLDS -> TracedCell.all().forEach(traced::thresholds);
      case VECTOR -> TracedCell.all().forEach(traced::residuals);
      case SHIFTS -> traced.shifts();
      case CONDITIONS -> traced.conditions();
      case BOUNDS -> TracedCell.all().forEach(traced::bounds);
      case RESET -> traced.reset();
      case COORDINATED -> traced.coordinated(Expr.variable("h"));
      case PATTERNS, SINGLE_INPUT -> {}
    }
    return traced.facts;
  }

  /**
   * A cell at which the code is traced.
   *
   * @param term its index in Coq
   * @param powers the powers of r near it, in terms of that index
   */
  private record TracedCell(long k, String term, Map<Expr, String> powers) {
    /** The first two cells stand for themselves, since a trace writes r^0 as 1 and r^1 as r. */
    static TracedCell of(long k) {
      if (k < 2) {
        return new TracedCell(k, k + "%nat", Map.of());
      }
      Map<Expr, String> powers = new HashMap<>(power(R, k, "k"));
      powers.putAll(power(R, k + 1, "S k"));
      powers.putAll(power(R, k + 2, "S (S k)"));
      return new TracedCell(k, "k", powers);
    }

    /** Cells 0 to 128, and each higher power of 2 up to 2^62. */
    static Stream<TracedCell> all() {
      LongStream far = LongStream.rangeClosed(8, 62).map(bit -> 1L << bit);
      return LongStream.concat(LongStream.rangeClosed(0, 128), far).mapToObj(TracedCell::of);
    }
  }

  /** (5) to (13) and V̇. (9) is traced also for δ̄ = 0 and δ̄ > 0, on which it branches. */
  private void loop() {
    for (int n : List.of(1, 2, 3, 8, LARGEST)) {
      List.of(1, 3, LARGEST).forEach(m -> psi(n, m, DELTA_BAR));
    }
    psi(3, LARGEST, A.zero());
    psi(3, LARGEST, A.of("0.3"));
    Vector<Expr> psi = vector("X", LARGEST);
    Vector<Expr> rates = Adaptation.vector(vector("Y", LARGEST), psi);
    for (int i = 0; i < LARGEST; i++) {
      equal("Y i * X i", rates.get(i), Map.of(entry("X", i), "(X i)", entry("Y", i), "(Y i)"));
    }
    equal("sum X " + LARGEST, Mismatch.total(psi));
    equal("g * sum X 3", Adaptation.scalar(GAMMA, vector("X", 3)));
    Vector<Expr> q =
        InputMap.of(matrix("B", 2, 3), matrix("C", 3, 2)).nominalControl(vector("F", 2));
    for (int i = 0; i < 3; i++) {
      equal("times 2 C F " + i, q.get(i));
    }
    // The matrices are multiplied out, so n and m are not both large.
    rates(1, 1);
    rates(2, 3);
    rates(6, 1);
    rates(1, 9);
  }

  private void psi(int n, int m, Expr deltaBar) {
    Vector<Expr> psi = Mismatch.psi(vector("P", n), vector("Q", m), matrix("B", n, m), deltaBar);
    String point = point(n, "channels", CoqTerms.of(deltaBar, Map.of()), "F");
    for (int i = 0; i < m; i++) {
      Map<Expr, String> channel = new HashMap<>(Map.of(entry("Q", i), "(Q i)"));
      for (int j = 0; j < n; j++) {
        channel.put(entry(row("B", j), i), "(" + row("B", j) + " i)");
      }
      equal("psi " + point + " i", psi.get(i), channel);
    }
  }

  private void rates(int n, int m) {
    Plant<Expr> plant = new Plant<>(matrix("B", n, m), matrix("D", n, n), vector("G", n));
    Lyapunov<Expr> v = new Lyapunov<>(V, vector("P", n), vector("Y", 2));
    ClosedLoop<Expr> loop =
        ClosedLoop.commanded(plant, DELTA_BAR, vector("Q", m), vector("H", 2), v);
    Vector<Expr> actual = signs("actual", m);
    Vector<Expr> applied = signs("applied", m);
    String point = point(n, String.valueOf(m), "db", "(times " + m + " B Q)");
    String wrapped = "(wrapped_rate " + point + " actual applied)";
    equal(wrapped + " " + (n - 1), loop.sigmaRate(actual, applied).get(n - 1));
    equal("V_rate " + point + " " + wrapped, loop.vRate(actual, applied));
    equal("V_rate " + point + " (nominal_rate " + point + ")", loop.nominalVRate());
    equal("psi " + point + " " + (m - 1), loop.psi().get(m - 1));
  }

  private void proposition(Proposition1<Expr> proposition) {
    equal("eta c", proposition.eta());
    same("2 * c < 1", proposition.condition(), Map.of());
  }

  /** (19) and (28). */
  private void thresholds(TracedCell cell) {
    equal(TABLE + " " + cell.term(), CELLS.at(cell.k()), cell.powers());
    equal("lambda l0 ratio " + cell.term(), CELLS.lambda(cell.k()), cell.powers());
  }

  /** The lengths in (21) and (25). */
  private void residuals(TracedCell cell) {
    ShiftedThresholds<Expr> fixed = ShiftedThresholds.of(CELLS);
    String left =
        "residual (Build_vector (fun _ => g) (fun _ _ => th) (fun _ _ => %s) (fun _ _ => %s)) 0 0";
    equal(left.formatted(cell.term(), TABLE), fixed.residual(cell.k(), THETA), cell.powers());
    Expr printed = Theorem1.printedResidual(fixed, cell.k(), THETA);
    equal("printed_length g l0 ratio " + cell.term() + " th", printed, cell.powers());
  }

  /** (23) and (24) in every channel, each in a cell of its own; and a shift on top of a shift. */
  private void shifts() {
    for (int m : List.of(1, 2, 9, LARGEST)) {
      shifts(m, 4);
      shifts(m, 1L << 62);
    }
    ShiftedThresholds<Expr> twice =
        ShiftedThresholds.of(CELLS).shifted(9, entry("X", 0)).shifted(10, entry("X", 1));
    String table = "shifted (shifted " + TABLE + " k (X 0%nat)) (S k) (X 1%nat) ";
    equal(table + "(S k)", twice.at(10), TracedCell.of(9).powers());
    equal(table + "(S (S k))", twice.at(11), TracedCell.of(9).powers());
  }

  private void shifts(int m, long firstCell) {
    List<Long> cells = Lists.generate(m, i -> firstCell + 3L * i);
    VectorScheduler<Expr> law = VectorScheduler.of(vector("Y", m), LAMBDA0, R).withTailShift(SHIFT);
    List<ShiftedThresholds<Expr>> after = law.afterSwitch(cells, vector("X", m), V).thresholds();
    String table = "shifted %1$s k (tail_shift th g c v eps (%1$s (S k))) ".formatted(TABLE);
    for (int i = 0; i < m; i++) {
      long k = cells.get(i);
      Map<Expr, String> names = new HashMap<>(TracedCell.of(k).powers());
      names.putAll(Map.of(entry("X", i), "th", entry("Y", i), "g"));
      equal(table + "k", after.get(i).at(k), names);
      equal(table + "(S k)", after.get(i).at(k + 1), names);
      equal(table + "(S (S k))", after.get(i).at(k + 2), names);
    }
  }

  private void conditions() {
    same("eq30 c ratio", THEOREM_2.condition(), Map.of());
    same("weak_condition c ratio", OURS.weakCondition(), Map.of());
    same("single_input_condition c ratio", OURS.singleInputCondition(), Map.of());
  }

  /** The paper's estimates, and ours. */
  private void bounds(TracedCell cell) {
    long k = cell.k();
    String paper = " c (2 * c) v l0 ratio " + cell.term();
    String best = " c (growth c) v l0 ratio " + cell.term();
    equal("entry_bound" + paper, THEOREM_2.entryBound(k, V), cell.powers());
    equal("entry_bound" + best, OURS.entryBound(k, V), cell.powers());
    same("long_enough" + paper, THEOREM_2.longEnough(k, V), cell.powers());
    same("long_enough" + best, OURS.longEnough(k, V), cell.powers());
    String fresh = "peak c (growth c) v (%s %s / g)".formatted(TABLE, cell.term());
    equal(fresh, OURS.freshBound(k, V), cell.powers());
    same("c * v < l0", OURS.freshStart(V), Map.of());
  }

  /** The bound on V is out of the code's range past 62 inputs. */
  private void reset() {
    ResetScheduler<Expr> one = new ResetScheduler<>(SHIFT, SignPatterns.binary(1));
    equal("cap c v eps", one.enter(0, V).residual());
    equal("Rmin th (cap c v eps)", one.capped(THETA, V));
    equal("reset_peak c eps 1 v", one.peakBound(V));
    for (int m = 2; m <= 62; m++) {
      Expr peak = new ResetScheduler<>(SHIFT, SignPatterns.binary(m)).peakBound(V);
      Map<Expr, String> growth = power(one.cellGrowth(), (1L << m) - 1, "(2 ^ channels - 1)");
      equal("reset_peak c eps channels v", peak, growth);
    }
  }

  /** The bound on V is out of the code's range past 57 inputs. */
  private void coordinated(Expr h) {
    for (int m = 1; m <= 57; m++) {
      CoordinatedScheduler<Expr> law = new CoordinatedScheduler<>(SHIFT, h, m);
      equal("coordinated_cap c h eps v", law.cap(V));
      Map<Expr, String> growth = power(A.one().plus(h), law.maxSwitches().longValue(), "k");
      equal("coordinated_peak c h eps k v", law.peakBound(V), growth);
    }
  }

  private static String point(int n, String m, String deltaBar, String f1) {
    return "(Build_point " + n + " " + m + " B D " + deltaBar + " G " + f1 + " P Q (dot 2 Y H) w)";
  }

  private static Map<Expr, String> power(Expr base, long exponent, String term) {
    return Map.of(A.power(base, exponent), "(" + CoqTerms.of(base, Map.of()) + " ^ " + term + ")");
  }

  private void equal(String definition, Expr traced) {
    equal(definition, traced, Map.of());
  }

  private void equal(String definition, Expr traced, Map<Expr, String> names) {
    facts.add(new CoqFact(CoqFact.Kind.IDENTITY, definition + " = " + CoqTerms.of(traced, names)));
  }

  private void same(String definition, Inequality<Expr> traced, Map<Expr, String> names) {
    String relation = traced.strict() ? " < " : " <= ";
    String code = CoqTerms.of(traced.left(), names) + relation + CoqTerms.of(traced.right(), names);
    facts.add(new CoqFact(CoqFact.Kind.IDENTITY, definition + " <-> " + code));
  }

  @SideEffectFree
  private static String row(String name, int i) {
    return name + " " + i + "%nat";
  }

  @SideEffectFree
  private static Expr entry(String name, int i) {
    return Expr.variable("(" + row(name, i) + ")");
  }

  @SideEffectFree
  private static Vector<Expr> vector(String name, int size) {
    return Vector.generate(A, size, i -> entry(name, i));
  }

  private static Vector<Expr> signs(String name, int size) {
    return Vector.generate(A, size, i -> Expr.variable("(value (" + row(name, i) + "))"));
  }

  private static Matrix<Expr> matrix(String name, int rows, int columns) {
    return new Matrix<>(Lists.generate(rows, j -> vector(row(name, j), columns)));
  }
}
