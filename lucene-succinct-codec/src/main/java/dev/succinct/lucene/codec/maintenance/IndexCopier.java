// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.maintenance;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.StandardDirectoryReader;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Writes each segment of a commit again, with everything that a writer must be told to keep. */
public final class IndexCopier {
  private IndexCopier() {}

  /** Copies the segments in order and commits once, or rolls back. */
  public static void copy(
      DirectoryReader source, Directory target, ConversionCodec codec, SegmentEdit edit)
      throws IOException {
    if (DirectoryReader.indexExists(target)) {
      throw new IllegalArgumentException("the target already holds an index: " + target);
    }
    for (LeafReaderContext leaf : source.leaves()) {
      codec.rehearse((SegmentReader) leaf.reader());
    }
    SegmentInfos commit = ((StandardDirectoryReader) source).getSegmentInfos();
    FieldInfos fields = FieldInfos.getMergedFieldInfos(source);
    KeepSegments policy = new KeepSegments();
    IndexWriterConfig config =
        new IndexWriterConfig(null)
            .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
            .setCodec(codec)
            .setMergePolicy(policy)
            .setMergeScheduler(new SerialMergeScheduler())
            .setCommitOnClose(false)
            .setIndexCreatedVersionMajor(commit.getIndexCreatedVersionMajor())
            .setSoftDeletesField(fields.getSoftDeletesField())
            .setParentField(fields.getParentField());
    Sort sort = sharedSort(commit);
    if (sort != null) {
      config.setIndexSort(sort);
    }
    try (IndexWriter writer = new IndexWriter(target, config)) {
      for (LeafReaderContext leaf : source.leaves()) {
        SegmentReader segment = (SegmentReader) leaf.reader();
        codec.follow(segment);
        policy.compound = segment.getSegmentInfo().info.getUseCompoundFile();
        edit.apply(segment, writer::addIndexes);
      }
      writer.setLiveCommitData(commit.getUserData().entrySet());
      writer.commit();
    }
  }

  /** Returns the longest sort that every segment has, since a writer may shorten an index's. */
  private static @Nullable Sort sharedSort(SegmentInfos commit) {
    SortField[] shared = null;
    for (SegmentCommitInfo segment : commit) {
      Sort sort = segment.info.getIndexSort();
      if (sort == null) {
        return null;
      }
      int mismatch = shared == null ? -1 : Arrays.mismatch(shared, sort.getSort());
      shared = mismatch < 0 ? sort.getSort() : Arrays.copyOf(sort.getSort(), mismatch);
    }
    return shared == null || shared.length == 0 ? null : new Sort(shared);
  }

  /** Merges nothing, and keeps a segment even if all its documents are soft-deleted. */
  private static final class KeepSegments extends FilterMergePolicy {
    private boolean compound;

    KeepSegments() {
      super(NoMergePolicy.INSTANCE);
    }

    @Override
    public boolean useCompoundFile(
        SegmentInfos infos, SegmentCommitInfo merged, MergeContext context) {
      return compound;
    }

    @Override
    public boolean keepFullyDeletedSegment(IOSupplier<CodecReader> segment) {
      return true;
    }
  }
}
