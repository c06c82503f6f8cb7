/** Internal. The closed loop as data, and the integrators that run it. */
package signcomp.simulation;
