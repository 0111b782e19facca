// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.maintenance;

import org.apache.lucene.codecs.PostingsFormat;

/**
 * What must be known about Lucene's other formats to write with one, given only its name.
 *
 * <p>The service loader's instance of a format can always read, but not always write. Classes are
 * named in strings here, since their modules are optional.
 */
public final class OtherFormats {
  private static final String BLOOM = "org.apache.lucene.codecs.bloom.BloomFilteringPostingsFormat";
  private static final String COMPLETION =
      "org.apache.lucene.search.suggest.document.CompletionPostingsFormat";
  private static final String ID_VERSION =
      "org.apache.lucene.sandbox.codecs.idversion.IDVersionPostingsFormat";

  private OtherFormats() {}

  /**
   * Returns the format that the running Lucene writes by default. Its name changes between
   * releases, and the default codec is no guide, since an application may have set that to ours.
   */
  public static PostingsFormat lucenesOwn() {
    for (String name : PostingsFormat.availablePostingsFormats()) {
      PostingsFormat format = PostingsFormat.forName(name);
      if (format.getClass().getName().startsWith("org.apache.lucene.codecs.lucene")) {
        return format;
      }
    }
    throw new IllegalStateException(
        "Lucene's own postings format is not among "
            + PostingsFormat.availablePostingsFormats()
            + "; a shaded jar must merge the files in META-INF/services");
  }

  /** Returns whether a format of any kind is an older release's, which can only read. */
  static boolean isRetired(Object format) {
    return format.getClass().getName().startsWith("org.apache.lucene.backward_codecs.");
  }

  /**
   * Returns whether a format builds a structure of its own from payloads: a suggester's automaton,
   * or the versions of ids. Its fields work in no other format.
   */
  public static boolean livesOnPayloads(String name) {
    PostingsFormat format = PostingsFormat.forName(name);
    return isA(format, COMPLETION) || isA(format, ID_VERSION);
  }

  /** Returns whether a format can write fields that have frequencies and nothing more. */
  public static boolean canBeDelegate(String name) {
    return !isRetired(PostingsFormat.forName(name)) && !livesOnPayloads(name);
  }

  /**
   * Returns the format that writes what the named one reads: itself, its successor, or a Bloom
   * filter over Lucene's own.
   */
  public static PostingsFormat writer(String name) {
    PostingsFormat format = PostingsFormat.forName(name);
    if (isRetired(format)) {
      return lucenesOwn();
    } else if (isA(format, BLOOM)) {
      try {
        return format.getClass().getConstructor(PostingsFormat.class).newInstance(lucenesOwn());
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("cannot make a writer for the format " + name, e);
      }
    } else if (isA(format, COMPLETION) && isLucenes(format)) {
      // Each of these writes through the Lucene format of the same number.
      String current = lucenesOwn().getName().replace("Lucene", "Completion");
      if (PostingsFormat.availablePostingsFormats().contains(current)) {
        return PostingsFormat.forName(current);
      }
    }
    return format;
  }

  private static boolean isLucenes(PostingsFormat format) {
    return format.getClass().getName().startsWith("org.apache.lucene.");
  }

  private static boolean isA(PostingsFormat format, String className) {
    for (Class<?> type = format.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().equals(className)) {
        return true;
      }
    }
    return false;
  }
}
