package signcomp.cli;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import signcomp.io.Progress;

/**
 * One line of progress on standard error, redrawn in place and erased on close. It shows only on a
 * terminal, and only once the work has lasted long enough to need it.
 */
final class TerminalProgress implements Progress, AutoCloseable {
  private static final long QUIET_NANOS = 400_000_000;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int BAR = 20;
  private static final int LONGEST_TASK = 48;

  private final PrintWriter err;
  private boolean shown;
  private long nextDraw;
  private int drawnLength;

  TerminalProgress(PrintWriter err, boolean shown, long quietNanos) {
    this.err = err;
    this.shown = shown;
    this.nextDraw = System.nanoTime() + quietNanos;
  }

  /** Close it before printing results. */
  static TerminalProgress on(PrintWriter err) {
    return new TerminalProgress(err, isTerminal(), QUIET_NANOS);
  }

  @Override
  public synchronized void report(String task, double fraction) {
    if (!shown || System.nanoTime() - nextDraw < 0) {
      return;
    }
    nextDraw = System.nanoTime() + REDRAW_NANOS;
    int percent = (int) (100 * Math.max(0, Math.min(1, fraction)));
    int done = percent * BAR / 100;
    String name = task.substring(0, Math.min(task.length(), LONGEST_TASK));
    String bar = "[" + "#".repeat(done) + ".".repeat(BAR - done) + "] ";
    draw(bar + percent + "% " + name.replaceAll("\\p{Cc}", " "));
  }

  @Override
  public synchronized void close() {
    shown = false;
    if (drawnLength > 0) {
      draw("");
    }
  }

  private void draw(String line) {
    err.print(line + " ".repeat(Math.max(0, drawnLength - line.length())) + "\r");
    err.flush();
    drawnLength = line.length();
  }

  /**
   * Linux names standard error's device; elsewhere Java can tell only of the console as a whole.
   */
  private static boolean isTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return hasConsole();
    }
  }

  /** From JDK 22 a console may exist without a terminal, and Console.isTerminal tells which. */
  @SuppressWarnings("SystemConsoleNull") // JDK 17 has only the null check.
  private static boolean hasConsole() {
    Console console = System.console();
    if (console == null) {
      return false;
    }
    try {
      return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
