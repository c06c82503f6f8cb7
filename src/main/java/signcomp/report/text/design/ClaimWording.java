package signcomp.report.text.design;

import java.util.List;
import java.util.stream.Stream;
import signcomp.design.claims.DesignClaim;
import signcomp.io.Resources;

/** The id, the heading and the statement of a claim about a design. */
@SuppressWarnings("purity") // The annotated JDK asks for pure lambdas; this code claims no purity.
record ClaimWording(String id, String topic, String statement, String formula) {
  private static final String TABLE = Resources.text("/signcomp/report/design-claims.txt");

  static ClaimWording of(DesignClaim claim) {
    String row =
        TABLE.lines().filter(line -> line.startsWith(claim + " |")).findFirst().orElseThrow();
    List<String> cells = Stream.of(row.split("\\|", -1)).map(String::strip).toList();
    return new ClaimWording(cells.get(1), cells.get(2), cells.get(3), cells.get(4));
  }
}
