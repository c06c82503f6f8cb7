/**
 * Internal. Judges a user's design against the hypotheses of the theorems, and says what follows.
 */
package signcomp.design;
