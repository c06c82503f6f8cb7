/** Internal. Solver goals and the proof assistant. */
package signcomp.proof;
