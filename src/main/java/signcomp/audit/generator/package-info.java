/** Internal. Random plants and loops for jqwik, which meet the assumptions by construction. */
package signcomp.audit.generator;
