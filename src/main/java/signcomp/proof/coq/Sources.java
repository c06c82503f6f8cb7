package signcomp.proof.coq;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import signcomp.io.Resources;
import signcomp.number.Lists;

/**
 * The Coq sources, and what theorems.toml says of them.
 *
 * @param texts by module name, each after those it imports
 * @param digests of the modules of statements, as the theorems' scopes were written for
 */
record Sources(Map<String, String> texts, Map<String, String> digests, List<Theorem> theorems) {
  /** A line of a source file. */
  record SourceLine(String file, long number) {}

  private record Index(
      List<String> proofs, Map<String, String> statements, List<Theorem> theorem) {}

  /** Loaded on the first line, since Coq 8.20 misreads a library loaded inside a module. */
  private static final String LIBRARIES =
      "Require Arith Reals Lra Lia Classical ConstructiveEpsilon NArith List.\n";

  private static final Pattern DEFINITION =
      Pattern.compile("(?ms)^(?:Definition|Record) (\\w+).*?\\.(?= *(?:\\(\\*[^\\n]*)?$)");
  private static final int DEFINITIONS_QUOTED = 7;

  /** The copies in the jar. */
  static Sources bundled() {
    Index index = Resources.toml("/signcomp/proof/coq/theorems.toml", Index.class);
    Map<String, String> texts = new LinkedHashMap<>();
    for (String name : Lists.concat(List.copyOf(index.statements().keySet()), index.proofs())) {
      texts.put(name, Resources.text("/signcomp/coq/" + name + ".v"));
    }
    return new Sources(texts, index.statements(), index.theorem());
  }

  /** The first module of statements whose SHA-256, comments included, is not the recorded one. */
  Optional<String> changedStatements() {
    return digests.entrySet().stream()
        .filter(each -> !sha256(texts.getOrDefault(each.getKey(), "")).equals(each.getValue()))
        .<String>map(Map.Entry::getKey)
        .findFirst();
  }

  /** One file with a module per source, so that Coq loads its library only once. */
  String joined() {
    StringBuilder all = new StringBuilder(LIBRARIES);
    texts.forEach((name, text) -> all.append(asModule(name, text)));
    return all.toString();
  }

  private static String asModule(String name, String text) {
    return text.lines()
        .map(
            line ->
                line.startsWith("Require Import ")
                    ? line.replaceAll("Require |Signcomp\\.", "")
                    : line)
        .collect(Collectors.joining("\n", "Module " + name + ".\n", "\nEnd " + name + ".\n"));
  }

  /** The source line behind a line of {@link #joined}, if it comes from one. */
  Optional<SourceLine> place(long joinedLine) {
    long line = joinedLine - 1;
    for (Map.Entry<String, String> source : texts.entrySet()) {
      long length = source.getValue().lines().count() + 2;
      if (1 <= line && line <= length) {
        return Optional.of(new SourceLine(source.getKey() + ".v", line - 1));
      }
      line -= length;
    }
    return Optional.empty();
  }

  /** A statement and the nearest definitions that it uses, for display. No check reads this. */
  String quoted(String statement) {
    Map<String, String> definitions = new HashMap<>();
    for (String module : digests.keySet()) {
      Matcher found = DEFINITION.matcher(texts.getOrDefault(module, ""));
      while (found.find()) {
        definitions.put(String.valueOf(found.group(1)), found.group());
      }
    }
    List<String> names = new ArrayList<>(List.of(statement));
    for (int i = 0; i < names.size(); i++) {
      for (String word : definitions.getOrDefault(names.get(i), "").split("\\W+", -1)) {
        if (definitions.containsKey(word) && !names.contains(word)) {
          names.add(word);
        }
      }
    }
    return names.stream()
        .limit(DEFINITIONS_QUOTED)
        .map(name -> definitions.getOrDefault(name, ""))
        .collect(Collectors.joining("\n\n"));
  }

  private static String sha256(String text) {
    return Hashing.sha256().hashString(text, StandardCharsets.UTF_8).toString();
  }
}
