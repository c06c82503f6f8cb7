/** Internal. The words for what was found about the paper as a whole, and about its theory. */
package signcomp.report.text.theory;
