package signcomp.proof;

import static signcomp.proof.GoalScope.EVERY_SIZE;
import static signcomp.proof.GoalScope.INDUCTION;

import signcomp.expression.Expr;
import signcomp.number.Vector;
import signcomp.paper.Adaptation;
import signcomp.paper.Assumption1;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Dissipation;
import signcomp.paper.Mismatch;
import signcomp.paper.Proposition1;
import signcomp.paper.Storage;

/** The bounds (15), (16) and (18) on the rate of V, the storage functions, and finding T3. */
final class DissipationGoals extends GoalSet {
  private static final Channels NONE = new Channels(vector(), vector(), vector(), vector());
  private static final Formula NEW_IS_BOUNDED = that("abs(share) <= psi");
  private static final Formula CORRECT_SIGNS = holds(Dissipation.correctSigns(A, V_RATE, W));
  private static final Proposition1<Expr> PROPOSITION = new Proposition1<>(A, C_M);

  private final Vector<Expr> psi = size.anySize("psi");
  private final Channels some =
      new Channels(size.anySize("s"), size.anySize("N"), size.anySize("share"), psi);

  DissipationGoals(TraceSize size) {
    super(size);
  }

  /** The first channels, each with its true sign, its applied sign, its share of V̇ and its ψ. */
  private record Channels(Vector<Expr> s, Vector<Expr> n, Vector<Expr> shares, Vector<Expr> psi) {
    Channels plus(Expr newN) {
      Vector<Expr> moreShares = append(shares, real("share"));
      return new Channels(
          append(s, real("s")), append(n, newN), moreShares, append(psi, real("psi")));
    }

    Expr vRate() {
      return real("nominal_V_rate").plus(LoopGoals.excess(s, n, shares));
    }

    Formula wrongBound() {
      return holds(Dissipation.wrongChannels(vRate(), W, psi, s, n));
    }

    Formula anyBound() {
      Expr wrong = Dissipation.wrongChannels(vRate(), W, psi, s, n).right();
      return holds(Dissipation.anySigns(A, wrong, W, Mismatch.total(psi)));
    }

    Formula correctBound() {
      return holds(Dissipation.correctSigns(A, vRate(), W));
    }

    Formula offBound() {
      return that("#1 <= #2 - W", vRate(), Mismatch.total(psi));
    }
  }

  @Override
  void write() {
    rates();
    storage();
    actuatorsOff();
  }

  private void rates() {
    withAssumption1(goal("eq-15-wrong-channels", INDUCTION, "eq-15"))
        .step("(15): only wrong channels add, each at most 2ψ_i")
        .given(isSign("s"), isSign("N"), NEW_IS_BOUNDED, some.wrongBound())
        .shows(NONE.wrongBound(), some.plus(real("N")).wrongBound());

    withSums(goal("eq-15-any-signs", INDUCTION, "eq-15"))
        .step("(15): the wrong channels add at most 2Ψ")
        .given(isSign("s"), isSign("N"), NEW_IS_BOUNDED, some.anyBound())
        .shows(NONE.anyBound(), some.plus(real("N")).anyBound());

    withAssumption1(goal("eq-16", INDUCTION, "eq-16"))
        .step("(16): correct channels add nothing")
        .given(isSign("s"), some.correctBound())
        .shows(NONE.correctBound(), some.plus(real("s")).correctBound());

    Formula decay = holds(PROPOSITION.decay(V_RATE, W).conclusion());
    goal("eq-18", EVERY_SIZE, "eq-18")
        .step("(14), (15) and (17) give (18), with η > 0")
        .given(dominated(PSI), holds(Dissipation.anySigns(A, V_RATE, W, PSI)))
        .given(holds(PROPOSITION.condition()))
        .shows(decay, that("0 < #1", PROPOSITION.eta()));

    Expr thetaRate = Adaptation.vector(vector(GAMMA), vector(real("psi"))).get(0);
    goal("theta-bound", EVERY_SIZE, "proposition-1")
        .step("θ rises no faster than γ·c_M/η times the fall of V")
        .given(dominated(PSI), that("0 < gamma; 0 <= psi; psi <= Psi"), decay)
        .shows(PROPOSITION.thetaBound(GAMMA, thetaRate, ZERO, V_RATE));
  }

