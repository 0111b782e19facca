// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.AssertingLeafReader;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;

/** Two indexes that get the same changes, one with stock Lucene's format: the oracle. */
final class Twins implements Closeable {
  private static final int[] FLAGS = {
    PostingsEnum.NONE,
    PostingsEnum.FREQS,
    PostingsEnum.POSITIONS,
    PostingsEnum.OFFSETS,
    PostingsEnum.PAYLOADS,
    PostingsEnum.ALL
  };

  /** Closing these runs CheckIndex. */
  final Directory stock = LuceneTestCase.newDirectory();

  final Directory ours;
  private final Random random = new Random(LuceneTestCase.random().nextLong());
  private final Consumer<IndexWriterConfig> settings;

  Twins() {
    this(LuceneTestCase.newDirectory(), config -> {});
  }

  Twins(Directory ours, Consumer<IndexWriterConfig> settings) {
    this.ours = ours;
    this.settings = settings;
  }

  /** Applies a change to both indexes, ours through a random Succinct format, and compares them. */
  void apply(IOConsumer<IndexWriter> change) throws IOException {
    apply(Formats.codec(Formats.random(random)), change);
  }

  void apply(Codec codec, IOConsumer<IndexWriter> change) throws IOException {
    boolean compound = random.nextBoolean();
    write(stock, Formats.stock(), compound, change);
    write(ours, codec, compound, change);
    try (DirectoryReader expected = DirectoryReader.open(stock);
        DirectoryReader actual = DirectoryReader.open(ours)) {
      assertEquals(expected.leaves().size(), actual.leaves().size());
      for (int leaf = 0; leaf < expected.leaves().size(); leaf++) {
        compare(expected.leaves().get(leaf).reader(), actual.leaves().get(leaf).reader());
      }
    }
  }

  private void write(Directory dir, Codec codec, boolean compound, IOConsumer<IndexWriter> change)
      throws IOException {
    // This policy ignores sizes in bytes, so both indexes get the same segments.
    LogDocMergePolicy policy = new LogDocMergePolicy();
    policy.setNoCFSRatio(compound ? 1 : 0);
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setUseCompoundFile(compound)
            .setMergePolicy(policy)
            .setMaxFullFlushMergeWaitMillis(0)
            .setMergeScheduler(new SerialMergeScheduler());
    settings.accept(config);
    try (IndexWriter writer = new IndexWriter(dir, config)) {
      change.accept(writer);
    }
  }

  private void compare(LeafReader expected, LeafReader actual) throws IOException {
    LeafReader checked = new AssertingLeafReader(actual);
    for (FieldInfo info : expected.getFieldInfos()) {
      Terms terms = expected.terms(info.name);
      if (terms == null) {
        assertNull(actual.terms(info.name));
        assertNull(TokenSequence.open(actual, info.name));
        continue;
      }
      compare(terms, checked.terms(info.name));
      TokenSequence tokens = TokenSequence.open(random.nextBoolean() ? checked : actual, info.name);
      String format =
          actual.getFieldInfos().fieldInfo(info.name).getAttribute("PerFieldPostingsFormat.format");
      assertEquals(terms.hasPositions() && format.equals("Succinct"), tokens != null);
      if (tokens != null) {
        compare(terms, expected.maxDoc(), tokens);
      }
    }
  }

  private void compare(Terms expected, Terms actual) throws IOException {
    assertNotNull(actual);
    assertEquals(describe(expected), describe(actual));
    TermsEnum expectedTerms = expected.iterator();
    TermsEnum actualTerms = actual.iterator();
    PostingsEnum reuse = null;
    while (expectedTerms.next() != null) {
      assertEquals(expectedTerms.term(), actualTerms.next());
      assertEquals(expectedTerms.totalTermFreq(), actualTerms.totalTermFreq());
      reuse = actualTerms.postings(reuse, PostingsEnum.ALL);
      compare(expectedTerms.postings(null, PostingsEnum.ALL), reuse, PostingsEnum.ALL, false);
      int flags = FLAGS[random.nextInt(FLAGS.length)];
      PostingsEnum skipping =
          flags != PostingsEnum.NONE && random.nextBoolean()
              ? actualTerms.impacts(flags)
              : actualTerms.postings(null, flags);
      compare(expectedTerms.postings(null, flags), skipping, flags, true);
    }
    assertNull(actualTerms.next());
  }

  private static List<Object> describe(Terms terms) throws IOException {
    return List.of(
        terms.hasFreqs(),
        terms.hasPositions(),
        terms.hasOffsets(),
        terms.hasPayloads(),
        terms.getDocCount(),
        terms.getSumDocFreq(),
        terms.getSumTotalTermFreq(),
        terms.getMin(),
        terms.getMax());
  }

