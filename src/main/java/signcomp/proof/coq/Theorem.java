package signcomp.proof.coq;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * A ledger entry, and the Coq theorems that prove it.
 *
 * @param claim the ledger's id
 * @param step what it covers, in a few words
 * @param scope what it says, to follow "Coq checked"
 * @param proofs the main theorem, and then its other forms
 * @param witnesses the proofs that the hypotheses can hold
 * @param code the Java code that must agree with its definitions
 */
record Theorem(
    String claim,
    String step,
    String scope,
    List<Proof> proofs,
    List<Proof> witnesses,
    List<CodeComparison> code) {
  /** {@code module.name_proof} must have the type {@code statementModule.name}. */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Proof(String statementModule, String name, String module) {
    String statement() {
      return statementModule + "." + name;
    }

    String term() {
      return module + "." + name + "_proof";
    }
  }

  /** Every proof that Coq must accept for this entry. */
  Stream<Proof> checked() {
    return Stream.concat(proofs.stream(), witnesses.stream());
  }
}
