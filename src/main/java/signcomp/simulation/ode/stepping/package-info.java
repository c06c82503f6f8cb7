/** Internal. The integrators in doubles: steps, error control, kinks and events. */
package signcomp.simulation.ode.stepping;
