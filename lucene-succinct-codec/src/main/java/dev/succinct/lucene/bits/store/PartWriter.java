// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.store;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.IOConsumer;

/**
 * Where a structure is written: a few numbers go to the metadata, which a reader loads, and
 * <em>parts</em> go to the data, which it reads in place.
 *
 * <p>Parts follow each other, and the metadata holds their lengths alone. So a structure holds no
 * file pointer and can be moved, and {@link PartReader} accounts for every byte.
 */
public final class PartWriter {
  private final DataOutput meta;
  private final DataOutput data;
  private final Scratch scratch;
  private long partBytes;

  /** Writes to the two outputs. */
  public PartWriter(DataOutput meta, DataOutput data, Scratch scratch) {
    this.meta = meta;
    this.data = data;
    this.scratch = scratch;
  }

  /** Appends a number that is not negative to the metadata. */
  public void number(long value) throws IOException {
    meta.writeVLong(value);
  }

  /** Appends a part with the bits that {@code content} writes. It must not use this writer. */
  public void part(IOConsumer<BitOutput> content) throws IOException {
    BitOutput bits = new BitOutput(data);
    content.accept(bits);
    bits.finish();
    endPart((bits.size() + 7) >>> 3);
  }

  /** Appends a part with the bytes of {@code content}, and closes that. */
  public void part(Spool content) throws IOException {
    content.copyTo(data);
    endPart(content.size());
    content.close();
  }

  private void endPart(long bytes) throws IOException {
    number(bytes);
    partBytes += bytes;
  }

  /** Returns the size of the parts so far. */
  public long partBytes() {
    return partBytes;
  }

  /** Writes structures aside, to be measured and then either kept or dropped. */
  public Draft draft(IOConsumer<PartWriter> content) throws IOException {
    Draft draft = new Draft(scratch.spool(), scratch.spool());
    content.accept(new PartWriter(draft.draftMeta, draft.draftData, scratch));
    return draft;
  }

  /** Returns the temporary space of this write. */
  public Scratch scratch() {
    return scratch;
  }

  /** Returns the logarithm of the sampling interval to use in place of the preferred one. */
  public int sampleShift(int preferred) {
    return scratch.granularity().sampleShift(preferred);
  }

  /** Structures that were written aside. */
  public final class Draft {
    private final Spool draftMeta;
    private final Spool draftData;

    private Draft(Spool draftMeta, Spool draftData) {
      this.draftMeta = draftMeta;
      this.draftData = draftData;
    }

    /** Returns the size of metadata and data together. */
    public long bytes() {
      return draftMeta.size() + draftData.size();
    }

    /** Appends the structures as if they were written now. */
    public void keep() throws IOException {
      draftMeta.copyTo(meta);
      draftData.copyTo(data);
      partBytes += draftData.size();
      drop();
    }

    /** Frees the space. */
    public void drop() throws IOException {
      draftMeta.close();
      draftData.close();
    }
  }
}
