package signcomp.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A JSON object to write, with its fields in the order they were put.
 *
 * <p>A value is null, a String, a Boolean, a Json, or a record, Map, Iterable or Optional of
 * values. Whole numbers (Integer, Long, BigInteger) become JSON integers and every other Number a
 * decimal string by {@link Decimals#full}. An enum becomes its {@link #word}.
 */
public final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  private Json() {}

  /** An empty object. */
  public static Json object() {
    return new Json();
  }

  /** The components of a record in order, each under its name in snake case. */
  public static Json of(Object record) {
    RecordComponent[] components = record.getClass().getRecordComponents();
    if (components == null) {
      throw new IllegalArgumentException("no JSON form for " + record.getClass());
    }
    Json json = new Json();
    for (RecordComponent each : components) {
      String name = each.getName().replaceAll("(?<=.)[A-Z]", "_$0").toLowerCase(Locale.ROOT);
      try {
        each.getAccessor().setAccessible(true);
        json.put(name, each.getAccessor().invoke(record));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("a record hides " + name, e);
      }
    }
    return json;
  }

  /** An enum's name in lower case with hyphens. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Sets a field and returns this object. */
  public Json put(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  /** Drops a field and returns this object. */
  public Json without(String name) {
    fields.remove(name);
    return this;
  }

  /** Indented text that ends in a line feed. */
  public String pretty() {
    return text(true) + "\n";
  }

  /** The text on one line, with no line feed. */
  public String line() {
    return text(false);
  }

  private String text(boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      if (indented) {
        Separators separators =
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        out.setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      }
      write(out, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
    if (value == null) {
      out.writeNull();
    } else if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else if (value instanceof Integer || value instanceof Long || value instanceof BigInteger) {
      out.writeNumber(value.toString());
    } else if (value instanceof Number real) {
      out.writeString(Decimals.full(real));
    } else if (value instanceof Enum<?> constant) {
      out.writeString(word(constant));
    } else if (value instanceof Optional<?> optional) {
      write(out, optional.isPresent() ? optional.get() : null);
    } else if (value instanceof Json object) {
      write(out, object.fields);
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        out.writeFieldName(String.valueOf(field.getKey()));
        write(out, field.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item);
      }
      out.writeEndArray();
    } else {
      write(out, of(value));
    }
  }
}
