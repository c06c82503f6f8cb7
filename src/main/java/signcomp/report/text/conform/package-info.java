/** Internal. The words for what {@code conform} found. */
package signcomp.report.text.conform;
