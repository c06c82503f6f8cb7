/** Internal. Scenario files, read into a model. */
package signcomp.scenario;
