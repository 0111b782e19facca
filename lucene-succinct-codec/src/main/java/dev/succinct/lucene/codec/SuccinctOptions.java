// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.codec.maintenance.OtherFormats;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.codecs.PostingsFormat;
import org.jspecify.annotations.Nullable;

/**
 * How {@link SuccinctPostingsFormat} writes new segments. Each segment records what it needs, so
 * reading takes no options, and they may change from one segment to the next. Immutable.
 *
 * <pre>
 * SuccinctOptions.parse("sequence=packed,index=permutation,t=16");
 * SuccinctOptions.builder().index(IndexType.SCAN).block(256).build();
 * </pre>
 */
public final class SuccinctOptions {
  /** What stands beside the sequence and its index: the option {@code postings}. */
  public enum PostingsType {
    /** The delegate's whole postings, so that every Lucene query runs as it does there. Largest. */
    POSITIONS,
    /** The delegate's terms, documents and frequencies. Positions come from the sequence. */
    DOCUMENTS,
    /** Nothing: documents and frequencies too come from the sequence. Smallest; BM25 is slower. */
    NONE;

    /** Returns the name that {@link SuccinctOptions#parse} takes. */
    @Override
    public String toString() {
      return spell(this);
    }
  }

  /** How the tokens are encoded: the option {@code sequence}. */
  public enum SequenceType {
    /** A byte for a frequency class, then the bits that the class leaves open. Fastest to scan. */
    CODED,
    /** The same number of bits for every token. Fastest to probe. */
    PACKED,
    /**
     * Frequent pieces of text, or a model of what follows what. Smallest, and slowest in every way.
     */
    COMPRESSED;

    /** Returns the name that {@link SuccinctOptions#parse} takes. */
    @Override
    public String toString() {
      return spell(this);
    }
  }

  /** How rank and select are answered: the option {@code index}. */
  public enum IndexType {
    /**
     * {@link #PERMUTATION} where that makes the whole field a tenth smaller, else {@link #SCAN}.
     */
    AUTO,
    /** Lists each term's blocks, and scans one of them. */
    SCAN,
    /** Inverts a permutation of each block, in at most t + 1 probes of the sequence. */
    PERMUTATION,
    /** Like {@link #PERMUTATION}, but smaller and slower. */
    PERMUTATION_SMALL,
    /** No index, for data that is read at known offsets. A look-up by term scans the sequence. */
    NONE;

    /** Returns the name that {@link SuccinctOptions#parse} takes. */
    @Override
    public String toString() {
      return spell(this);
    }
  }

  private static final int MAX_T = 1024;
  private static final List<Integer> BLOCKS = List.of(256, 512, 1024);
  private static final List<String> KEYS =
      List.of("sequence", "index", "t", "block", "delegate", "postings");

  private final PostingsType postings;
  private final SequenceType sequence;
  private final IndexType index;
  private final int t;
  private final int block;
  private final @Nullable String delegate;

  private SuccinctOptions(Builder builder) {
    postings = builder.postings;
    sequence = builder.sequence;
    index = builder.index;
    t = builder.t;
    block = builder.block;
    delegate = builder.delegate;
  }

  /** Returns {@code postings=documents,sequence=coded,index=auto,t=8,block=1024}. */
  public static SuccinctOptions defaults() {
    return builder().build();
  }

  /** Returns a builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Parses {@code key=value} pairs that are separated by commas. Keys that are left out keep their
   * defaults, and spaces around keys and values are ignored.
   *
   * @throws IllegalArgumentException for an unknown or repeated key, or a value that is not allowed
   */
  public static SuccinctOptions parse(String text) {
    Builder builder = builder();
    Set<String> seen = new HashSet<>();
    for (String pair : text.isBlank() ? new String[0] : text.split(",", -1)) {
      int equals = pair.indexOf('=');
      if (equals < 0) {
        throw new IllegalArgumentException(
            "expected key=value but got \"" + pair + "\"; the keys are " + list(KEYS));
      }
      String key = pair.substring(0, equals).strip();
      String value = pair.substring(equals + 1).strip();
      switch (key) {
        case "postings" -> builder.postings(choose(key, value, List.of(PostingsType.values())));
        case "sequence" -> builder.sequence(choose(key, value, List.of(SequenceType.values())));
        case "index" -> builder.index(choose(key, value, List.of(IndexType.values())));
        case "t" -> builder.t(parseT(value));
        case "block" -> builder.block(choose(key, value, BLOCKS));
        case "delegate" -> builder.delegate(value);
        default ->
            throw new IllegalArgumentException(
                "unknown option \"" + key + "\"; the keys are " + list(KEYS));
      }
      if (!seen.add(key)) {
        throw new IllegalArgumentException("the option \"" + key + "\" is given twice");
      }
    }
    return builder.build();
  }

