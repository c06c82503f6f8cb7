/** Internal. The JSON Lines operations: their vectors, the oracle, and the test of a program. */
package signcomp.oracle.protocol;
