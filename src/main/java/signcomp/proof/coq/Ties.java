package signcomp.proof.coq;

import static signcomp.proof.coq.Fact.call;
import static signcomp.proof.coq.Fact.equal;
import static signcomp.proof.coq.Fact.whether;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.extension.GrowthBounds;
import signcomp.extension.ResetScheduler;
import signcomp.extension.SingleInputBounds;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.InputMap;
import signcomp.paper.Lyapunov;
import signcomp.paper.Mismatch;
import signcomp.paper.Proposition1;
import signcomp.paper.ShiftedThresholds;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.TailShift;
import signcomp.paper.Theorem1;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;
import signcomp.paper.VectorScheduler;

/**
 * Values that the Java code computes in exact rationals, for Coq to check against the definitions
 * that its theorems use. The inputs reach each branch of a max and each side of a condition.
 */
enum Ties {
  LOOP("ψ, σ̇ and V̇"),
  PROPOSITION("η"),
  THRESHOLDS("thresholds"),
  VECTOR("signs and residual lengths"),
  SHIFTS("tail shifts"),
  PATTERNS("sign patterns"),
  CONDITIONS("conditions on r"),
  BOUNDS("bounds on cells and on V"),
  SINGLE_INPUT("the bounds for one input"),
  RESET("the reset scheduler's state and bounds");

  private static final RationalArithmetic A = RationalArithmetic.INSTANCE;

  private final String subject;

  Ties(String subject) {
    this.subject = subject;
  }

  String subject() {
    return subject;
  }

  List<Fact> facts() {
    return switch (this) {
      case LOOP -> loop();
      case PROPOSITION -> proposition();
      case THRESHOLDS -> thresholds();
      case VECTOR -> vector();
      case SHIFTS -> shifts();
      case PATTERNS -> patterns();
      case CONDITIONS -> conditions();
      case BOUNDS -> bounds();
      case SINGLE_INPUT -> singleInput();
      case RESET -> reset();
    };
  }

