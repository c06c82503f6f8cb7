package signcomp.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EnvelopeTest {
  @Test
  void aLongSignalKeepsItsEndsAndItsSpikes() {
    Envelope envelope = new Envelope();
    for (int i = 0; i <= 300_000; i++) {
      envelope.add(i, i == 1234 ? 9 : i == 200_001 ? -7 : Math.sin(i));
    }
    Figure.Series series = envelope.series("", Figure.Style.LINE);
    assertThat(series.x())
        .hasSizeBetween(500, Envelope.MOST_POINTS)
        .isSorted()
        .startsWith(0.0)
        .endsWith(300_000.0);
    assertThat(series.y().get(series.x().indexOf(1234.0))).isEqualTo(9);
    assertThat(series.y().get(series.x().indexOf(200_001.0))).isEqualTo(-7);
  }

  @Test
  void aConstantStretchKeepsOnlyItsEnds() {
    Envelope envelope = new Envelope();
    for (int i = 0; i < 10; i++) {
      envelope.add(i, i < 6 ? 1 : -1);
    }
    assertThat(envelope.series("", Figure.Style.STEPS).x()).containsExactly(0.0, 5.0, 6.0, 9.0);
  }
}
