package signcomp.evidence;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import signcomp.number.Lists;

/**
 * What a group of checks hands to the report.
 *
 * @param files further text files to write beside the page, by relative path
 */
public record Findings(List<Claim> claims, List<Section> sections, Map<String, String> files) {
  /** These findings followed by {@code more}. */
  public Findings and(Findings more) {
    Map<String, String> allFiles = new TreeMap<>(files);
    allFiles.putAll(more.files);
    return new Findings(
        Lists.concat(claims, more.claims), Lists.concat(sections, more.sections), allFiles);
  }
}
