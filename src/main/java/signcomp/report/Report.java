package signcomp.report;

import java.nio.file.Path;
import signcomp.evidence.Findings;
import signcomp.io.AtomicFile;
import signcomp.io.Json;

/** Writes a report's folder. */
public final class Report {
  private Report() {}

  /** Writes the page and its data, with the plain ledger as ledger.json; returns the page. */
  public static Path write(Path dir, Page page, Findings findings) {
    return write(dir, page, findings, LedgerJson.of(findings.claims()));
  }

  /** The same with a ledger that has further fields. */
  public static Path write(Path dir, Page page, Findings findings, Json ledger) {
    AtomicFile.write(dir.resolve("ledger.json"), ledger.pretty());
    findings.files().forEach((name, text) -> AtomicFile.write(dir.resolve(name), text));
    return dir.resolve("index.html");
  }
}
