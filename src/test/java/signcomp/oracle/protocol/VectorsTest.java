package signcomp.oracle.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import signcomp.oracle.mistake.Laws;
import signcomp.oracle.mistake.Mistake;

class VectorsTest {
  private static final String DOCUMENT = Vectors.document();

  @Test
  void theCommittedCopyIsCurrent() throws IOException {
    String remedy = "run: signcomp vectors --out specs/vectors";
    assertThat(Files.readString(Path.of("specs/vectors/vectors.json")))
        .as(remedy)
        .isEqualTo(DOCUMENT);
    assertThat(Files.readString(Path.of("specs/vectors/vectors.schema.json")))
        .as(remedy)
        .isEqualTo(Vectors.schema());
  }

  @Test
  void theyAreValidAgainstASchemaThatCanRefuse() {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Vectors.schema(), InputFormat.JSON);
    assertThat(schema.validate(DOCUMENT, InputFormat.JSON)).isEmpty();
    assertThat(schema.validate(DOCUMENT.replace("\"-0.5\"", "-0.5"), InputFormat.JSON))
        .isNotEmpty();
    assertThat(schema.validate(DOCUMENT.replace(",\"tolerance\":\"1e-9\"", ""), InputFormat.JSON))
        .isNotEmpty();
  }

  @Test
  void theyCoverEveryOperationGroupAndMistakeUnderDistinctIds() throws IOException {
    List<ConformanceCase> cases = Vectors.cases();
    assertThat(cases.stream().map(ConformanceCase::id)).doesNotHaveDuplicates();
    assertThat(cases.stream().map(each -> each.request().op())).contains(Operation.values());
    assertThat(cases.stream().map(ConformanceCase::group)).contains(CaseGroup.values());
    assertThat(
            new ObjectMapper()
                .readTree(DOCUMENT).findValues("mistakes").stream()
                    .flatMap(JsonNode::valueStream)
                    .map(JsonNode::asText))
        .containsAll(ConformTest.mistakes().map(Mistake::id).toList());
  }

  @Test
  void theEquationsRefuseEveryVectorThatIsToBeRejected() {
    List<ConformanceCase> invalid =
        Vectors.cases().stream().filter(each -> !each.isValid()).toList();
    assertThat(invalid).isNotEmpty();
    for (ConformanceCase each : invalid) {
      for (int digits : List.of(ReferenceAnswers.IN_DOUBLES, 30)) {
        assertThatIllegalArgumentException()
            .as(each.id())
            .isThrownBy(
                () ->
                    ReferenceAnswers.of(Laws.CORRECT, Conventions.STRICT, each.request(), digits));
      }
    }
  }

  /** The Python example confirms the rest, in ImplementerTest; these are beyond its doubles. */
  @Test
  void theWideVectorsMatchWorkedValues() {
    BigDecimal threshold =
        new BigDecimal(
            BigInteger.valueOf(4).pow(1023).divide(BigInteger.valueOf(3)), new MathContext(30));
    Map<String, String> worked =
        Map.of(
            "threshold", "{\"threshold\":\"" + threshold + "\"}",
            // Θ_1022 = 4^1022/3 = 6.7e614 and Θ_1023 = 2.7e615.
            "cell", "{\"k\":1022}",
            // ‖p‖ = 5e200: 1e250·(3 + 2.5)e200 and 2e250·(4 + 2.5)e200.
            "psi", "{\"psi\":[\"5.5e450\",\"1.3e451\"],\"total\":\"1.85e451\"}",
            // θ + γ·(c_M·V + ε) = 4e400 to 400 digits.
            "shifts", "{\"k\":[0,1],\"next\":[\"2\",\"4e400\"],\"after_next\":\"4e400\"}");
    assertThat(Vectors.cases().stream().filter(each -> each.group() == CaseGroup.WIDE))
        .hasSize(4)
        .allSatisfy(
            each ->
                assertThat(
                        each.fault(
                            JsonLines.parse(
                                "{\"result\":" + worked.get(each.request().op().word) + "}")))
                    .isEmpty());
  }

  @Test
  void theManualListsEveryOperationAndMistake() throws IOException {
    assertThat(Files.readString(Path.of("specs/protocol.md")))
        .contains(
            Stream.concat(
                    Stream.of(Operation.values()).map(op -> op.word),
                    Mistake.catalogue().stream().map(Mistake::id))
                .map(word -> "`" + word + "`")
                .toList());
  }
}
