package signcomp.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import signcomp.audit.property.Check;
import signcomp.audit.property.Necessity;
import signcomp.audit.property.RandomProperty;
import signcomp.evidence.Verdict;

/** The ledger's trials again, under forty other seeds. */
@Tag("campaign")
class CampaignTest {
  static List<Check> checks() {
    return Catalogue.checks().stream()
        .filter(check -> check instanceof RandomProperty || check instanceof Necessity)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("checks")
  void everySeedReachesEveryCaseAndFindsNothingWrong(Check check) {
    assertThat(LongStream.rangeClosed(2, 41).parallel().mapToObj(check::run))
        .filteredOn(result -> result.evidence().verdict() != Verdict.TESTED)
        .isEmpty();
  }
}
