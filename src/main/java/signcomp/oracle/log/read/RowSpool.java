package signcomp.oracle.log.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.LongStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IORunnable;
import signcomp.io.BadInputException;

/**
 * Rows of doubles that are added, and then read any number of times. They are kept in blocks: in
 * memory up to 16 MB, and beyond that in a temporary file, which goes when the spool is closed.
 */
final class RowSpool {
  private static final int BLOCK_DOUBLES = 1 << 14;
  private static final int MOST_BYTES_IN_MEMORY = 16 << 20;

  private final int width;
  private final int rowsPerBlock;
  private final ByteBuffer block;
  private final DoubleBuffer doubles;
  private SeekableByteChannel store = new SeekableInMemoryByteChannel();

  /** The number of rows. */
  long size;

  RowSpool(int width) {
    this.width = width;
    rowsPerBlock = Math.max(1, BLOCK_DOUBLES / width);
    block = ByteBuffer.allocate(rowsPerBlock * width * Double.BYTES).order(ByteOrder.nativeOrder());
    doubles = block.asDoubleBuffer();
  }

  void add(double[] row) {
    doubles.put(row);
    if (++size % rowsPerBlock == 0) {
      flush();
    }
  }

  /** Stores the block. It must be called once after the last row. */
  void flush() {
    attempt(this::writeBlock);
    doubles.clear();
  }

  private void writeBlock() throws IOException {
    if (store instanceof SeekableInMemoryByteChannel memory
        && memory.size() + block.capacity() > MOST_BYTES_IN_MEMORY) {
      Path file = Files.createTempFile("signcomp-", ".rows");
      store =
          Files.newByteChannel(
              file,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      Channels.newOutputStream(store).write(memory.array(), 0, (int) memory.size());
    }
    Channels.newOutputStream(store).write(block.array());
  }

  /** The first {@code count} rows, each in an array of its own. */
  Iterator<double[]> iterator(long count) {
    return LongStream.iterate(0, first -> first < count, first -> first + rowsPerBlock)
        .mapToObj(first -> read(first, (int) Math.min(rowsPerBlock, count - first)))
        .flatMap(Arrays::stream)
        .iterator();
  }

  private double[][] read(long first, int count) {
    attempt(() -> IOUtils.readFully(store.position(first * width * Double.BYTES), block.clear()));
    double[][] rows = new double[count][width];
    Arrays.stream(rows).forEach(doubles.clear()::get);
    return rows;
  }

  private static void attempt(IORunnable action) {
    try {
      action.run();
    } catch (IOException e) {
      throw new BadInputException(
          "cannot keep the log's numbers in a temporary file ("
              + e.getMessage()
              + "); free some space, or choose a folder with java -Djava.io.tmpdir=FOLDER",
          e);
    }
  }

  void close() {
    IOUtils.closeQuietly(store);
  }
}
