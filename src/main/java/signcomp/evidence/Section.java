package signcomp.evidence;

import java.util.List;

/**
 * A part of a report: paragraphs of plain text, then figures, then tables. A paragraph may open
 * with a few words in **bold**.
 */
public record Section(
    String id, String title, List<String> paragraphs, List<Table> tables, List<Figure> figures) {}
