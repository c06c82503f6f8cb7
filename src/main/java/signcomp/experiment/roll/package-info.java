/** Internal. The roll-reversal example, with the sign identifier as its rival. */
package signcomp.experiment.roll;
