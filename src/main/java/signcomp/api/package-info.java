/**
 * Public. The main jobs: load a scenario, then simulate it, verify it or check a log. Start from
 * {@link signcomp.api.Scenario}.
 */
package signcomp.api;
