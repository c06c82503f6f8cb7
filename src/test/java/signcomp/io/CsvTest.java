package signcomp.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTest {
  @Test
  void formulasAreInertAndNumbersUntouched() {
    assertThat(Csv.row(List.of("=1+1", " @x", "-1.5e-3", "-1+2", "+1", "a,\"b\"", "")))
        .isEqualTo("'=1+1,' @x,-1.5e-3,'-1+2,+1,\"a,\"\"b\"\"\",\n");
  }
}
