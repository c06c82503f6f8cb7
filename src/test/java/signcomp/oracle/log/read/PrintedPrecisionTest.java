package signcomp.oracle.log.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintedPrecisionTest {
  @ParameterizedTest
  @CsvSource({
    "0.123456 0.5, 1e-6",
    "12.34 0.05, 1e-2",
    "1234.5678 0.0012346 1.2346, 1e-4",
    "12345678901 1.23457E+11, 1e6",
    "0.30000000000000004 0.1, 0.1",
    "1230.0 4560.0, 10",
    "1.5 0.000, 1e-3"
  })
  void infersTheLastPlaceOfTheLastCell(String column, double unit) {
    PrintedPrecision precision = new PrintedPrecision();
    List<Numeral> cells = Stream.of(column.split(" ", -1)).map(Numeral::new).toList();
    cells.forEach(cell -> precision.see(cell, false));
    precision.settle();
    assertThat(precision.unit(cells.get(cells.size() - 1).value)).isEqualTo(unit);
  }
}
