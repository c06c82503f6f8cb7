package signcomp.expression;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds what a misspelt word was meant to be, and quotes a user's text safely in a message. */
public final class Spelling {
  private static final int MAX_QUOTED = 60;

  private Spelling() {}

  /** "did you mean 'x'?" for the nearest known word, if a slip or two explains the difference. */
  public static String suggest(String word, Collection<String> known, String otherwise) {
    String best = otherwise;
    int limit = Math.max(1, Math.min(3, (word.length() + 1) / 3));
    for (String candidate : known) {
      if (Math.abs(candidate.length() - word.length()) <= limit && word.length() <= MAX_QUOTED) {
        int distance =
            new DamerauLevenshteinDistance()
                .apply(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance <= limit && distance < word.length()) {
          best = "did you mean " + quote(candidate) + "?";
          limit = distance - 1;
        }
      }
    }
    return best;
  }

  /** The first dozen words, with commas between. */
  public static String list(List<String> words) {
    int shown = Math.min(words.size(), 12);
    return String.join(", ", words.subList(0, shown)) + (shown < words.size() ? ", …" : "");
  }

  /** The text in quotes, cut short, with nothing in it that a terminal would act on. */
  public static String quote(String text) {
    return "'" + excerpt(text) + "'";
  }

  /** {@link #quote} without the quotes. */
  public static String excerpt(String text) {
    return text.replaceFirst("(?s)^(.{" + MAX_QUOTED + "}).+", "$1…")
        .replaceAll("[\\t\\n]", " ")
        .replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