  private void compare(PostingsEnum expected, PostingsEnum actual, int flags, boolean skip)
      throws IOException {
    while (true) {
      int target = expected.docID() + 1 + (skip ? random.nextInt(4) : 0);
      assertEquals(expected.advance(target), skip ? actual.advance(target) : actual.nextDoc());
      if (expected.docID() == PostingsEnum.NO_MORE_DOCS) {
        return;
      } else if (flags != PostingsEnum.NONE) {
        assertEquals(expected.freq(), actual.freq());
      }
      if (PostingsEnum.featureRequested(flags, PostingsEnum.POSITIONS)) {
        comparePositions(
            expected, actual, flags, skip ? random.nextInt(expected.freq() + 1) : expected.freq());
      }
    }
  }

  private static void comparePositions(
      PostingsEnum expected, PostingsEnum actual, int flags, int count) throws IOException {
    for (int k = 0; k < count; k++) {
      int position = expected.nextPosition();
      assertEquals(position, actual.nextPosition());
      if (position < 0) {
        return;
      }
      if (PostingsEnum.featureRequested(flags, PostingsEnum.OFFSETS)) {
        assertEquals(expected.startOffset(), actual.startOffset());
        assertEquals(expected.endOffset(), actual.endOffset());
      }
      if (PostingsEnum.featureRequested(flags, PostingsEnum.PAYLOADS)) {
        assertEquals(expected.getPayload(), actual.getPayload());
      }
    }
  }

  private record Token(int doc, int position, BytesRef term, long frequency) {}

  private static List<Token> tokens(Terms terms) throws IOException {
    List<Token> tokens = new ArrayList<>();
    for (TermsEnum dictionary = terms.iterator(); dictionary.next() != null; ) {
      BytesRef term = BytesRef.deepCopyOf(dictionary.term());
      PostingsEnum postings = dictionary.postings(null, PostingsEnum.POSITIONS);
      while (postings.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
        for (int k = postings.freq(); k > 0; k--) {
          tokens.add(
              new Token(
                  postings.docID(), postings.nextPosition(), term, dictionary.totalTermFreq()));
        }
      }
    }
    tokens.sort(Comparator.comparingInt(Token::doc).thenComparingInt(Token::position));
    return tokens;
  }

  private void compare(Terms expected, int maxDoc, TokenSequence actual) throws IOException {
    List<Token> tokens = tokens(expected);
    List<BytesRef> vocabulary =
        tokens.stream()
            .sorted(
                Comparator.comparingLong((Token token) -> -token.frequency)
                    .thenComparing(Token::term))
            .map(Token::term)
            .distinct()
            .toList();
    assertEquals(tokens.size(), actual.size());
    assertEquals(vocabulary.size(), actual.vocabularySize());
    for (int symbol = 0; symbol < vocabulary.size(); symbol++) {
      assertEquals(vocabulary.get(symbol), actual.term(symbol));
      assertEquals(symbol, actual.symbol(vocabulary.get(symbol)));
      BytesRef near = nearMiss(vocabulary.get(symbol));
      assertEquals(expected.iterator().seekExact(near), actual.symbol(near) != -1);
    }
    long[] seen = new long[vocabulary.size()];
    int nextDoc = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      int symbol = actual.access(i);
      assertEquals(token.term, vocabulary.get(symbol));
      assertEquals(token.position, actual.position(i));
      for (; nextDoc <= token.doc; nextDoc++) {
        assertEquals(i, actual.docStart(nextDoc));
      }
      if (random.nextInt(tokens.size()) < 2000) {
        int other = random.nextInt(seen.length);
        assertEquals(seen[other], actual.rank(other, i));
        assertEquals(i, actual.select(symbol, seen[symbol] + 1));
        int elsewhere = random.nextInt(tokens.size());
        assertEquals(tokens.get(elsewhere).doc, actual.doc(elsewhere));
        assertEquals(tokens.get(elsewhere).position, actual.position(elsewhere));
      }
      seen[symbol]++;
    }
    assertTrue(nextDoc <= maxDoc);
    for (; nextDoc <= maxDoc; nextDoc++) {
      assertEquals(tokens.size(), actual.docStart(nextDoc));
    }
  }

  /** Returns a prefix of a term, or the term with one more byte. */
  private BytesRef nearMiss(BytesRef term) {
    byte[] bytes = new byte[term.length + 1];
    System.arraycopy(term.bytes, term.offset, bytes, 0, term.length);
    bytes[term.length] = (byte) (random.nextInt(3) - 1);
    return new BytesRef(
        bytes, 0, random.nextBoolean() ? bytes.length : random.nextInt(bytes.length));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(stock, ours);
  }
}
