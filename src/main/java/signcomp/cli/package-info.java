/** Internal. The command line. */
package signcomp.cli;
