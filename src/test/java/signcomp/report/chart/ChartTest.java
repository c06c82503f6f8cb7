package signcomp.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static signcomp.evidence.Figure.Scale.LINEAR;
import static signcomp.evidence.Figure.Scale.LOG;
import static signcomp.evidence.Figure.Scale.LOG_OF_VALUE;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import signcomp.evidence.Figure;
import signcomp.report.Samples;
import signcomp.report.text.Markup;

class ChartTest {
  private static List<String> ticks(Figure.Scale scale, Double... values) {
    return AxisRuler.fit(scale, List.of(values), 0).ticks().stream()
        .map(tick -> tick.label() + (tick.power().isEmpty() ? "" : "^" + tick.power()))
        .toList();
  }

  /** In a grid of 768 by 300. */
  private static String path(Figure.Plot plot) {
    Figure.Series series = plot.series().get(0);
    AxisRuler x = AxisRuler.fit(LINEAR, series.x(), 0);
    AxisRuler y = AxisRuler.fit(plot.y().scale(), series.y(), 0);
    return new ChartFrame(plot.x(), plot.y(), x, y, false).path(series);
  }

  private static String html(Figure figure) {
    Markup html = new Markup();
    FigureView.draw(html, figure, 1, new Palette(List.of(figure)));
    return html.toString();
  }

  @Test
  void ticksAreRoundNumbers() {
    assertThat(ticks(LINEAR, -0.1, 0.3)).containsExactly("−0.1", "0", "0.1", "0.2", "0.3");
    assertThat(ticks(LINEAR, 0.0, 1.5e7)).containsExactly("0", "5e6", "1e7", "1.5e7");
    assertThat(ticks(LOG, 0.9, 30.0)).containsExactly("1", "2", "5", "10", "20");
    assertThat(ticks(LOG_OF_VALUE, -1.0, 615.0))
        .containsExactly("10^0", "10^200", "10^400", "10^600");
    assertThat(ticks(LOG_OF_VALUE, 614.9, 615.8)).containsExactly("1e615", "2e615", "5e615");
  }

  @Test
  void anyFiniteDataGetTicksOnTheAxis() {
    List<Double> edges =
        List.of(
            0.0,
            Double.MIN_VALUE,
            1e-300,
            1.0,
            Math.nextUp(1.0),
            1 + 1e-11,
            1e9,
            -1e308,
            Double.MAX_VALUE);
    for (Figure.Scale scale : List.of(LINEAR, LOG)) {
      for (double a : edges) {
        for (double b : edges) {
          AxisRuler ruler = AxisRuler.fit(scale, List.of(a, b), 0.05);
          assertThat(ruler.ticks())
              .as("%s %s %s", scale, a, b)
              .hasSizeBetween(1, 8)
              .allSatisfy(tick -> assertThat(tick.at()).isBetween(-1e-3, 1.001));
        }
      }
    }
  }

  @Test
  void stepsHoldTheirValueUntilTheNextPoint() {
    assertThat(
            path(
                Samples.plot(
                    "s",
                    LINEAR,
                    Figure.Style.STEPS,
                    List.of(0.0, 1.0, 4.0),
                    List.of(1.0, -1.0, -1.0))))
        .isEqualTo("M.0 .0H192.0V300.0H768.0V300.0");
  }

  @Test
  void aLogScaleLeavesAGapAtZeroAndSaysSo() {
    Figure.Plot plot =
        Samples.plot(
            "s",
            LOG,
            Figure.Style.LINE,
            List.of(0.0, 1.0, 2.0, 4.0),
            List.of(1.0, 10.0, 0.0, 100.0));
    assertThat(path(plot)).isEqualTo("M.0 300.0L192.0 150.0M768.0 .0");
    assertThat(html(plot)).contains("Not drawn: 1 point ").doesNotContain("NaN", "Infinity");
  }

  @Test
  void aPathInThePlaneHasOneUnitOfLength() {
    ChartFrame frame =
        ChartFrame.of(
            Samples.plot(
                "p", LINEAR, Figure.Style.LINE, List.of(0.0, 4.0, 0.0), List.of(0.0, 1.0, 2.0)));
    assertThat(frame.square()).isTrue();
    assertThat(frame.y().halfSpan()).isCloseTo(frame.x().halfSpan(), within(1e-12));
  }

  @Test
  void theFirstRowOfAHeatMapIsAtTheBottom() {
    assertThat(html(Samples.heatMap(List.of(List.of(0.0, 0.0), List.of(0.0, 1.0)))))
        .contains("fill-opacity:100.00%\" d=\"M240.0 240.0H480.0V.0H240.0z\"")
        .contains(
            "fill-opacity:0.00%\" d=\"M.0 480.0H240.0V240.0H.0zM240.0 480.0H480.0V240.0H240.0zM.0 240.0H240.0V.0H.0z\"");
  }

  @Test
  void aNameKeepsItsColourAndNeverSharesItWithinAFigure() {
    List<Figure> figures = List.of(named("a", "b"), named("a", "c"), named("c", "b"));
    Palette palette = new Palette(figures);
    assertThat(
            figures.stream()
                .map(figure -> palette.paint(figure).stream().map(PaintedSeries::index).toList()))
        .containsExactly(List.of(0, 1), List.of(0, 2), List.of(2, 1));
  }

  private static Figure named(String... names) {
    List<Double> x = List.of(0.0, 1.0);
    return new Figure.Plot(
        "id",
        "",
        "",
        Samples.axis(LINEAR),
        Samples.axis(LINEAR),
        Stream.of(names).map(name -> new Figure.Series(name, Figure.Style.LINE, x, x)).toList());
  }
}
