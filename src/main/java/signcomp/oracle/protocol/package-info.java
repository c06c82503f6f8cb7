/**
 * Internal. The JSON Lines operations: their vectors, the oracle that answers them, and the driver
 * that asks them.
 */
package signcomp.oracle.protocol;
