package signcomp.audit.property;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.hipparchus.fraction.BigFraction;
import signcomp.extension.GrowthBounds;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Surd;
import signcomp.number.SurdArithmetic;
import signcomp.number.Vector;
import signcomp.paper.Adaptation;
import signcomp.paper.Assumption1;
import signcomp.paper.Assumption3;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Dissipation;
import signcomp.paper.Inequality;
import signcomp.paper.InputMap;
import signcomp.paper.Mismatch;
import signcomp.paper.Proposition1;
import signcomp.paper.Signs;
import signcomp.paper.Storage;
import signcomp.paper.UncertaintyBound;
import signcomp.paper.WrappedControl;

/** The paper's inequalities at one state of a random plant, in exact arithmetic. */
public final class Pointwise {
  private static final SurdArithmetic A = SurdArithmetic.INSTANCE;
  private static final int TRIALS = 150;

  private static final String SOME_WRONG = "some signs wrong";
  private static final String ALL_WRONG = "every sign wrong";
  private static final String RISING = "V rising";
  private static final String REVERSED = "a reversed channel";
  private static final String TIGHT = "equality in (14)";
  private static final String UNEQUAL_GAINS = "unequal γ_i";

  /** (3), (6) and (14) on the random plants. */
  public static final RandomProperty ASSUMPTIONS =
      property(
          "assumptions",
          "(3), (6) and (14) hold on the random plants",
          Pointwise::assumptions,
          TIGHT);

  /** (4) turns (1) into (5). */
  public static final RandomProperty NOMINAL_LOOP =
      property("nominal-loop", "B0·B0⁺ = I, and (4) turns (1) into (5)", Pointwise::nominalLoop);

  /** |u_i| = |q_i|. */
  public static final RandomProperty MAGNITUDE =
      property(
          "magnitude",
          "(8) keeps |q_i|, and a correct sign cancels",
          Pointwise::magnitude,
          REVERSED);

  /** (13) is (5) under correct signs. */
  public static final RandomProperty RECOVERY =
      property("recovery", "(13) equals (5) when S·N = I", Pointwise::recovery, REVERSED);

  /** The origin with any θ is at rest. */
  public static final RandomProperty EQUILIBRIA =
      RandomProperty.exact(
          "equilibria",
          "σ, ν and θ rest at the origin",
          TRIALS / 3,
          List.of(Family.NONLINEAR.toString(), Family.INTEGRAL.toString()),
          Pointwise::equilibria);

  /** The bound behind (9), and that it is the least. */
  public static final RandomProperty CHANNEL_BOUND =
      property(
          "channel-bound",
          "a channel's share of the rate of V is at most (9)",
          t -> channelBound(t, Point.draw(t, Shape.ANY)));

  /** The same with ‖Δ‖ up to 2δ̄. */
  public static final Necessity CHANNEL_BOUND_NEEDS_3 =
      CHANNEL_BOUND.without(
          "(3)",
          t -> {
            Point point = Point.draw(t, Shape.ANY);
            channelBound(
                t, point.withDelta(t, point.loop().delta().scale(A.of(2)), OptionalInt.empty()));
          });

  /** (15). */
  public static final RandomProperty EQ_15 =
      property(
          "eq-15",
          "(15): only wrong channels add, each at most 2ψ_i",
          Pointwise::wrongSigns,
          SOME_WRONG,
          ALL_WRONG,
          RISING);

  /** (16). */
  public static final RandomProperty EQ_16 =
      property("eq-16", "(16): correct channels add nothing", t -> correctSigns(t, "S"), REVERSED);

  /** (16) under any signs. */
  public static final Necessity EQ_16_NEEDS_CORRECT_SIGNS =
      EQ_16.without("S·N = I", t -> correctSigns(t, "N"));

  /** (18), and the bound on the rate of θ. */
  public static final RandomProperty EQ_18 =
      property(
          "eq-18",
          "(14), (15) and (17) give (18), with η > 0",
          t -> decay(t, Shape.Control.WEAK),
          SOME_WRONG,
          ALL_WRONG);

  /** That V does not rise, for strong control. */
  public static final Necessity EQ_18_NEEDS_17 =
      EQ_18.without("(17)", t -> decay(t, Shape.Control.STRONG));

  /** (22). */
  public static final RandomProperty EQ_22 =
      property("eq-22", "(14) and (16) give (22)", t -> vectorStorage(t, 1), UNEQUAL_GAINS);

  /** (22) with half of c_M. */
  public static final Necessity EQ_22_NEEDS_14 =
      EQ_22.without("Assumption 3", t -> vectorStorage(t, 2));

  /** (31). */
  public static final RandomProperty EQ_31 =
      property("eq-31", "(14) and (16) give (31)", t -> scalarStorage(t, 1));

  /** (31) with half of c_M. */
  public static final Necessity EQ_31_NEEDS_14 =
      EQ_31.without("Assumption 3", t -> scalarStorage(t, 2));

