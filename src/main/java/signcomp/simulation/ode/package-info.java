/** Internal. Integrators in doubles, with events. They know nothing of schedulers. */
package signcomp.simulation.ode;
