package signcomp.proof;

import static signcomp.proof.GoalScope.EVERY_SIZE;
import static signcomp.proof.GoalScope.INDUCTION;
import static signcomp.proof.GoalScope.ONE_STATE;

import java.util.List;
import signcomp.expression.Expr;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.Assumption3;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Dissipation;
import signcomp.paper.Inequality;
import signcomp.paper.Mismatch;
import signcomp.paper.Remark1;
import signcomp.paper.UncertaintyBound;

/** The channel bound behind (9), and Remark 1, for vectors of every size. */
final class ChannelGoals extends GoalSet {
  private static final Expr Q = real("q");
  private static final Expr NORM_OF_P = real("norm_P");
  private static final Expr LAMBDA = real("lambda_min_Q");

  private final Vector<Expr> p = size.anySize("p");
  private final Vector<Expr> b = size.anySize("b");
  private final Vector<Expr> psi = size.anySize("psi");

  ChannelGoals(TraceSize size) {
    super(size);
  }

  @Override
  void write() {
    withProducts(goal("cauchy-schwarz-step", INDUCTION, "channel-bound", "remark-1"))
        .step("Cauchy-Schwarz: one more entry")
        .given(cauchySchwarz(p, b))
        .shows(
            cauchySchwarz(vector(), vector()),
            cauchySchwarz(append(p, real("p_new")), append(b, real("b_new"))));

    withProducts(goal("cauchy-schwarz-norms", EVERY_SIZE, "channel-bound", "remark-1"))
        .step("Cauchy-Schwarz with norms")
        .given(cauchySchwarz(p, b))
        .shows(normForm(p, b), normForm(vector(real("p")), vector(real("b"))));

    // The code for (9) branches on δ̄ = 0, and a trace with a free δ̄ takes only the other path.
    withNorms(goal("psi-without-uncertainty", EVERY_SIZE, "channel-bound", "remark-1"), p, b)
        .step("the shortcut for δ̄ = 0 is (9) too")
        .given("delta_bar = 0")
        .shows("#1 = #2", Mismatch.psi(p, Q, b, ZERO), Mismatch.psi(p, Q, b, DELTA_BAR));

    channelBound(size.forMatrices());

    // A ψ that is too large would pass the bound; with Δ = ±δ̄ for n = 1 it must be attained.
    goal("channel-bound-attained", ONE_STATE, "channel-bound")
        .step("the worst Δ attains (9)")
        .given("0 <= delta_bar")
        .shows(Formula.any(List.of(attained(DELTA_BAR), attained(A.negate(DELTA_BAR)))));

    remarkParts();
    remarkChannel(size.forMatrices());
    remarkSum();
  }

  private static Formula cauchySchwarz(Vector<Expr> x, Vector<Expr> y) {
    return that("0 <= #1; 0 <= #2; #3^2 <= #1*#2", x.dot(x), y.dot(y), x.dot(y));
  }

  private static Formula normForm(Vector<Expr> x, Vector<Expr> y) {
    return that("0 <= #1; 0 <= #2; abs(#3) <= #1*#2", x.norm(), y.norm(), x.dot(y));
  }

  private Draft withProducts(Draft goal) {
    return goal.naming(p.dot(p), "p_dot_p").naming(b.dot(b), "b_dot_b").naming(p.dot(b), "p_dot_b");
  }

  private static Draft withNorms(Draft goal, Vector<Expr> p, Vector<Expr> b) {
    return goal.naming(p.dot(b), "p_dot_b").naming(p.norm(), "norm_p").naming(b.norm(), "norm_b");
  }

  private void channelBound(TraceSize square) {
    Vector<Expr> p = square.anySize("p");
    Vector<Expr> b = square.anySize("b");
    Matrix<Expr> delta = square.anySquare("Delta");
    ClosedLoop<Expr> loop =
        LoopGoals.loop(column(b), column(square.anySize("inverse")).transpose(), delta, p);
    Expr share = p.dot(loop.plant().inputMatrix().column(0));
    withNorms(goal("channel-bound", EVERY_SIZE, "channel-bound"), p, b)
        .step("a channel's share of the rate of V is at most (9)")
        .naming(loop.q().get(0), "q")
        .naming(p.dot(delta.times(b)), "p_dot_Delta_b")
        .naming(delta.times(b).norm(), "norm_Delta_b")
        .writing(share, real("p_dot_b").plus(real("p_dot_Delta_b"))) // By the goal "share-splits".
        .given("0 <= delta_bar; 0 <= norm_b")
        .given(normForm(p, delta.times(b)), holds(UncertaintyBound.along(delta, DELTA_BAR, b)))
        .shows(holds(Dissipation.channel(loop, 0)));
  }

