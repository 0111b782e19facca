// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.concordance;

import org.jspecify.annotations.Nullable;
import org.opensearch.search.fetch.FetchContext;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.FetchSubPhaseProcessor;

/** Adds the lines to each hit, inner hit and top hit. */
public final class ConcordancePhase implements FetchSubPhase {
  /** Creates the phase, which has no state. */
  public ConcordancePhase() {}

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    return context.getSearchExt(ConcordanceRequest.NAME) instanceof ShardConcordance concordance
        ? concordance.processor()
        : null;
  }
}
