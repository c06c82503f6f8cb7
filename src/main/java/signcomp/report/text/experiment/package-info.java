/** Internal. The sentences, tables and figures about the paper's examples and our comparison. */
package signcomp.report.text.experiment;
