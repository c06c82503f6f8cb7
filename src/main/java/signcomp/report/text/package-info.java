/** Internal. Sentences, terminal text and escaped markup, made from typed results. */
package signcomp.report.text;
