package signcomp.design.bounds;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.design.kernel.Monomial;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Terms;
import signcomp.expression.Expr;
import signcomp.scenario.SchedulerSettings;

/**
 * Channels of the vector scheduler whose ψ_i keep a fixed ratio, so that they cannot explore
 * freely.
 */
public final class LockedChannels {
  private LockedChannels() {}

  /** The groups of two or more, with channels counted from 1. */
  public static List<List<Integer>> of(Hypotheses.Result found) {
    boolean vector = found.scenario().scheduler().kind() == SchedulerSettings.Kind.VECTOR;
    List<Expr> psi =
        found.design().filter(d -> vector).map(d -> d.loop().psi().entries()).orElse(List.of());
    Map<Terms, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < psi.size(); i++) {
      Optional<Terms> terms = NormalForm.of(psi.get(i)).filter(sum -> !sum.isZero());
      if (terms.isPresent()) {
        groups.computeIfAbsent(shape(terms.get()), unused -> new ArrayList<>()).add(i + 1);
      }
    }
    return groups.values().stream().filter(group -> group.size() > 1).toList();
  }

  /** Without its constant factor, rational or not, if one is common to all terms. */
  private static Terms shape(Terms psi) {
    Monomial first = psi.sorted().get(0).monomial();
    Monomial varying = first.part(base -> !base.expr().variables().isEmpty());
    Terms bare = psi.sorted().size() == 1 ? Terms.of(BigFraction.ONE, varying) : psi;
    return bare.times(bare.sorted().get(0).coefficient().reciprocal());
  }
}
