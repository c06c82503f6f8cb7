/** Internal. A log file of any form, read once into a table of numbers. */
package signcomp.oracle.log.read;