  private static Formula attained(Expr delta) {
    ClosedLoop<Expr> loop =
        LoopGoals.loop(
            matrix("b", 1, 1), matrix("inverse", 1, 1), column(vector(delta)), vector("p", 1));
    Inequality<Expr> bound = Dissipation.channel(loop, 0);
    return Formula.equal(bound.left(), bound.right());
  }

  /** Ψ is the first of Remark 1's sums plus δ̄ times the second, so their bounds give (14). */
  private void remarkParts() {
    Expr cM = Remark1.fromParts(A, real("a_M"), real("b_M"), DELTA_BAR);
    withNorms(goal("remark-1-parts", INDUCTION, "remark-1"), p, b)
        .step("bounds on the two sums give (14) with c_M = a_M + δ̄·b_M")
        .naming(Mismatch.total(psi), "Psi")
        .given("0 <= delta_bar; Psi = first_sum + delta_bar*second_sum")
        .given("first_sum <= a_M*W; second_sum <= b_M*W")
        .shows(
            that("#1 = 0", Mismatch.total(vector())),
            that(
                "#1 = first_sum + abs(q)*abs(p_dot_b) + delta_bar*(second_sum + abs(q)*(norm_p*norm_b))",
                Mismatch.total(append(psi, Mismatch.psi(p, Q, b, DELTA_BAR)))),
            holds(Assumption3.at(A, Mismatch.total(psi), cM, W)));
  }

  /** With q = −kᵀσ and p = Pσ, Cauchy-Schwarz bounds |q| and |pᵀb| = |σᵀPb|. */
  private void remarkChannel(TraceSize square) {
    Vector<Expr> p = square.anySize("p");
    Vector<Expr> b = square.anySize("b");
    Vector<Expr> gains = square.anySize("k");
    Matrix<Expr> matrixP = square.anySquare("P");
    Expr cM =
        Remark1.linear(column(gains).transpose(), matrixP, column(b), DELTA_BAR, NORM_OF_P, LAMBDA);
    withNorms(goal("remark-1-linear", EVERY_SIZE, "remark-1"), p, b)
        .step("the linear bound holds for each channel")
        .naming(gains.norm(), "norm_k")
        .naming(matrixP.times(b).norm(), "norm_P_b")
        .given("0 <= delta_bar; 0 <= norm_p; 0 <= norm_b; 0 <= norm_k; 0 <= norm_P_b; 0 <= norm_P")
        .given("0 <= norm_sigma; 0 < lambda_min_Q; lambda_min_Q*norm_sigma^2 <= W")
        .given("abs(q) <= norm_k*norm_sigma; abs(p_dot_b) <= norm_P_b*norm_sigma")
        .given("norm_p <= norm_P*norm_sigma")
        .shows(holds(Assumption3.at(A, Mismatch.psi(p, Q, b, DELTA_BAR), cM, W)));
  }

  private void remarkSum() {
    Vector<Expr> gains = size.anySize("k");
    Vector<Expr> sizes = gains.map(A, x -> A.abs(x));
    Expr psiNew = real("psi_new");
    Expr kNew = real("k_new");
    Expr bNew = real("b_new");
    goal("remark-1-sum", INDUCTION, "remark-1")
        .step("the linear bounds of the channels add up")
        .naming(Mismatch.total(psi), "Psi")
        .naming(sizes.dot(b.map(A, x -> A.abs(real("P").times(x)))), "first_sum")
        .naming(sizes.dot(b.map(A, x -> NORM_OF_P.times(A.abs(x)))), "second_sum")
        .given("0 < lambda_min_Q")
        .given(linearBound(psi, gains, b), linearBound(vector(psiNew), vector(kNew), vector(bNew)))
        .shows(linearBound(append(psi, psiNew), append(gains, kNew), append(b, bNew)));
  }

  /** Remark 1's matrices enter only through norms, which the entries for one state stand for. */
  private static Formula linearBound(Vector<Expr> psi, Vector<Expr> gains, Vector<Expr> row) {
    Matrix<Expr> matrixP = column(vector(real("P")));
    Expr cM =
        Remark1.linear(
            column(gains), matrixP, column(row).transpose(), DELTA_BAR, NORM_OF_P, LAMBDA);
    return holds(Assumption3.at(A, Mismatch.total(psi), cM, W));
  }

  private static Matrix<Expr> column(Vector<Expr> entries) {
    return new Matrix<>(List.of(entries)).transpose();
  }
}
