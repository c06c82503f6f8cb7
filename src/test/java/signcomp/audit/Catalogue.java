package signcomp.audit;

import java.util.List;
import java.util.stream.Stream;
import signcomp.audit.property.Check;
import signcomp.audit.property.RandomProperty;

/** The checks that the ledger runs, so that the tests run the very same. */
final class Catalogue {
  private Catalogue() {}

  static List<Check> checks() {
    return Audit.ENTRIES.stream()
        .flatMap(entry -> Stream.concat(entry.checks().stream(), entry.supports().stream()))
        .distinct()
        .toList();
  }

  static <C> List<C> all(Class<C> kind) {
    return checks().stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  static RandomProperty property(String id) {
    return all(RandomProperty.class).stream()
        .filter(property -> property.id().equals(id))
        .findFirst()
        .orElseThrow();
  }
}
