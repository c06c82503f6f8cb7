package signcomp.simulation.model;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.expression.Expr;
import signcomp.number.Vector;
import signcomp.paper.ChannelSignals;

/**
 * The expressions from which a scheduler builds its equations, beside time and the states.
 *
 * @param u the control that reaches the plant, after saturation
 * @param vRate V̇ along the loop
 */
public record LoopTerms(ChannelSignals<Expr> channels, Vector<Expr> u, Expr v, Expr vRate) {
  /** The variable for entry i of the scheduler's held numbers, counted from 0. */
  @SideEffectFree
  public static Expr held(int i) {
    return Expr.variable("#held" + (i + 1));
  }

  /** The variable for the scheduler's integral i, counted from 0. */
  @SideEffectFree
  public static Expr integral(int i) {
    return Expr.variable("#theta" + (i + 1));
  }
}
