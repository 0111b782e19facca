// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

/**
 * The positions around a hit whose tokens count as its neighbours.
 *
 * @param left how many of them lie before the hit
 * @param right how many lie after it
 * @param skipped the number of positions between the hit and either part
 */
public record Window(int left, int right, int skipped) {}
