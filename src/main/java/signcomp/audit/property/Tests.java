package signcomp.audit.property;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Makes a property evidence in the ledger. */
@Retention(RetentionPolicy.RUNTIME)
@interface Tests {
  /** The ids of the entries that it states, in whole or in part. */
  String[] entry() default {};

  /** The entries of whose proofs it is only a step, so that its failure would not refute them. */
  String[] stepOf() default {};

  /** What it states, in a few words. */
  String that() default "";

  /**
   * A hypothesis that this property leaves out, so that jqwik must find a counterexample. That
   * shows that the hypothesis does work, and that the trials can fail.
   */
  String without() default "";
}
