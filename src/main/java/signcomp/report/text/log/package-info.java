/** Internal. The sentences, JSON and charts of a checked log. */
package signcomp.report.text.log;