  private void storage() {
    Vector<Expr> gamma = size.anySize("gamma");
    Vector<Expr> morePsi = append(psi, real("psi"));
    // The induction shows that Σθ̇_i/γ_i is Ψ, and (22) follows at each size.
    goal("eq-22", INDUCTION, "eq-22")
        .step("(14) and (16) give (22)")
        .naming(spending(gamma, psi), "spending")
        .naming(Mismatch.total(psi), "Psi")
        .given(that("spending = Psi; 0 < gamma"), dominated(PSI), CORRECT_SIGNS)
        .shows(
            Formula.equal(spending(vector(), vector()), Mismatch.total(vector())),
            Formula.equal(spending(append(gamma, GAMMA), morePsi), Mismatch.total(morePsi)),
            holds(Storage.doesNotRise(V_RATE, C_M, Adaptation.vector(gamma, psi), gamma)));

    Vector<Expr> thetaRate = vector(Adaptation.scalar(GAMMA, psi));
    goal("eq-31", EVERY_SIZE, "eq-31")
        .step("(14) and (16) give (31)")
        .naming(Mismatch.total(psi), "Psi")
        .given(dominated(PSI), that("0 < gamma"), CORRECT_SIGNS)
        .shows(holds(Storage.doesNotRise(V_RATE, C_M, thetaRate, vector(GAMMA))));
  }

  private void actuatorsOff() {
    withAssumption1(goal("t3-actuators-off", INDUCTION, "finding-t3"))
        .step("with u = 0 the rate of V is at most Ψ − W")
        .given(isSign("s"), NEW_IS_BOUNDED, some.offBound())
        .shows(NONE.offBound(), some.plus(ZERO).offBound());

    goal("t3-stable-without-control", EVERY_SIZE, "finding-t3")
        .step("under (17), V falls at W/2 or faster with u = 0")
        .given(dominated(PSI), that("V_rate <= Psi - W"), holds(PROPOSITION.condition()))
        .shows("V_rate <= (c_M - 1)*W; 2*V_rate <= -W");

    goal("t3-no-drift", EVERY_SIZE, "finding-t3")
        .step("if V does not fall with u = 0 at a state where W > 0, then c_M ≥ 1")
        .given(dominated(PSI), that("0 < W; 0 <= V_rate; V_rate <= Psi - W"))
        .shows("1 <= c_M");
  }

  /** Σθ̇_i/γ_i, as (22) computes it. */
  private static Expr spending(Vector<Expr> gamma, Vector<Expr> psi) {
    return Storage.value(ZERO, ONE, Adaptation.vector(gamma, psi), gamma);
  }

  private Draft withSums(Draft goal) {
    Expr wrong = Dissipation.wrongChannels(ZERO, ZERO, psi, some.s(), some.n()).right();
    return goal.naming(LoopGoals.excess(some.s(), some.n(), some.shares()), "excess")
        .naming(Mismatch.total(psi), "Psi")
        .naming(wrong, "twice_wrong_psi");
  }

  /** (6), traced on a loop and then reduced to its two sides. */
  private Draft withAssumption1(Draft goal) {
    TraceSize square = size.forMatrices();
    ClosedLoop<Expr> loop =
        LoopGoals.loop(
            square.anySquare("B0"),
            square.anySquare("inverse"),
            square.anySquare("Delta"),
            square.anySize("p"));
    return withSums(goal)
        .naming(loop.nominalVRate(), "nominal_V_rate")
        .given(holds(Assumption1.at(loop, W)));
  }
}
