package signcomp.design.search;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.kernel.Blowup;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Trees;
import signcomp.design.kernel.Valuation;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;

/** Guesses at the weights under which a function is homogeneous, or nearly so. */
final class Dilations {
  private Dilations() {}

  /** The weights that give each model one degree along every axis, then equal weights. */
  static List<Map<String, BigFraction>> of(
      List<Expr> models, List<String> x, Blowup.Towards limit) {
    Set<Map<String, BigFraction>> guesses = new LinkedHashSet<>();
    for (Expr model : models) {
      List<BigFraction> degrees =
          x.stream()
              .flatMap(axis -> Approximations.attempt(() -> degree(model, axis, x, limit)).stream())
              .toList();
      if (degrees.size() == x.size()) {
        guesses.add(
            Valuation.of(x, axis -> Collections.max(degrees).divide(degrees.get(x.indexOf(axis))))
                .values());
      }
    }
    guesses.add(Valuation.of(x, axis -> BigFraction.ONE).values());
    return x.isEmpty() ? List.of() : List.copyOf(guesses);
  }

  /** The leading power along one axis, if it is positive. */
  private static Optional<BigFraction> degree(
      Expr model, String axis, List<String> x, Blowup.Towards limit) {
    Map<String, Expr> others = Valuation.origin(x).in(ExprArithmetic.INSTANCE);
    others.remove(axis);
    Expr restricted = NormalForm.simplified(Trees.substitute(model, others));
    Blowup along = Blowup.of(restricted, Map.of(axis, BigFraction.ONE), limit);
    return Optional.of(along.degree()).filter(degree -> degree.signum() > 0 && !along.rest().is(0));
  }
}
