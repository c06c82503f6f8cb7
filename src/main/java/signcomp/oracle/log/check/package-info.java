/** Internal. Holds a log to the controller's law, and reports on its plant apart. */
package signcomp.oracle.log.check;
