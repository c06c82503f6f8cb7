package signcomp.proof.coq;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The Coq sources, each after those it imports.
 *
 * @param texts by module name, in that order
 */
record Sources(Map<String, String> texts) {
  /** What a reader must compare with the paper. They come first, so no proof can change them. */
  static final List<String> STATEMENTS =
      List.of("Statements", "Pointwise", "Counterexamples", "Witnesses");

  static final List<String> PROOFS =
      List.of(
          "Evaluate",
          "Channels",
          "Analysis",
          "Loop",
          "Decay",
          "Cells",
          "Vector",
          "Scalar",
          "Reset",
          "Pieces",
          "Plant",
          "Sharp",
          "Schedulers",
          "Failures",
          "Examples");

  /** Loaded on the first line, since Coq 8.20 misreads a library loaded inside a module. */
  private static final String LIBRARIES = "Require Reals Lra Lia Classical ConstructiveEpsilon.\n";

  private static final Pattern COMMENT = Pattern.compile("\\(\\*.*?\\*\\)", Pattern.DOTALL);

  /** The copies in the jar. */
  static Sources bundled() throws IOException {
    Map<String, String> texts = new LinkedHashMap<>();
    for (String name : Stream.concat(STATEMENTS.stream(), PROOFS.stream()).toList()) {
      try (InputStream in = Sources.class.getResourceAsStream("/signcomp/coq/" + name + ".v")) {
        if (in == null) {
          throw new IOException(name + ".v is missing from the jar");
        }
        texts.put(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return new Sources(texts);
  }

  /** One file with a module per source, which halves the time: coqc loads its library only once. */
  String joined() {
    StringBuilder all = new StringBuilder(LIBRARIES);
    texts.forEach(
        (name, text) -> {
          all.append("Module ").append(name).append(".\n");
          text.lines()
              .map(Sources::importingModules)
              .forEach(line -> all.append(line).append('\n'));
          all.append("End ").append(name).append(".\n");
        });
    return all.toString();
  }

  /** The source file and line behind a line of {@link #joined}, if it comes from one. */
  Optional<String> place(long joinedLine) {
    long line = joinedLine - 1;
    if (line < 1) {
      return Optional.empty();
    }
    for (Map.Entry<String, String> source : texts.entrySet()) {
      long length = source.getValue().lines().count() + 2;
      if (line <= length) {
        return Optional.of(source.getKey() + ".v, line " + (line - 1));
      }
      line -= length;
    }
    return Optional.empty();
  }

  /** The SHA-256 of the statements, without their comments and layout. */
  String statementsDigest() {
    String text =
        STATEMENTS.stream().map(name -> texts.getOrDefault(name, "")).collect(Collectors.joining());
    String bare = COMMENT.matcher(text).replaceAll(" ").replaceAll("\\s+", " ");
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(bare.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  private static String importingModules(String line) {
    return line.startsWith("Require Import ")
        ? line.replace("Require ", "").replace("Signcomp.", "")
        : line;
  }
}
