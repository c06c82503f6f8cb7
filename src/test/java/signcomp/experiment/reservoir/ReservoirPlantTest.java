package signcomp.experiment.reservoir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import signcomp.experiment.Example;
import signcomp.experiment.Settings;

/** Against closed forms of (37). */
class ReservoirPlantTest {
  private static final double STORAGE = 5.7e-4 * 0.2;
  private static final double RELAXATION = 0.003 * 16.67 / 1e-7;
  private static final double GAMMA1 = 0.5 / (0.003 * 16.67);

  @Test
  void earlyPressureIsThatOfAGaussianSourceInThePlane() {
    // At its centre, P = Q/(4π·c·β·d_z)·ln(1 + 2c·t/s²) until the boundary is felt.
    Settings s = Example.RESERVOIR.defaults().withAll("cells=41 well_spacing=1e-12");
    ReservoirPlant.Snapshot field =
        new ReservoirPlant(s).atRest().after(1, 0, 0, 1e-5).after(2, 0, 0, 1e-5);
    double expected = 1e-5 / (4 * Math.PI * 0.044 * STORAGE) * Math.log(1 + 2 * 0.044 * 3 / 0.04);
    assertThat(field.centres(41).get(20)).isCloseTo(0, within(1e-12));
    assertThat(field.pressure(41).get(20).get(20)).isCloseTo(expected, withinPercentage(1e-6));
  }

  @Test
  void eachWellSitsAtItsCorner() {
    // A triangle of side √3 has its corners at (1, 0) and (−1/2, ±√3/2); cells are 1/8 km wide.
    Settings s = Example.RESERVOIR.defaults().withAll("cells=32 well_spacing=1.7320508");
    ReservoirPlant.Snapshot rest = new ReservoirPlant(s).atRest();
    assertThat(rest.after(0.1, 1e-5, 0, 0).pressure(32).get(16).get(24)).isGreaterThan(0.02);
    assertThat(rest.after(0.1, 0, 1e-5, 0).pressure(32).get(22).get(12)).isGreaterThan(0.02);
    assertThat(rest.after(0.1, 0, 0, 1e-5).pressure(32).get(9).get(12)).isGreaterThan(0.02);
    assertThat(rest.after(0.1, 1e-5, 1e-5, 0).pressure(32).get(9).get(12)).isLessThan(1e-6);
  }

  @Test
  void uniformPressureGivesTheLogisticCurve() {
    // With P = a·t everywhere, R' = R·(g − R/t_a) with g = γ1·a + 1/t_a.
    ReservoirPlant.Snapshot field =
        new ReservoirPlant(Example.RESERVOIR.defaults().withAll("cells=4 well_width=100")).atRest();
    for (int i = 0; i < 10; i++) {
      field = field.after(20, 0, 0, 1e-5);
    }
    double slope = 1e-5 / (STORAGE * 16);
    double g = GAMMA1 * slope + 1 / RELAXATION;
    double capacity = g * RELAXATION;
    assertThat(field.meanPressure()).isCloseTo(slope * 200, withinPercentage(1e-10));
    assertThat(field.meanRate())
        .isCloseTo(capacity / (1 + (capacity - 1) * Math.exp(-g * 200)), withinPercentage(1e-9));
  }

  @Test
  void theSourceDeliversHalfItsFinalFluxOverTheRamp() {
    ReservoirModel.Injection source = new ReservoirModel.Injection(4, 10);
    assertThat(source.at(5)).isEqualTo(2);
    assertThat(source.volume(10)).isEqualTo(20);
    assertThat(source.volume(13)).isEqualTo(32);
  }
}
