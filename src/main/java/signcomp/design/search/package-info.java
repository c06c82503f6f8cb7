/** Internal. Untrusted searches that propose functions and certificates. */
package signcomp.design.search;
