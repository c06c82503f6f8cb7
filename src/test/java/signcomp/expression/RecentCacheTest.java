package signcomp.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecentCacheTest {
  @Test
  void aValueIsMadeAgainOnlyAfterOthersHavePushedItOut() {
    RecentCache<List<Integer>, Integer> cache = new RecentCache<>(2);
    List<Integer> made = new ArrayList<>();
    for (int key : List.of(1, 1, 2, 1, 3, 1, 2)) {
      Integer value =
          cache.get(
              List.of(key),
              () -> {
                made.add(key);
                return -key;
              });
      assertThat(value).isEqualTo(-key);
    }
    assertThat(made).containsExactly(1, 2, 3, 2);
  }
}
