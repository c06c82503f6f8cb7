/**
 * Internal. The theory as jqwik properties with their generators, which both {@code verify} and the
 * tests run.
 */
package signcomp.audit.property;
