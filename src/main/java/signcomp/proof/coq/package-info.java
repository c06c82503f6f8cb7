/** Internal. Runs the Coq proofs, and has Coq compare their definitions with the Java code. */
package signcomp.proof.coq;
