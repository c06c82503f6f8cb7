package signcomp.evidence;

import java.util.List;

/** A part of a report: paragraphs of plain text, then tables, then figures. */
public record Section(
    String id, String title, List<String> paragraphs, List<Table> tables, List<Figure> figures) {}
