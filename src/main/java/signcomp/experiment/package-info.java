/** Internal. What the paper's three examples share: parameters, runs and the statements judged. */
package signcomp.experiment;
