package signcomp.proof.coq;

import java.util.List;
import signcomp.number.Lists;

/** A group of Coq's definitions, and the Java code that must agree with them. */
enum CodeComparison {
  LOOP("ψ, Ψ, σ̇, V̇ and θ̇"),
  PROPOSITION("η and (17)"),
  THRESHOLDS("thresholds and cells"),
  VECTOR("signs and residual lengths"),
  SHIFTS("tail shifts"),
  PATTERNS("sign patterns"),
  CONDITIONS("conditions on r"),
  BOUNDS("bounds on cells and on V"),
  SINGLE_INPUT("the bounds for one input"),
  RESET("the reset scheduler's state and bounds"),
  COORDINATED("the coordinated scheduler's cap, turns and bounds");

  private final String subject;

  CodeComparison(String subject) {
    this.subject = subject;
  }

  String subject() {
    return subject;
  }

  /** Runs the Java code. Traces of the same form give the same fact, which is listed once. */
  List<CoqFact> facts() {
    return Lists.concat(TracedIdentities.of(this), SampleValues.of(this)).stream()
        .distinct()
        .toList();
  }
}
