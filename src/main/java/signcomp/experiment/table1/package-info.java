/** Internal. The paper's Table 1, and the reading of the paper under which it reproduces. */
package signcomp.experiment.table1;
