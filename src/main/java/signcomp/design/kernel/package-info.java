/** Internal. The only code that can call a statement about a design proved or refuted. */
package signcomp.design.kernel;
