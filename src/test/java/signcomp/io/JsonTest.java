package signcomp.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void realsAreStringsAndCountsAreIntegers() {
    Json json =
        Json.object()
            .put("t", 2.0)
            .put("k", List.of(1, 2L))
            .put("mode", RoundingMode.HALF_EVEN)
            .put("none", Optional.empty())
            .put("inner", Json.object().put("text", "a\"\n"));
    assertThat(json.line())
        .isEqualTo(
            "{\"t\":\"2\",\"k\":[1,2],\"mode\":\"half-even\",\"none\":null,"
                + "\"inner\":{\"text\":\"a\\\"\\n\"}}");
  }

  @Test
  void prettyTextUsesLineFeeds() {
    assertThat(Json.object().put("a", List.of()).pretty()).isEqualTo("{\n  \"a\": []\n}\n");
  }
}
