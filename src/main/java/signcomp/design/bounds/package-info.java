/** Internal. What follows from the hypotheses: bounds, tunings and simulated runs. */
package signcomp.design.bounds;
