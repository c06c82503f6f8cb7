package signcomp.report.text.design;

import java.util.List;
import java.util.stream.Stream;
import signcomp.design.claims.DesignClaim;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.io.Resources;

/** The id, the heading and the statement of a claim about a design. */
record ClaimWording(String id, String topic, String statement, String formula) {
  private static final String TABLE = Resources.text("/signcomp/report/design-claims.txt");

  static ClaimWording of(DesignClaim claim) {
    Stream<String[]> rows = TABLE.lines().map(line -> line.split(" \\| ?", -1));
    String[] cells = rows.filter(row -> row[0].equals(claim.name())).findFirst().orElseThrow();
    return new ClaimWording(cells[1], cells[2], cells[3], cells[4]);
  }

  /** The ids of the claims, with commas between. */
  static String ids(Stream<DesignClaim> claims) {
    return String.join(", ", claims.map(claim -> of(claim).id).toList());
  }

  ClaimWording stating(String other) {
    return new ClaimWording(id, topic, other, formula);
  }

  /** The ledger's entry, with the verdict of its one check. */
  Claim claim(Evidence check, String scope, boolean alarm, String command) {
    List<Evidence> checks = List.of(check);
    Claim.Origin user = Claim.Origin.USER;
    return new Claim(
        id, user, topic, statement, formula, check.verdict(), scope, checks, alarm, command);
  }
}
