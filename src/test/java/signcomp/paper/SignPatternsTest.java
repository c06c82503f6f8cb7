package signcomp.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.paper.Exact.assertRefused;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import signcomp.number.Lists;

class SignPatternsTest {
  private static final List<Signs> EQ_27 =
      List.of(Signs.of(1, 1), Signs.of(-1, 1), Signs.of(1, -1), Signs.of(-1, -1));

  @Test
  void twoChannelsFollowEquation27AndRepeat() {
    SignPatterns patterns = SignPatterns.binary(2);
    assertThat(Lists.generate(8, k -> patterns.ofCell(k))).isEqualTo(Lists.concat(EQ_27, EQ_27));
    assertThat(Lists.map(EQ_27, pattern -> patterns.indexOf(pattern).intValue()))
        .containsExactly(1, 2, 3, 4);
    assertThat(patterns.mu(6)).isEqualTo(3);
  }

  @Test
  void sixtyFourChannelsNeedNoTable() {
    SignPatterns patterns = SignPatterns.binary(64);
    assertThat(patterns.count()).isEqualTo(new BigInteger("18446744073709551616"));
    assertThat(patterns.pattern(patterns.count()).values()).hasSize(64).containsOnly(-1);
    assertThat(patterns.ofCell(1L << 40).values()).containsOnlyOnce(-1).element(40).isEqualTo(-1);
  }

  @Test
  void anyOrderServes() {
    SignPatterns patterns =
        SignPatterns.listed(List.of(EQ_27.get(3), EQ_27.get(0), EQ_27.get(2), EQ_27.get(1)));
    assertThat(patterns.ofCell(4)).isEqualTo(Signs.of(-1, -1));
    assertThat(patterns.indexOf(Signs.of(-1, 1))).isEqualTo(4);
  }

  @Test
  void guards() {
    assertRefused(() -> SignPatterns.binary(0), "m must be at least 1");
    assertRefused(() -> SignPatterns.binary(1).pattern(BigInteger.ZERO), "j must be from 1 to 2");
    assertRefused(
        () -> SignPatterns.binary(1).pattern(BigInteger.valueOf(3)), "j must be from 1 to 2");
    assertRefused(() -> SignPatterns.binary(1).indexOf(Signs.of(1, 1)), "size of a pattern");
    assertRefused(() -> SignPatterns.binary(1).mu(-1), "cell index");
    assertRefused(() -> SignPatterns.listed(List.of()), "empty");
    assertRefused(() -> SignPatterns.listed(EQ_27.subList(0, 3)), "3 distinct among 3");
    assertRefused(() -> SignPatterns.listed(Lists.concat(EQ_27, EQ_27)), "4 distinct among 8");
    assertRefused(
        () -> SignPatterns.listed(List.of(Signs.of(1), Signs.of(1, 1))), "size of a pattern");
  }
}