  private static int parseT(String value) {
    if (!value.matches("[0-9]{1,9}")) {
      throw illegalT(value);
    }
    return Integer.parseInt(value);
  }

  private static IllegalArgumentException illegalT(Object value) {
    return new IllegalArgumentException(
        "t must be a whole number from 1 to " + MAX_T + ", but is \"" + value + "\"");
  }

  private static <T> T choose(String key, String value, Iterable<T> allowed) {
    for (T choice : allowed) {
      if (choice.toString().equals(value)) {
        return choice;
      }
    }
    throw new IllegalArgumentException(
        key + " must be one of " + list(allowed) + ", but is \"" + value + "\"");
  }

  private static String list(Iterable<?> values) {
    StringBuilder text = new StringBuilder();
    values.forEach(value -> text.append(text.isEmpty() ? "" : ", ").append(value));
    return text.toString();
  }

  private static String spell(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns what stands beside the sequence. */
  public PostingsType postings() {
    return postings;
  }

  /** Returns how the tokens are encoded. */
  public SequenceType sequence() {
    return sequence;
  }

  /** Returns how rank and select are answered. */
  public IndexType index() {
    return index;
  }

  /** Returns the distance between the shortcuts of the permutation indexes. */
  public int t() {
    return t;
  }

  /** Returns the number of tokens in a block of the scan index. */
  public int block() {
    return block;
  }

  /** Returns the SPI name of the format for terms and documents; empty for Lucene's default. */
  public Optional<String> delegate() {
    return Optional.ofNullable(delegate);
  }

  /** Returns a builder that starts from these options. */
  public Builder toBuilder() {
    Builder builder =
        builder().postings(postings).sequence(sequence).index(index).t(t).block(block);
    builder.delegate = delegate;
    return builder;
  }

  /** Returns these options with another delegate, which the caller has checked, or with none. */
  SuccinctOptions withDelegate(@Nullable String name) {
    Builder builder = toBuilder();
    builder.delegate = name;
    return builder.build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SuccinctOptions options && toString().equals(options.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns the text that {@link #parse} turns back into these options. */
  @Override
  public String toString() {
    String text = "sequence=" + sequence + ",index=" + index + ",t=" + t + ",block=" + block;
    if (postings != PostingsType.DOCUMENTS) {
      text = "postings=" + postings + "," + text;
    }
    return delegate == null ? text : text + ",delegate=" + delegate;
  }

  /** Builds options. A value that is not allowed throws {@link IllegalArgumentException}. */
  public static final class Builder {
    private PostingsType postings = PostingsType.DOCUMENTS;
    private SequenceType sequence = SequenceType.CODED;
    private IndexType index = IndexType.AUTO;
    private int t = 8;
    private int block = 1024;
    private @Nullable String delegate;

    private Builder() {}

    /** Sets what stands beside the sequence. */
    public Builder postings(PostingsType type) {
      postings = Objects.requireNonNull(type, "postings");
      return this;
    }

    /** Sets how the tokens are encoded. */
    public Builder sequence(SequenceType type) {
      sequence = Objects.requireNonNull(type, "sequence");
      return this;
    }

    /** Sets how rank and select are answered. */
    public Builder index(IndexType type) {
      index = Objects.requireNonNull(type, "index");
      return this;
    }

    /** Sets t, from 1 to 1,024. A larger t makes the permutation indexes smaller and slower. */
    public Builder t(int steps) {
      if (steps < 1 || steps > MAX_T) {
        throw illegalT(steps);
      }
      t = steps;
      return this;
    }

    /** Sets the block length: 256, 512 or 1,024. A longer one makes the scan index smaller. */
    public Builder block(int tokens) {
      block = choose("block", Integer.toString(tokens), BLOCKS);
      return this;
    }

    /**
     * Sets the format for terms, documents and frequencies, by its SPI name. Formats of older
     * releases and those that need payloads are refused. {@code BloomFilter} stands on Lucene's
     * own.
     */
    public Builder delegate(String name) {
      Set<String> names = new TreeSet<>(PostingsFormat.availablePostingsFormats());
      names.remove(SuccinctPostingsFormat.NAME);
      names.removeIf(other -> !OtherFormats.canBeDelegate(other));
      delegate = choose("delegate", name, names);
      return this;
    }

    /** Returns the options. */
    public SuccinctOptions build() {
      return new SuccinctOptions(this);
    }
  }
}
