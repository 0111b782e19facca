// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch;

import dev.succinct.opensearch.aggregation.TextAggregationBuilder;
import dev.succinct.opensearch.codec.ArchivedSettings;
import dev.succinct.opensearch.codec.FormatSettings;
import dev.succinct.opensearch.codec.SuccinctTextMapper;
import dev.succinct.opensearch.concordance.ConcordanceListener;
import dev.succinct.opensearch.concordance.ConcordancePhase;
import dev.succinct.opensearch.concordance.ConcordanceRequest;
import dev.succinct.opensearch.query.TextQueryBuilder;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.settings.Setting;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.env.Environment;
import org.opensearch.env.NodeEnvironment;
import org.opensearch.index.IndexCreationValidator;
import org.opensearch.index.IndexModule;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.AdditionalCodecs;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.plugins.ActionPlugin;
import org.opensearch.plugins.EnginePlugin;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.repositories.RepositoriesService;
import org.opensearch.script.ScriptService;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.threadpool.ThreadPool;
import org.opensearch.transport.client.Client;
import org.opensearch.watcher.ResourceWatcherService;

/** Registers the codec, the mapping type, the queries, the concordance and the aggregations. */
public final class SuccinctPlugin extends Plugin
    implements ActionPlugin, EnginePlugin, MapperPlugin, SearchPlugin {
  /** For the host's plugin loader. */
  public SuccinctPlugin() {}

  @Override
  public Collection<Object> createComponents(
      Client client,
      ClusterService cluster,
      ThreadPool threads,
      ResourceWatcherService watcher,
      ScriptService scripts,
      NamedXContentRegistry parsers,
      Environment environment,
      NodeEnvironment node,
      NamedWriteableRegistry readers,
      IndexNameExpressionResolver names,
      Supplier<RepositoriesService> repositories) {
    cluster.addListener(new ArchivedSettings(cluster));
    return List.of();
  }

  @Override
  public List<ActionFilter> getActionFilters() {
    return List.of(new WholeAnswers());
  }

  @Override
  public List<Setting<?>> getSettings() {
    return List.of(FormatSettings.FIELDS, FormatSettings.OPTIONS);
  }

  @Override
  public Collection<IndexCreationValidator> getIndexCreationValidators() {
    return List.of(
        (mappings, index) -> new FormatSettings(index.getSettings()).validate(mappings::fieldType));
  }

  @Override
  public Optional<AdditionalCodecs> getAdditionalCodecs(IndexSettings index) {
    return new FormatSettings(index.getSettings()).codecs();
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(SuccinctTextMapper.TYPE, SuccinctTextMapper.PARSER);
  }

  @Override
  public void onIndexModule(IndexModule index) {
    index.addSearchOperationListener(new ConcordanceListener());
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return TextQueryBuilder.specs();
  }

  @Override
  public List<SearchExtSpec<?>> getSearchExts() {
    return List.of(ConcordanceRequest.spec());
  }

  @Override
  public List<FetchSubPhase> getFetchSubPhases(FetchPhaseConstructionContext context) {
    return List.of(new ConcordancePhase());
  }

  @Override
  public List<AggregationSpec> getAggregations() {
    return TextAggregationBuilder.specs();
  }
}
