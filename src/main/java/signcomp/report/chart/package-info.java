/** Internal. Figures as inline SVG, as SVG files and as CSV. */
package signcomp.report.chart;
