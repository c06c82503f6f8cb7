package signcomp.experiment;

/** Which values an example starts from. */
public enum PaperReading {
  /** The printed values, with our choices where the paper is silent. It decides the verdicts. */
  PRINTED,
  /** The same after each {@link Departure} that we infer from Table 1. */
  INFERRED
}