  /** The estimate behind T1. */
  public static final RandomProperty GROWTH_RATE =
      property(
          "growth-rate",
          "(14) and (15) bound the rate of V by max(0, 2 − 1/c_M)·Ψ",
          Pointwise::growthRate,
          RISING);

  /** T3. */
  public static final RandomProperty ACTUATORS_OFF =
      property(
          "actuators-off",
          "with u = 0 the rate of V is at most −(1 − c_M)·W",
          Pointwise::actuatorsOff,
          "c_M < 1",
          "no drift");

  private Pointwise() {}

  private static RandomProperty property(
      String id, String step, Consumer<Trial> body, String... cases) {
    return RandomProperty.exact(
        id, step, TRIALS, Lists.concat(Point.EVERY_KIND, List.of(cases)), body);
  }

  private static void assumptions(Trial t) {
    Point point = Point.draw(t, Shape.ANY);
    ClosedLoop<Surd> loop = point.loop();
    t.require("(3)", UncertaintyBound.holds(loop.delta(), loop.deltaBar()));
    t.require("V and W are positive", A.isLess(A.zero(), A.min(loop.lyapunov().v(), point.w())));
    t.require(Assumption1.at(loop, point.w()));
    Inequality<Surd> dominated = Assumption3.at(A, loop.totalPsi(), point.cM(t), point.w());
    t.require(dominated);
    t.reached(TIGHT, !A.isLess(dominated.left(), dominated.right()));
  }

  private static void nominalLoop(Trial t) {
    ClosedLoop<Surd> loop = Point.draw(t, Shape.ANY).loop();
    Matrix<Surd> b0 = loop.inputMap().b0();
    Vector<Surd> control = InputMap.moorePenrose(b0).nominalControl(loop.f1());
    t.requireEqual("B0·B0⁺·f1 is f1", b0.times(control), loop.f1());
    t.requireEqual(
        "(1) under (4) is (5)",
        loop.plant().rate(Signs.identity(b0.columnCount()).in(A), loop.q()),
        loop.f1().add(loop.delta().times(loop.f1())).add(loop.phi()));
  }

  private static void magnitude(Trial t) {
    Vector<Surd> q = Point.draw(t, Shape.ANY).loop().q();
    Vector<Surd> n = reversible(t, "N", q.size()).in(A);
    Vector<Surd> u = WrappedControl.u(n, q);
    t.requireEqual("|u_i| is |q_i|", u.map(A, x -> A.abs(x)), q.map(A, x -> A.abs(x)));
    t.also(() -> t.requireEqual("N·u is q", n.diagonalTimes(u), q));
  }

  private static void recovery(Trial t) {
    Point point = Point.draw(t, Shape.ANY);
    ClosedLoop<Surd> loop = point.loop();
    Vector<Surd> s = reversible(t, "S", point.inputs()).in(A);
    t.requireEqual("(13) is (5)", loop.sigmaRate(s, s), loop.plant().nominalRate(loop.f1()));
  }

  private static void equilibria(Trial t) {
    RandomPlant plant = Plants.draw(t, Shape.SMOOTH);
    ClosedLoop<Surd> loop = plant.at(A, plant.values(A, t.positive("t"), BigFraction.ZERO));
    Vector<Surd> s = t.signs("S", plant.inputs()).in(A);
    for (Vector<Surd> rate :
        List.of(
            loop.sigmaRate(s, s),
            loop.f2(),
            Adaptation.vector(gains(t, plant.inputs()), loop.psi()))) {
      t.requireEqual("a rate at the origin", rate, rate.scale(A.zero()));
    }
    t.requireEqual("(12) at the origin", A, Adaptation.scalar(A.one(), loop.psi()), A.zero());
  }

  private static void channelBound(Trial t, Point point) {
    // Each call computes every ψ_i, so one channel per trial is checked.
    int channel = point.worst().orElseGet(() -> t.integer("channel", 0, point.inputs() - 1));
    t.note("channel", channel + 1);
    Inequality<Surd> bound = Dissipation.channel(point.loop(), channel);
    t.require(bound);
    if (point.worst().isPresent()) {
      t.also(() -> t.requireEqual("the worst Δ attains ψ_i", A, bound.left(), bound.right()));
    }
  }

  private static void wrongSigns(Trial t) {
    Point point = Point.draw(t, Shape.ANY);
    Signs s = t.signs("S", point.inputs());
    Signs n = compensation(t, s);
    Vector<Surd> psi = point.loop().psi();
    Surd vRate = point.vRate(s, n);
    Inequality<Surd> first = Dissipation.wrongChannels(vRate, point.w(), psi, s.in(A), n.in(A));
    t.require(first);
    Inequality<Surd> second =
        Dissipation.anySigns(A, first.right(), point.w(), Mismatch.total(psi));
    t.require(second);
    t.reached(RISING, A.isLess(A.zero(), vRate));
  }

