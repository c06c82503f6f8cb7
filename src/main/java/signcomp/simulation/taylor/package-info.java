/** Internal. Simulation to any number of digits, by Taylor series. */
package signcomp.simulation.taylor;
