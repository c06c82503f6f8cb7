/** Internal. The visual-servoing example, with the monitoring function as its rival. */
package signcomp.experiment.servo;
