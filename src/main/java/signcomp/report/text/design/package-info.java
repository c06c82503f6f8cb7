/** Internal. The sentences and the JSON of a design check. */
package signcomp.report.text.design;
