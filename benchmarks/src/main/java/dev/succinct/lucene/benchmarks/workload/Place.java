// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

/**
 * The words of the text that a query is made from.
 *
 * @param offset the first word's offset in the sequence
 * @param length the number of words, which lie in one document
 */
record Place(long offset, int length) {}
