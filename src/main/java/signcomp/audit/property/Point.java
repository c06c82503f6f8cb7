package signcomp.audit.property;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Surd;
import signcomp.number.SurdArithmetic;
import signcomp.number.Vector;
import signcomp.paper.Assumption1;
import signcomp.paper.Assumption3;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Signs;
import signcomp.paper.UncertaintyBound;

/**
 * A random plant at one state and time, in exact arithmetic.
 *
 * @param worst the channel whose share of V̇ the Δ here makes as large as (3) allows, if any
 */
record Point(RandomPlant plant, ClosedLoop<Surd> loop, Surd w, OptionalInt worst) {
  static final SurdArithmetic A = SurdArithmetic.INSTANCE;

  static final String WORST_CASE = "the worst Δ";

  /** What a property on {@link Shape#ANY} plant must reach. */
  static final List<String> EVERY_KIND =
      Lists.concat(
          Stream.of(Family.values()).map(Family::toString).toList(),
          List.of(
              Plants.ONE_STATE,
              Plants.FIVE_STATES,
              Plants.EIGHT_INPUTS,
              Plants.REDUNDANT,
              Plants.OTHER_INVERSE,
              RandomMatrices.TIME_VARYING,
              WORST_CASE));

  static Point draw(Trial t, Shape shape) {
    RandomPlant plant = Plants.draw(t, shape);
    BigFraction time = t.note("t", t.among("t", "0", "1", "2.5", "7"));
    Map<String, Surd> values = plant.values(A, time, BigFraction.ONE);
    Point point =
        new Point(plant, plant.at(A, values), plant.w().evaluate(A, values), OptionalInt.empty());
    Point drawn =
        t.flag("worst Delta")
            ? point.worstFor(t, t.integer("worst channel", 0, plant.inputs() - 1))
            : point;
    t.given(
        () ->
            UncertaintyBound.holds(drawn.loop.delta(), drawn.loop.deltaBar())
                && Assumption1.at(drawn.loop, drawn.w).holds());
    return drawn;
  }

  /** c_M, for a claim that has Assumption 3 among its hypotheses. */
  Surd cM(Trial t) {
    Surd cM = A.of(plant.cM());
    t.given(() -> Assumption3.at(A, loop.totalPsi(), cM, w).holds());
    return cM;
  }

  int inputs() {
    return plant.inputs();
  }

  Surd vRate(Signs s, Signs n) {
    return loop.vRate(s.in(A), n.in(A));
  }

  /** This point with another Δ. */
  Point withDelta(Trial t, Matrix<Surd> delta, OptionalInt channel) {
    return new Point(
        plant,
        new ClosedLoop<>(
            loop.inputMap(),
            t.note("Delta", delta),
            loop.deltaBar(),
            loop.phi(),
            loop.f1(),
            loop.f2(),
            loop.lyapunov()),
        w,
        channel);
  }

  /** Δ = ±δ̄·p·b_iᵀ/(‖p‖·‖b_i‖), with the sign of pᵀb_i. */
  private Point worstFor(Trial t, int channel) {
    Vector<Surd> p = loop.lyapunov().p();
    Vector<Surd> b = loop.inputMap().b0().column(channel);
    Surd lengths = A.multiply(p.norm(), b.norm());
    if (!A.isLess(A.zero(), A.multiply(loop.deltaBar(), lengths))) {
      return this;
    }
    t.reached(WORST_CASE, true);
    Surd size = A.divide(loop.deltaBar(), lengths);
    Vector<Surd> direction = p.scale(A.isLess(p.dot(b), A.zero()) ? A.negate(size) : size);
    return withDelta(
        t,
        Matrix.generate(A, p.size(), p.size(), (i, j) -> A.multiply(direction.get(i), b.get(j))),
        OptionalInt.of(channel));
  }
}