  /** n = 2 and m = 3, with p and the columns of B0 of rational length. */
  private static List<Fact> loop() {
    Matrix<BigFraction> b0 =
        new Matrix<>(List.of(Vector.of(A, "3", "-5", "0"), Vector.of(A, "4", "12", "-2")));
    Matrix<BigFraction> delta =
        new Matrix<>(List.of(Vector.of(A, "0.1", "-0.2"), Vector.of(A, "0.05", "0.15")));
    Lyapunov<BigFraction> lyapunov =
        new Lyapunov<>(of("1"), Vector.of(A, "-8", "15"), Vector.of(A, "0.5"));
    ClosedLoop<BigFraction> loop =
        new ClosedLoop<>(
            InputMap.moorePenrose(b0),
            delta,
            of("0.3"),
            Vector.of(A, "0.7", "-1.1"),
            Vector.of(A, "2", "-3"),
            Vector.of(A, "-1.5"),
            lyapunov);
    String point = point(loop, loop.deltaBar());
    Signs s = Signs.of(-1, 1, -1);
    Signs n = Signs.of(1, 1, -1);
    String wrapped = call("wrapped_rate", point, signs(s), signs(n));
    List<Fact> facts = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      facts.add(
          new Fact(
              equal(call("psi", point, i), loop.psi().get(i)).proposition(),
              List.of(lyapunov.p().norm(), b0.column(i).norm())));
    }
    for (int j = 0; j < 2; j++) {
      facts.add(equal(call("times", 3, matrix(b0), Fact.vector(loop.q()), j), loop.f1().get(j)));
      facts.add(equal(call(wrapped, j), loop.sigmaRate(s.in(A), n.in(A)).get(j)));
    }
    // The Java code has a branch of its own for δ̄ = 0.
    facts.add(
        new Fact(
            equal(
                    call("psi", point(loop, A.zero()), 0),
                    Mismatch.psi(lyapunov.p(), loop.q(), b0, A.zero()).get(0))
                .proposition(),
            List.of(lyapunov.p().norm(), b0.column(0).norm())));
    facts.add(equal(call("V_rate", point, wrapped), loop.vRate(s.in(A), n.in(A))));
    facts.add(equal(call("V_rate", point, call("nominal_rate", point)), loop.nominalVRate()));
    return facts;
  }

  private static String point(ClosedLoop<BigFraction> loop, BigFraction deltaBar) {
    return call(
        "Build_point",
        loop.f1().size(),
        loop.q().size(),
        matrix(loop.inputMap().b0()),
        matrix(loop.delta()),
        deltaBar,
        Fact.vector(loop.phi()),
        Fact.vector(loop.f1()),
        Fact.vector(loop.lyapunov().p()),
        Fact.vector(loop.q()),
        loop.lyapunov().gradientNu().dot(loop.f2()),
        0);
  }

  private static List<Fact> proposition() {
    return Stream.of(of("0.15"), of("0.5"), of("2"))
        .map(c -> equal(call("eta", c), new Proposition1<>(A, c).eta()))
        .toList();
  }

  private static List<Fact> thresholds() {
    List<Fact> facts = new ArrayList<>();
    for (Thresholds<BigFraction> t :
        List.of(thresholds("0.9", "268", "1.005"), thresholds("50", "0.3", "13"))) {
      for (int k : List.of(0, 1, 2, 7)) {
        facts.add(equal(call("threshold", t.gamma(), t.lambda0(), t.r(), k), t.at(k)));
      }
      facts.add(equal(call("lambda", t.lambda0(), t.r(), 5), t.lambda(5)));
    }
    return facts;
  }

  private static List<Fact> vector() {
    Thresholds<BigFraction> t = thresholds("0.7", "3", "2.5");
    ShiftedThresholds<BigFraction> fixed = ShiftedThresholds.of(t);
    VectorScheduler<BigFraction> scheduler =
        new VectorScheduler<>(List.of(fixed), Optional.empty());
    List<Fact> facts = new ArrayList<>();
    for (BigFraction theta : List.of(of("0"), of("2.1"), of("9"), of("50"))) {
      long k = fixed.cell(theta);
      String state =
          call(
              "Build_vector",
              "(fun _ => " + Fact.real(t.gamma()) + ")",
              "(fun _ _ => " + Fact.real(theta) + ")",
              "(fun _ _ => " + k + "%nat)",
              "(fun _ _ => " + table(t) + ")");
      facts.add(
          whether(
              "("
                  + call(table(t), k)
                  + " <= "
                  + Fact.real(theta)
                  + " < "
                  + call("next", state, 0, 0)
                  + ")",
              true));
      facts.add(Fact.sign(call("alternating", k), scheduler.signs(List.of(k)).get(0)));
      facts.add(equal(call("residual", state, 0, 0), fixed.residual(k, theta)));
      facts.add(
          equal(
              call("printed_length", t.gamma(), t.lambda0(), t.r(), k, theta),
              Theorem1.printedResidual(fixed, k, theta)));
    }
    return facts;
  }

  /** A shift, a switch that needs none, a second shift of the same cell, and one of the next. */
  private static List<Fact> shifts() {
    Thresholds<BigFraction> t = thresholds("0.7", "3", "2.5");
    TailShift<BigFraction> rule = new TailShift<>(A, of("1.5"), of("0.01"));
    ShiftedThresholds<BigFraction> now = ShiftedThresholds.of(t);
    String table = table(t);
    List<Fact> facts = new ArrayList<>();
    for (Vector<BigFraction> at :
        List.of(
            Vector.of(A, "2.1", "9"),
            Vector.of(A, "3", "0.2"),
            Vector.of(A, "4", "11"),
            Vector.of(A, "16", "40"))) {
      BigFraction theta = at.get(0);
      BigFraction v = at.get(1);
      long k = now.cell(theta);
      BigFraction amount = rule.amount(theta, t.gamma(), v, now.at(k + 1));
      facts.add(
          equal(
              call(
                  "tail_shift", theta, t.gamma(), rule.cM(), v, rule.epsilon(), call(table, k + 1)),
              amount));
      now = rule.apply(now, k, theta, v);
      table = call("shifted", table, k, amount);
      for (long j = k; j <= k + 2; j++) {
        facts.add(equal(call(table, j), now.at(j)));
      }
    }
    return facts;
  }

  private static List<Fact> patterns() {
    List<Fact> facts = new ArrayList<>();
    for (int m = 1; m <= 3; m++) {
      for (int k = 0; k <= (1 << m) + 1; k++) {
        for (int i = 0; i < m; i++) {
          facts.add(
              Fact.sign(call("pattern binary", m, k, i), SignPatterns.binary(m).ofCell(k).get(i)));
        }
      }
    }
    return facts;
  }

  /** With c_M = 1.75 the three boundaries are r = 2.5, 3.5 and 4.5. */
  private static List<Fact> conditions() {
    BigFraction c = of("1.75");
    List<Fact> facts = new ArrayList<>();
    for (String r : List.of("2.5", "2.501", "3.5", "3.501", "4.5", "4.501")) {
      Theorem2<BigFraction> theorem = new Theorem2<>(thresholds("1", "1", r), c);
      GrowthBounds<BigFraction> ours = new GrowthBounds<>(theorem);
      facts.add(whether(call("eq30", c, of(r)), theorem.condition().holds()));
      facts.add(whether(call("weak_condition", c, of(r)), ours.weakCondition().holds()));
      facts.add(
          whether(call("single_input_condition", c, of(r)), ours.singleInputCondition().holds()));
    }
    return facts;
  }

  private static List<Fact> bounds() {
    Thresholds<BigFraction> t = thresholds("0.7", "0.3", "4.75");
    BigFraction v = of("20");
    List<Fact> facts = new ArrayList<>();
    for (BigFraction c : List.of(of("0.25"), of("1.75"))) {
      Theorem2<BigFraction> theorem = new Theorem2<>(t, c);
      GrowthBounds<BigFraction> ours = new GrowthBounds<>(theorem);
      String best = call("growth", c);
      String printed = "(2 * " + Fact.real(c) + ")";
      long first = ours.firstTrappingCell(v);
      facts.add(whether(call("long_enough", c, best, v, t.lambda0(), t.r(), first), true));
      facts.add(whether(call("long_enough", c, best, v, t.lambda0(), t.r(), first - 1), false));
      for (long k = first; k <= first + 2; k++) {
        facts.add(
            whether(
                call("long_enough", c, printed, v, t.lambda0(), t.r(), k),
                theorem.longEnough(k, v).holds()));
      }
      facts.add(
          equal(call("entry_bound", c, best, v, t.lambda0(), t.r(), 6), ours.entryBound(6, v)));
      facts.add(
          equal(
              call("entry_bound", c, printed, v, t.lambda0(), t.r(), 6), theorem.entryBound(6, v)));
      for (long start : List.of(0L, first, first + 3)) {
        facts.add(
            Fact.count(
                call("last_cell", 3, first, start),
                ours.lastCell(start, v, SignPatterns.binary(3))));
      }
    }
    return facts;
  }

  /** With c_M = 1.75, cell 3 is exactly at the limit, and so not long enough. */
  private static List<Fact> singleInput() {
    Thresholds<BigFraction> t = thresholds("0.7", "0.7", "3");
    BigFraction v = of("1.8");
    List<Fact> facts = new ArrayList<>();
    for (BigFraction c : List.of(of("0.25"), of("1.75"))) {
      SingleInputBounds<BigFraction> bounds = new SingleInputBounds<>(new Theorem2<>(t, c));
      long first = bounds.firstTrappingCell(v);
      for (long k = Math.max(0, first - 1); k <= first; k++) {
        facts.add(whether(call("single_long_enough", c, v, t.lambda0(), t.r(), k), k == first));
      }
      facts.add(
          equal(call("single_entry_bound", c, v, t.lambda0(), t.r(), 5), bounds.entryBound(5, v)));
      facts.add(
          Fact.count(call("last_cell", 1, first, 1), BigInteger.valueOf(bounds.lastCell(1, v))));
    }
    return facts;
  }

  private static List<Fact> reset() {
    BigFraction epsilon = of("0.01");
    BigFraction v = of("6");
    Vector<BigFraction> psi = Vector.of(A, "0.2", "0.3", "0.4");
    List<Fact> facts = new ArrayList<>();
    for (BigFraction c : List.of(of("0.25"), of("1.75"))) {
      ResetScheduler<BigFraction> scheduler =
          new ResetScheduler<>(new TailShift<>(A, c, epsilon), SignPatterns.binary(3));
      facts.add(equal(call("cap", c, v, epsilon), scheduler.enter(0, v).residual()));
      facts.add(equal(call("reset_peak", c, epsilon, 3, v), scheduler.peakBound(v)));
      facts.add(Fact.count("2 ^ 3", scheduler.maxSwitches()));
      // One step of unit length, after which the cap binds, and one after which it does not.
      for (BigFraction after : List.of(of("0.5"), of("7"))) {
        String loop =
            call(
                "Build_loop",
                3,
                c,
                "(fun _ => True) (fun _ => 0)",
                "(fun t => " + Fact.real(v) + " * (1 - t) + " + Fact.real(after) + " * t)",
                "(fun _ => 0)",
                "(fun i t => " + Fact.vector(psi) + " i * t)",
                "(fun _ _ => Plus) (fun _ _ => Plus)");
        facts.add(
            equal(
                call(
                    "Rmin", call("slack", loop, epsilon, 0, 1), call("slack", loop, epsilon, 1, 1)),
                scheduler.advance(scheduler.enter(0, v), psi, A.one(), after).residual()));
      }
    }
    return facts;
  }

  private static Thresholds<BigFraction> thresholds(String gamma, String lambda0, String r) {
    return new Thresholds<>(A, of(gamma), of(lambda0), of(r));
  }

  private static String table(Thresholds<BigFraction> t) {
    return call("threshold", t.gamma(), t.lambda0(), t.r());
  }

  private static String matrix(Matrix<BigFraction> matrix) {
    return Fact.indexed(matrix.rows().stream().map(Fact::vector).toList());
  }

  private static String signs(Signs signs) {
    return Fact.indexed(signs.values().stream().map(value -> Fact.sign(value)).toList());
  }

  private static BigFraction of(String decimal) {
    return Rationals.parse(decimal);
  }
}
