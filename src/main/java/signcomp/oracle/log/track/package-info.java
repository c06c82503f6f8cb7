/** Internal. The controller's signals along a log, with what a rig leaves uncertain in them. */
package signcomp.oracle.log.track;
