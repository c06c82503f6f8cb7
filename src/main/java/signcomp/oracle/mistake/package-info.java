/**
 * Internal. The equations as an implementer meets them, and the catalogue of ways to get them
 * wrong.
 */
package signcomp.oracle.mistake;
