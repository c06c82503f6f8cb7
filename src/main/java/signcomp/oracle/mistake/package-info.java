/** Internal. The equations as an implementer meets them, and the ways to get them wrong. */
package signcomp.oracle.mistake;
