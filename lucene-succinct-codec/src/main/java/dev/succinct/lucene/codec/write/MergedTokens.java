// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.write;

import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.codec.vocabulary.VocabularyWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.DocIDMerger;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Merges fields that are all in this format. Their tokens are in text order already, so they need
 * only new symbols: no positions are decoded and nothing is sorted.
 */
final class MergedTokens implements TokenSource {
  private final MergeState merge;
  private final List<MergeInput> inputs;

  private MergedTokens(MergeState merge, List<MergeInput> inputs) {
    this.merge = merge;
    this.inputs = inputs;
  }

  /** Returns null if a segment has the field in another format, or behind a wrapper. */
  static @Nullable MergedTokens open(String field, MergeState merge) throws IOException {
    List<MergeInput> inputs = new ArrayList<>();
    for (int segment = 0; segment < merge.fieldsProducers.length; segment++) {
      FieldsProducer producer = merge.fieldsProducers[segment];
      Terms terms = producer == null ? null : producer.terms(field);
      if (terms instanceof SuccinctTerms ours) {
        inputs.add(new MergeInput(ours, merge, segment));
      } else if (terms != null) {
        return null;
      }
    }
    return new MergedTokens(merge, inputs);
  }

  @Override
  public void readTerms(VocabularyWriter vocabulary) throws IOException {
    PriorityQueue<MergeInput> queue =
        new PriorityQueue<>(inputs.size()) {
          @Override
          protected boolean lessThan(MergeInput a, MergeInput b) {
            return a.term().compareTo(b.term()) < 0;
          }
        };
    for (MergeInput input : inputs) {
      input.countDeletedTokens();
      if (input.nextTerm()) {
        queue.add(input);
      }
    }
    BytesRefBuilder term = new BytesRefBuilder();
    while (queue.size() > 0) {
      merge.checkAborted();
      term.copyBytes(queue.top().term());
      long frequency = 0;
      do {
        frequency += queue.top().mapTerm(vocabulary.size());
        if (queue.top().nextTerm()) {
          queue.updateTop();
        } else {
          queue.pop();
        }
      } while (queue.size() > 0 && queue.top().term().bytesEquals(term.get()));
      if (frequency > 0) {
        vocabulary.add(term.get(), frequency);
      }
    }
  }

  @Override
  public void readTokens(int[] symbolByOrdinal, TokenWriter tokens) throws IOException {
    for (MergeInput input : inputs) {
      input.mapOrdinals(symbolByOrdinal);
    }
    DocIDMerger<MergeInput> docs = DocIDMerger.of(inputs, merge.needsIndexSort);
    for (MergeInput input = docs.next(); input != null; input = docs.next()) {
      tokens.setDocument(input.mappedDocID);
      input.copyDocument(tokens);
    }
    inputs.clear();
  }
}
