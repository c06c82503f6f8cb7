/** Internal. Our schedulers measured against their rivals; no claim of the paper is here. */
package signcomp.experiment.comparison;