  /** N is S itself when its signs are drawn under the name "S". */
  private static void correctSigns(Trial t, String compensation) {
    Point point = Point.draw(t, Shape.ANY);
    Signs s = reversible(t, "S", point.inputs());
    t.require(
        Dissipation.correctSigns(A, point.vRate(s, t.signs(compensation, s.size())), point.w()));
  }

  private static void decay(Trial t, Shape.Control control) {
    Point point = Point.draw(t, Shape.ANY.with(control));
    Signs s = t.signs("S", point.inputs());
    Surd vRate = point.vRate(s, compensation(t, s));
    Proposition1<Surd> proposition = new Proposition1<>(A, point.cM(t));
    t.also(
        () ->
            t.require(
                "(17) holds for weak control alone",
                proposition.condition().holds() == (control == Shape.Control.WEAK)));
    t.require(Inequality.atMost("V does not rise", A, vRate, A.zero()));
    t.require(proposition.decay(vRate, point.w()).conclusion());
    Surd gamma = A.of(t.note("gamma", t.positive("gamma")));
    t.require(
        proposition
            .thetaBound(gamma, Adaptation.scalar(gamma, point.loop().psi()), A.zero(), vRate)
            .conclusion());
  }

  private static void vectorStorage(Trial t, int understatement) {
    Point point = Point.draw(t, Shape.ANY);
    Vector<Surd> gamma = gains(t, point.inputs());
    t.reached(UNEQUAL_GAINS, A.isLess(gamma.min(), gamma.get(0)));
    storage(t, point, understatement, Adaptation.vector(gamma, point.loop().psi()), gamma);
  }

  private static void scalarStorage(Trial t, int understatement) {
    Point point = Point.draw(t, Shape.ANY);
    Vector<Surd> gamma = gains(t, 1);
    storage(
        t,
        point,
        understatement,
        Vector.filled(A, 1, Adaptation.scalar(gamma.get(0), point.loop().psi())),
        gamma);
  }

  private static void storage(
      Trial t, Point point, int understatement, Vector<Surd> thetaRate, Vector<Surd> gamma) {
    Signs s = t.signs("S", point.inputs());
    Surd cM = t.note("c_M", A.divide(point.cM(t), A.of(understatement)));
    Surd vRate = point.vRate(s, s);
    Inequality<Surd> stored = Storage.doesNotRise(vRate, cM, thetaRate, gamma);
    // Against a side of 0, every relative margin would be 1.
    t.require(
        new Inequality<>(
            stored.name(),
            A,
            A.subtract(stored.left(), vRate),
            stored.strict(),
            A.subtract(stored.right(), vRate)));
    t.also(
        () ->
            t.requireEqual(
                "the rate of the storage function",
                A,
                stored.left(),
                A.add(vRate, A.divide(point.loop().totalPsi(), cM))));
  }

  private static void growthRate(Trial t) {
    Point point = Point.draw(t, Shape.ANY);
    Signs s = t.signs("S", point.inputs());
    Surd vRate = point.vRate(s, compensation(t, s));
    t.require(
        Inequality.atMost(
            "growth",
            A,
            vRate,
            A.multiply(GrowthBounds.growthRate(A, point.cM(t)), point.loop().totalPsi())));
    t.reached(RISING, A.isLess(A.zero(), vRate));
  }

  private static void actuatorsOff(Trial t) {
    Point point = Point.draw(t, Shape.ANY);
    ClosedLoop<Surd> loop = point.loop();
    Surd vRate =
        loop.vRate(
            Signs.identity(point.inputs()).in(A), Vector.filled(A, point.inputs(), A.zero()));
    t.require(
        Inequality.atMost(
            "V̇ with u = 0", A, vRate, A.multiply(A.subtract(point.cM(t), A.one()), point.w())));
    t.reached("c_M < 1", A.isLess(point.cM(t), A.one()));
    if (point.plant().plant().phi().entries().stream().allMatch(drift -> drift.is(0))) {
      t.reached("no drift", true);
      t.require(Inequality.atMost("c_M with no drift", A, A.one(), point.cM(t)));
    }
  }

  private static Signs reversible(Trial t, String name, int m) {
    Signs signs = t.signs(name, m);
    t.reached(REVERSED, signs.values().contains(-1));
    return signs;
  }

  /** A random N, and now and then −S, which chance would seldom give for many inputs. */
  private static Signs compensation(Trial t, Signs s) {
    Signs opposite = new Signs(Lists.map(s.values(), sign -> -sign));
    Signs n = t.integer("opposite", 0, 3) == 3 ? t.note("N", opposite) : t.signs("N", s.size());
    t.reached(ALL_WRONG, n.equals(opposite));
    t.reached(SOME_WRONG, !n.equals(opposite) && !n.compensates(s));
    return n;
  }

  private static Vector<Surd> gains(Trial t, int m) {
    return t.note(
        "gamma", new Vector<>(A, Trial.list(m, i -> A.of(t.positive("gamma[" + i + "]")))));
  }
}
