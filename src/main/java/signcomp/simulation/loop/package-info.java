/** Internal. The hybrid loop: flows, switches and metrics. */
package signcomp.simulation.loop;
