package signcomp.evidence;

import java.util.List;

/**
 * Plain text in rows, each as long as the header.
 *
 * @param tones how each cell is marked, by row and column; empty if none is
 */
public record Table(
    String id,
    String title,
    String caption,
    List<String> header,
    List<List<String>> rows,
    List<List<Tone>> tones) {
  /** How a cell's number compares with a printed one. */
  public enum Tone {
    PLAIN,
    MATCH,
    DIFFERS,
    /** It comes from a fit, and so does not count as a match. */
    FITTED
  }

  /** A table with no marked cell. */
  public Table(
      String id, String title, String caption, List<String> header, List<List<String>> rows) {
    this(id, title, caption, header, rows, List.of());
  }

  /** The tone of one cell. */
  public Tone tone(int row, int column) {
    return tones.isEmpty() ? Tone.PLAIN : tones.get(row).get(column);
  }
}
