package signcomp.oracle.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import signcomp.io.Json;
import signcomp.io.LineReader;

class OracleTest {
  private static final String GOOD =
      "{\"id\":1,\"op\":\"cell\",\"gamma\":1,\"lambda0\":1,\"r\":4,\"theta\":5}";

  /** The thresholds are 0, 1, 5, 21, and cells are closed below. */
  private static final String ANSWER = "{\"id\":1,\"result\":{\"k\":2}}";

  private static List<String> serve(OptionalInt digits, String input) throws IOException {
    StringWriter out = new StringWriter();
    Oracle.of(digits).serve(new StringReader(input), new PrintWriter(out));
    return out.toString().lines().toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      hello                                                      | not one JSON object
      {"op":"cell"} {}                                           | not one JSON object
      {"op":"cell","op":"psi"}                                   | distinct keys
      [1]                                                        | an object with an
      {"op":"cel"}                                               | did you mean 'cell'
      {"op":"scalar_trap","r":2}                                 | needs the argument c_M
      {"op":"scalar_trap","r":2,"cM":1}                          | did you mean 'c_M'
      {"op":"scalar_trap","r":"NaN","c_M":1}                     | decimal numbers
      {"op":"scalar_trap","r":"1e999999999","c_M":1}             | decimal numbers
      {"op":"scalar_trap","r":0.9,"c_M":1}                       | r must exceed 1
      {"op":"control","N":[1,1],"q":[1]}                         | m = 2
      {"op":"control","N":[4294967297],"q":[1]}                  | must be -1 or +1
      {"op":"pattern","m":1000000,"k":1}                         | m must be from 1 to 64
      {"op":"pattern","m":1,"k":1.5}                             | whole numbers
      {"op":"threshold","gamma":1,"lambda0":1,"r":4,"k":1023}    | --digits
      {"id":{},"op":"pattern","m":1,"k":1}                       | id must be
      """)
  void aBadLineGetsAnErrorAndTheStreamGoesOn(String line, String message) throws IOException {
    List<String> replies = serve(OptionalInt.empty(), line + "\n\n" + GOOD);
    assertThat(replies).hasSize(2).endsWith(ANSWER);
    assertThat(JsonLines.parse(replies.get(0)).path("error").asText()).contains(message);
  }

  @Test
  void anEndlessOrDeepLineGetsOneError() throws IOException {
    assertThat(
            serve(
                OptionalInt.empty(),
                "x".repeat(3 * LineReader.LONGEST)
                    + "\n"
                    + "[".repeat(10_000)
                    + "\n\uFEFF"
                    + GOOD
                    + "\r\n"))
        .satisfiesExactly(
            first -> assertThat(first).contains("at most"),
            second -> assertThat(second).contains("error"),
            third -> assertThat(third).isEqualTo(ANSWER));
  }

  @Test
  void answersToTheDigitsAskedFor() throws IOException {
    assertThat(
            serve(
                OptionalInt.of(40),
                "{\"id\":\"a\",\"op\":\"psi\",\"p\":[1,1],\"q\":[1],\"B0\":[[1],[-1]],\"delta_bar\":0.1}\n{\"op\":\"nominal\",\"B0\":3,\"f1\":\"1e500\"}"))
        .containsExactly(
            "{\"id\":\"a\",\"result\":{\"psi\":[\"0.2\"],\"total\":\"0.2\"}}",
            "{\"id\":null,\"result\":{\"q\":[\"3." + "3".repeat(39) + "e499\"]}}");
  }

  @Test
  void doublesMeetTheToleranceOfEveryVectorInTheirRange() {
    Oracle oracle = Oracle.of(OptionalInt.empty());
    assertThat(Vectors.cases().stream().filter(each -> each.group() != CaseGroup.WIDE))
        .allSatisfy(
            each ->
                assertThat(
                        each.fault(
                            JsonLines.parse(
                                oracle.reply(each.request().writeTo(Json.object()).line()))))
                    .isEmpty());
  }

  @Test
  @Timeout(60)
  void repliesWhileTheClientWaits() throws Exception {
    PipedWriter requests = new PipedWriter();
    PipedReader in = new PipedReader(requests);
    PipedWriter out = new PipedWriter();
    BufferedReader replies = new BufferedReader(new PipedReader(out));
    FutureTask<Boolean> server =
        new FutureTask<>(
            () -> {
              Oracle.of(OptionalInt.empty())
                  .serve(in, new PrintWriter(new java.io.BufferedWriter(out)));
              return true;
            });
    new Thread(server).start();
    requests.append(GOOD + "\n").flush();
    assertThat(replies.readLine()).isEqualTo(ANSWER);
    requests.close();
    assertThat(server.get()).isTrue();
  }
}
