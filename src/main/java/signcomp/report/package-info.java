/** Internal. A report's folder: its page, its data and its manifest. */
package signcomp.report;
