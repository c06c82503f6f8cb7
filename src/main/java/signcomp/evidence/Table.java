package signcomp.evidence;

import java.util.List;

/** Plain text in rows, each as long as the header. */
public record Table(
    String id, String title, String caption, List<String> header, List<List<String>> rows) {}
