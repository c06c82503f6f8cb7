/** Internal. Reads a log, follows the law along it, and judges it. */
package signcomp.oracle.log;
