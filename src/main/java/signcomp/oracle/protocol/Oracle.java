package signcomp.oracle.protocol;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import signcomp.io.Json;
import signcomp.io.LineReader;
import signcomp.oracle.mistake.Laws;

/** Answers a stream of requests, one reply a line, keeping nothing from one to the next. */
public final class Oracle {
  private final Function<Request, Map<String, Object>> answers;

  Oracle(Function<Request, Map<String, Object>> answers) {
    this.answers = answers;
  }

  /** An oracle in doubles, or one that rounds its answers to {@code digits} significant digits. */
  public static Oracle of(OptionalInt digits) {
    int asked = digits.orElse(ReferenceAnswers.IN_DOUBLES);
    return new Oracle(
        request -> ReferenceAnswers.of(Laws.CORRECT, Conventions.STRICT, request, asked));
  }

  /** Replies until the input ends or the reader of {@code out} has gone. */
  public void serve(Reader in, PrintWriter out) throws IOException {
    LineReader lines = new LineReader(in, text -> text);
    boolean inLongLine = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (!inLongLine && (line.length() > LineReader.LONGEST || !line.isBlank())) {
        out.append(reply(line)).append('\n');
      }
      inLongLine = lines.isInMidLine();
      // checkError flushes, which a client that waits for its reply needs.
      if (!lines.hasLine() && out.checkError()) {
        return;
      }
    }
  }

  /** The reply to one line: a result or an error. */
  String reply(String line) {
    Json reply = Json.object().put("id", null);
    try {
      int longest = LineReader.LONGEST;
      checkArgument(line.length() <= longest, "a line may have at most %s characters", longest);
      JsonNode request = JsonLines.parse(line);
      JsonNode id = request.path("id");
      if (id.isIntegralNumber() || id.isTextual()) {
        reply.put("id", id.isTextual() ? id.asText() : id.bigIntegerValue());
      } else {
        checkArgument(!request.hasNonNull("id"), "id must be a whole number or a string");
      }
      return reply.put("result", answers.apply(Request.parse(request))).line();
    } catch (IllegalArgumentException | ArithmeticException e) {
      return reply.put("error", e.getMessage()).line();
    }
  }
}
