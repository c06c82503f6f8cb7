/** Internal. Untrusted search for a quadratic V of a linear loop. */
package signcomp.design.search.quadratic;
