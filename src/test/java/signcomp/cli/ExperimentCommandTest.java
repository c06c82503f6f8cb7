package signcomp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.Invocation;
import signcomp.number.Lists;

/** Figures are those of the SciPy runs in ExampleTest. */
class ExperimentCommandTest {

  private static Invocation run(String line, String... more) {
    return Invocation.ofLine("experiment " + line, more);
  }

  @Test
  void showsEachMethodBesideThePaper() {
    Invocation result = run("roll");
    assertThat(result.exit()).isZero();
    assertThat(result.out().replaceAll(" +", " "))
        .contains(
            "as printed",
            "Baseline 20.0 17.2 16.4 0\n the paper's Table 1 20.0 15.3 16.1 0",
            "switches at 1.09182, 2.25398");
  }

  @Test
  void theInferredReadingNamesEachDeparture() {
    assertThat(run("roll --reading inferred --method proposed").out().replaceAll(" +", " "))
        .contains(
            "under the inferred reading",
            "rho1=6 thresholds=without-gamma psi_input=saturated",
            "only the authors can confirm",
            "Proposed scheduler 22.1 71.4 34.8 3")
        .doesNotContain("as printed");
    assertThat(run("roll --reading inferred --list").out())
        .containsPattern("rho1 = 6 +# departure");
  }

  @Test
  void theCommandLineOverridesTheFileAndTheTraceHasBothSidesOfASwitch(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("mine.toml");
    Files.writeString(
        file, "\uFEFFlambda0 = 1\r\nthresholds = \"without-gamma\"\r\n", StandardCharsets.UTF_16LE);
    Path trace = folder.resolve("run.csv");
    Invocation result =
        run(
            "roll --method proposed --json --set lambda0=360 --parameters",
            file.toString(),
            "--trace",
            trace.toString());
    JsonNode json = new ObjectMapper().readTree(result.out());
    assertThat(json.at("/runs/0/metrics/mise").asText()).startsWith("103.195");
    assertThat(json.at("/parameters").findValuesAsText("source"))
        .filteredOn("set"::equals)
        .hasSize(2);
    String first = json.at("/runs/0/switches/0/t").asText();
    assertThat(first).startsWith("5.98441");
    List<String> lines = Files.readAllLines(trace);
    assertThat(lines.get(0)).isEqualTo("t,sigma,roll,u1,V,S1,N1,theta");
    assertThat(
            lines.stream()
                .filter(line -> line.startsWith(first + ","))
                .map(line -> line.split(",", -1)[6]))
        .containsExactly("1", "-1");
  }

  /** The first row holds the starting values that were set, each under its own name. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "roll --method identifier --set first_sign=-1 | sigma=-20 roll=-20 V=200 S1=-1 N1=1",
        "servo --method proposed --set y1_0=3 --set ym1_0=1 | e1=2 e2=0 ym1=1 V=2 S2=-1 N2=1 theta=0",
        "reservoir --method proposed --set scheduler=scalar --set theta0=0.1 --set nu0=0.5 | nu=0.5 Qs=0 S1=1 N2=1 theta1=0.1 theta2=0.1 V=0.125 mean_P=0",
      })
  void theColumnsOfATraceMatchItsHeader(String line, String start, @TempDir Path folder)
      throws IOException {
    Path trace = folder.resolve("run.csv");
    run(line + " --set horizon=0.01 --trace", trace.toString());
    List<String[]> rows = Files.readAllLines(trace).stream().map(r -> r.split(",", -1)).toList();
    assertThat(rows).allMatch(row -> row.length == rows.get(0).length);
    assertThat(Lists.generate(rows.get(0).length, i -> rows.get(0)[i] + "=" + rows.get(1)[i]))
        .contains(start.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"roll", "servo", "reservoir"})
  void theListingReadsBackUnchanged(String example, @TempDir Path folder) throws IOException {
    String listing = run(example + " --list").out();
    assertThat(listing).contains("# printed:", "# inferred:", "# chosen:");
    Path file = Files.writeString(folder.resolve("all.toml"), listing);
    assertThat(run(example + " --list --parameters", file.toString()).out()).isEqualTo(listing);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "pitch | choose from roll, servo, reservoir",
        "roll --method monitoring | choose from baseline, identifier, proposed",
        "roll --reading fitted | choose from printed, inferred",
        "reservoir --reading inferred | has no inferred reading",
        "roll --set lamda0=3 | did you mean 'lambda0'",
        "roll --set c=3 | did you mean 'C'",
        "roll --set r=1 | r must be above 1, but is '1'",
        "roll --set r=1.00000000000000000001 | r must be above 1",
        "roll --set gamma=0,9 | decimal with a point",
        "roll --set gamma=NaN | decimal with a point",
        "roll --set gamma=1e400 | exponent within",
        "roll --set gamma | write --set name=value",
        "roll --set first_sign=0 | one of 1, -1",
        "roll --set flip_interval=1e-9 | more than 10000",
        "roll --trace x.csv | add --method",
        "roll --parameters absent.toml | absent.toml",
        "servo --set epsilon=1e-30 | from 1e-12 to 1000",
        "reservoir --set cells=7.5 | a whole number",
        "reservoir --set well_spacing=9 | outside the reservoir",
        "reservoir --set lyapunov=cubic --set k2=1 | raise k1",
        "reservoir --set lyapunov=energy --set l=0 | made for l = -1",
      })
  void refusesBadParameters(String line, String message) {
    Invocation result = run(line);
    assertThat(result.exit()).isEqualTo(Exit.BAD_INPUT);
    assertThat(result.err()).contains(message).doesNotContain("\tat ");
    assertThat(result.out()).isEmpty();
  }

  @Test
  void aBadFileIsNamedWithItsLineAndIsNeverOverwritten(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.toml"), "gamma = 2\nr = 0.5\n");
    assertThat(run("roll --parameters", file.toString()).err())
        .contains("bad.toml:2: r must be above 1");
    Files.writeString(file, "");
    assertThat(run("roll --parameters", file.toString()).err()).contains("bad.toml sets nothing");
    Files.writeString(file, "gamma = 2\n");
    assertThat(
            run("roll --method proposed --parameters", file.toString(), "--trace", file.toString())
                .exit())
        .isEqualTo(Exit.BAD_INPUT);
    assertThat(file).hasContent("gamma = 2");
  }

  @Test
  void aRunThatDivergesGivesNoAnswer() {
    Invocation result = run("reservoir --method proposed --set cells=12 --set flips=second");
    assertThat(result.exit()).isEqualTo(Exit.NO_ANSWER);
    assertThat(result.err()).contains("diverged");
    assertThat(result.out()).contains("(stopped)").doesNotContain("NaN", "Infinity");
  }
}
