/** Internal. The parts of the report's page. */
package signcomp.report.html;
