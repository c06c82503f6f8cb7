package signcomp.design.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.LoopRules;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Statement;

/**
 * What a search found of the least c_M.
 *
 * @param lower a point and a value that Ψ/W reaches there, for the W in use
 * @param floor the same for every admissible W, so that it can refute; {@code lower} if W is stated
 * @param none a certificate that no c_M exists
 */
public record GainBracket(
    Optional<LoopRules.Ratio> lower,
    Optional<LoopRules.Ratio> floor,
    Optional<GainBracket.Upper> upper,
    Optional<Certificate> none,
    Optional<BigFraction> remark1) {
  public static final GainBracket UNKNOWN = without(Optional.empty());

  /** Ψ ≤ value·W. */
  public record Upper(BigFraction value, Ruling proof) {}

  public static GainBracket without(Optional<Certificate> none) {
    return new GainBracket(
        Optional.empty(), Optional.empty(), Optional.empty(), none, Optional.empty());
  }

  /** What the kernel makes of each end of the bracket. */
  public Ruling decide(Statement.GainExists statement, Prover prover) {
    List<Certificate> ends = new ArrayList<>(none.stream().toList());
    upper.ifPresent(bound -> ends.add(new Certificate.GainBound(bound.value, bound.proof)));
    floor.ifPresent(ratio -> ends.add(new Certificate.Witness(ratio.point())));
    return prover.first(statement, ends.stream()).orElse(Prover.open(statement));
  }
}
