package signcomp.oracle.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import signcomp.io.Json;
import signcomp.io.Resources;
import signcomp.oracle.mistake.Mistake;

/** The test vectors: chosen requests, with results and catches computed on each call. */
public final class Vectors {
  private static final String FOLDER = "/signcomp/oracle/protocol/";

  private Vectors() {}

  /** The vectors as a JSON document, one to a line. */
  public static String document() {
    String head = "{\"format\":1,\"schema\":\"vectors.schema.json\",\"vectors\":[\n  ";
    return cases().stream().map(Vectors::line).collect(Collectors.joining(",\n  ", head, "\n]}\n"));
  }

  public static String schema() {
    return Resources.text(FOLDER + "vectors.schema.json");
  }

  static List<ConformanceCase> cases() {
    return Resources.text(FOLDER + "requests.jsonl").lines().map(Vectors::parse).toList();
  }

  private static ConformanceCase parse(String line) {
    JsonNode entry = JsonLines.parse(line);
    Request request = Request.parse(entry.path("request"));
    String id = request.op().word + "/" + entry.path("name").asText();
    CaseGroup group = CaseGroup.valueOf(entry.path("group").asText().toUpperCase(Locale.ROOT));
    return ConformanceCase.of(id, group, entry.path("catches").asText(), request);
  }

  private static String line(ConformanceCase vector) {
    List<String> caught =
        Mistake.catalogue().stream().filter(vector::catches).map(Mistake::id).toList();
    Json json =
        Json.object()
            .put("id", vector.id())
            .put("group", vector.group())
            .put("equation", vector.request().op().equation)
            .put("catches", vector.purpose())
            .put("mistakes", caught)
            .put("request", vector.request().writeTo(Json.object()));
    return vector.isValid()
        ? json.put("result", vector.result()).put("tolerance", vector.terms().tolerance()).line()
        : json.put("reject", true).line();
  }
}
