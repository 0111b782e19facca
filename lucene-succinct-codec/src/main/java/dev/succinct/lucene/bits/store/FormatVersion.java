// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.store;

/**
 * The versions of the file format. Writers write the current one, and a reader whose structure has
 * changed branches on {@link PartReader#version}.
 */
public final class FormatVersion {
  /** The first version. */
  public static final int V1 = 1;

  /** Adds the option {@code postings}, small alphabets, and sequences without an index. */
  public static final int V2 = 2;

  /** The version that is written. */
  public static final int CURRENT = V2;

  private FormatVersion() {}
}
