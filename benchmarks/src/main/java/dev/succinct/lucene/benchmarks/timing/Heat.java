// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.timing;

import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.workload.Shape;
import java.util.List;

/**
 * The sides of a race on one text. A race may have many heats, which share a JVM for each side.
 *
 * @param text what the queries are drawn from
 * @param shape how the sides' field was analysed
 * @param sides in the same order in every heat
 */
public record Heat(Symbols text, Shape shape, List<Side> sides) {}
