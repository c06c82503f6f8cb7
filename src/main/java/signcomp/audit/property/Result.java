package signcomp.audit.property;

import signcomp.evidence.Evidence;

/**
 * What one check found.
 *
 * @param contradicts whether it speaks against its claim. Only an exact witness makes the evidence
 *     refuted, so a simulation that contradicts is undecided.
 */
public record Result(Evidence evidence, boolean contradicts) {}
