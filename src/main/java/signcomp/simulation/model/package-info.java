/** Internal. The closed loop as data. */
package signcomp.simulation.model;
