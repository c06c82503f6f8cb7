/** Internal. What checks hand to the ledger and the report: claims, evidence, figures, tables. */
package signcomp.evidence;
