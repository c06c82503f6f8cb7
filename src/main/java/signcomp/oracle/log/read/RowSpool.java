package signcomp.oracle.log.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.io.BadInputException;

/**
 * Rows of doubles that can be read many times: in memory up to 16 MB, and beyond that in a
 * temporary file, which goes when the spool is closed.
 */
final class RowSpool {
  private static final int BLOCK_DOUBLES = 1 << 14;
  private static final int BLOCKS_IN_MEMORY = 128;

  private final int width;
  private final int rowsPerBlock;

  /** The first blocks, and then the one that is being filled. Any between are in the file. */
  private final List<ByteBuffer> blocks = new ArrayList<>();

  private @Nullable FileChannel file;
  long rows;

  RowSpool(int width) {
    this.width = width;
    this.rowsPerBlock = Math.max(1, BLOCK_DOUBLES / width);
  }

  void add(double[] row) {
    int place = (int) (rows++ % rowsPerBlock);
    if (place == 0 && blocks.size() <= BLOCKS_IN_MEMORY) {
      blocks.add(newBlock());
    } else if (place == 0) {
      withFile(to -> Channels.newOutputStream(to).write(blocks.get(BLOCKS_IN_MEMORY).array()));
    }
    blocks.get(blocks.size() - 1).asDoubleBuffer().put(place * width, row);
  }

  /** The first {@code count} rows, each in an array of its own. No row may be added afterwards. */
  Iterator<double[]> iterator(long count) {
    ByteBuffer loaded = newBlock();
    return LongStream.range(0, count).mapToObj(index -> row(index, loaded)).iterator();
  }

  /** {@code loaded} keeps a block of the file from its first row on. */
  private double[] row(long index, ByteBuffer loaded) {
    long block = index / rowsPerBlock;
    int place = (int) (index % rowsPerBlock);
    boolean inFile = block >= BLOCKS_IN_MEMORY && block < (rows - 1) / rowsPerBlock;
    if (inFile && place == 0) {
      long start = (block - BLOCKS_IN_MEMORY) * loaded.capacity();
      withFile(from -> IOUtils.readFully(from.position(start), loaded.clear()));
    }
    ByteBuffer bytes =
        inFile ? loaded.clear() : blocks.get((int) Math.min(block, BLOCKS_IN_MEMORY));
    double[] row = new double[width];
    bytes.asDoubleBuffer().get(place * width, row);
    return row;
  }

  private ByteBuffer newBlock() {
    return ByteBuffer.allocate(rowsPerBlock * width * Double.BYTES).order(ByteOrder.nativeOrder());
  }

  private void withFile(IOConsumer<FileChannel> action) {
    try {
      if (file == null) {
        Set<StandardOpenOption> mode =
            Set.of(
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        file = FileChannel.open(Files.createTempFile("signcomp-", ".rows"), mode);
      }
      action.accept(file);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot keep the log's numbers in a temporary file (%s); free some space, or choose a folder with java -Djava.io.tmpdir=FOLDER"
              .formatted(String.valueOf(e.getMessage())),
          e);
    }
  }

  void close() {
    if (file != null) {
      withFile(FileChannel::close);
    }
  }
}
