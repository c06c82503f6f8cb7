/** Internal. The theory as jqwik properties, which both {@code verify} and the tests run. */
package signcomp.audit.property;
