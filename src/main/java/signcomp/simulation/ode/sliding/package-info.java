/** Internal. Jumps, rests and sliding modes, in any arithmetic and over any integrator. */
package signcomp.simulation.ode.sliding;
