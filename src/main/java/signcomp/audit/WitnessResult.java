package signcomp.audit;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a bundled scenario showed about a finding.
 *
 * @param step what it is meant to show, in a few words
 * @param exact whether this was computed exactly, and not simulated
 * @param supports whether it does show that
 * @param observed the quantities that a reader would compare, in order
 */
public record WitnessResult(
    String scenario, String step, boolean exact, boolean supports, Map<String, Number> observed) {
  WitnessResult with(String quantity, Number value) {
    Map<String, Number> more = new LinkedHashMap<>(observed);
    more.put(quantity, value);
    return new WitnessResult(scenario, step, exact, supports, more);
  }
}
