package signcomp.io;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.tomlj.Toml;

/** Files from the jar: the ledger's entries, the sources that it quotes, and the page's assets. */
public final class Resources {
  private Resources() {}

  /** With line feeds only, as a browser sees it when it checks a script's hash. */
  public static String text(String resource) {
    return new String(bytes(resource), StandardCharsets.UTF_8).replace("\r\n", "\n");
  }

  /** A TOML file as a record, whose components name its keys. What is absent is empty. */
  public static <T> T toml(String resource, Class<T> type) {
    try {
      return new ObjectMapper()
          .setDefaultSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY))
          .readValue(Toml.parse(text(resource)).toJson(), type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The file as it is. */
  public static byte[] bytes(String resource) {
    try (InputStream in = Resources.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IllegalStateException(resource + " is missing from the class path");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
