/** Internal. The reservoir example and its solver. */
package signcomp.experiment.reservoir;
