package signcomp.oracle.log.read;

import com.google.common.base.Throwables;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import signcomp.expression.Spelling;
import signcomp.io.BadInputException;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * A MAT file of level 5 as a table. Time runs along the longer side of each array. A matrix x gives
 * the columns x1, x2, …, and a field of a struct the column {@code struct.field}.
 */
final class MatLines implements BufferAllocator {
  private static final int MOST_DEPTH = 8;
  private static final int MOST_COLUMNS = 4096;

  private record Series(String variable, String heading, int length, IntFunction<String> cell) {}

  private final String origin;
  private final Set<String> unread;
  private final List<Series> columns = new ArrayList<>();
  private long unpacked;

  /** The variables that are no part of the table will be added to {@code unread}. */
  MatLines(String origin, Set<String> unread) {
    this.origin = origin;
    this.unread = unread;
  }

  Iterator<String> read(byte[] bytes, LogColumns roles, LogOptions options) {
    try {
      Mat5.newReader(Sources.wrap(bytes))
          .setBufferAllocator(this)
          .disableSubsystemProcessing()
          .readMat()
          .getEntries()
          .forEach(entry -> collect(entry.getName(), entry.getValue(), 0));
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      Throwables.throwIfInstanceOf(Throwables.getRootCause(e), BadInputException.class);
      // The library believes the sizes and the nesting that a damaged file states.
      throw new BadInputException(
          origin + ": the MAT file is damaged or cut short; save it again with save(FILE, '-v7')",
          e);
    }
    keepCommonLength();
    boolean headed = options.header().isEmpty();
    if (headed && columns.stream().map(Series::variable).distinct().count() == 1) {
      String name = Spelling.quote(columns.get(0).variable());
      throw new BadInputException(
          "%s: the matrix %s does not say what its %s columns are; name them in their order, as in --header %s"
              .formatted(origin, name, columns.size(), String.join(",", roles.names())));
    }
    int longest = columns.stream().mapToInt(Series::length).max().orElseThrow();
    return IntStream.range(headed ? -1 : 0, longest).mapToObj(this::line).iterator();
  }

  /** Keeps the length that has the most cells, give or take the state after a loop's last step. */
  private void keepCommonLength() {
    if (columns.isEmpty()) {
      throw new BadInputException(
          origin
              + ": the MAT file has no plain real vector or matrix; save a table or timeseries as arrays, as with table2array");
    }
    List<Integer> lengths = columns.stream().map(Series::length).toList();
    Multiset<Integer> counts = HashMultiset.create(lengths);
    int common =
        Collections.max(lengths, Comparator.comparingLong(n -> (long) n * counts.count(n)));
    Predicate<Series> isOther = each -> Math.abs(each.length() - common) > 1;
    columns.stream().filter(isOther).map(Series::variable).forEach(unread::add);
    columns.removeIf(isOther);
  }

  /** Row k, or the header for k = −1. */
  private String line(int k) {
    return columns.stream().anyMatch(each -> k >= each.length())
        ? "# a row that not every variable has"
        : columns.stream()
            .map(each -> k < 0 ? each.heading() : each.cell().apply(k))
            .collect(Collectors.joining("\t"));
  }

  private void collect(String name, Array array, int depth) {
    int length = Math.max(array.getNumRows(), array.getNumCols());
    int width = Math.min(array.getNumRows(), array.getNumCols());
    if (array instanceof Struct struct && depth < MOST_DEPTH && width == 1) {
      for (String field : struct.getFieldNames()) {
        String path = name + "." + field;
        if (length == 1) {
          collect(path, struct.get(field), depth + 1);
        } else {
          columns.add(new Series(path, path, length, k -> scalar(struct.get(field, k))));
        }
      }
    } else if (isPlain(array) && length > 1 && columns.size() + width <= MOST_COLUMNS) {
      boolean upright = array.getNumRows() == length;
      for (int c = 0; c < width; c++) {
        int first = upright ? c * length : c;
        IntFunction<String> cell = k -> text((Matrix) array, first + k * (upright ? 1 : width));
        columns.add(new Series(name, width == 1 ? name : name + (c + 1), length, cell));
      }
    } else {
      unread.add(name);
    }
  }

  private static boolean isPlain(Array array) {
    return array instanceof Matrix matrix
        && !(matrix instanceof Sparse)
        && !matrix.isComplex()
        && matrix.getNumDimensions() == 2;
  }

  private static String scalar(Array array) {
    return isPlain(array) && array.getNumElements() == 1 ? text((Matrix) array, 0) : "";
  }

  private static String text(Matrix matrix, int index) {
    return switch (matrix.getType()) {
      case Int64, UInt64 -> Long.toString(matrix.getLong(index));
      case Single -> Float.toString(matrix.getFloat(index));
      default -> Double.toString(matrix.getDouble(index));
    };
  }

  /** Refuses a file whose arrays unpack to more than the limit, before they are unpacked. */
  @Override
  public ByteBuffer allocate(int bytes) {
    unpacked += bytes;
    LogLines.requireWithin(unpacked, LogLines.MOST_MEGABYTES, origin + ": the arrays unpack to");
    return ByteBuffer.allocate(bytes);
  }

  @Override
  public void release(ByteBuffer buffer) {}
}
