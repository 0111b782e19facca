// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.codec;

import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.OriginalText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;
import org.opensearch.Version;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.analysis.IndexAnalyzers;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MappingLookup;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.TextFieldMapper;
import org.opensearch.index.mapper.TextParams;

/**
 * The mapping type {@value #TYPE}: the host's {@code text}, which also keeps its {@link
 * OriginalText} and supplies that to a derived source.
 *
 * <p>The host lets no plugin add a parameter to {@code text} that changes what is indexed, hence a
 * type of its own. To everything but the mapping, its field type still calls itself {@code text}.
 */
public final class SuccinctTextMapper extends TextFieldMapper {
  /** The name of the type in a mapping. */
  public static final String TYPE = "succinct_text";

  /** Reads the mapping. The host asks this again when a closed index's settings change. */
  public static final Mapper.TypeParser PARSER =
      new ParametrizedFieldMapper.TypeParser(
          (name, context) -> {
            new FormatSettings(context.getSettings()).requireCodecFor(name);
            return new Builder(name, context.indexVersionCreated(), context.getIndexAnalyzers());
          });

  private final @Nullable SentenceMapper sentences;

  private SuccinctTextMapper(
      Builder builder, FieldType indexed, TextFieldType type, BuilderContext context) {
    super(
        builder.name(),
        indexed,
        type,
        builder.prefixes(context, indexed, type),
        builder.phrases(indexed, type),
        builder.multiFields(context),
        builder.copyTo(),
        builder);
    sentences = builder.sentences.getValue() ? new SentenceMapper(type) : null;
  }

  /** Returns whether a field has this type, or is the sentences of one that has. */
  static boolean owns(MappedFieldType field) {
    return field.unwrap() instanceof Type || SentenceMapper.owns(field);
  }

  @Override
  protected String contentType() {
    return TYPE;
  }

  @Override
  public ParametrizedFieldMapper.Builder getMergeBuilder() {
    return new Builder(simpleName(), indexCreatedVersion, indexAnalyzers).init(this);
  }

  @Override
  protected void doXContentBody(XContentBuilder json, boolean includeDefaults, Params params)
      throws IOException {
    super.doXContentBody(json, includeDefaults, params);
    if (includeDefaults || sentences != null) {
      json.field(Builder.SENTENCES, sentences != null);
    }
  }

  @Override
  public Iterator<Mapper> iterator() {
    List<Mapper> children = new ArrayList<>();
    super.iterator().forEachRemaining(children::add);
    if (sentences != null) {
      children.add(sentences);
    }
    return children.iterator();
  }

  @Override
  protected void doValidate(MappingLookup mappers) {
    for (Mapper child : multiFields()) {
      if (OriginalText.isCompanion(child.name())) {
        throw new IllegalArgumentException("the name [" + child.name() + "] is reserved");
      }
    }
  }

  /** Lets the host add its fields, and replaces the first, which is the text's own. */
  @Override
  protected void parseCreateField(ParseContext context) throws IOException {
    List<IndexableField> fields = context.doc().getFields();
    int first = fields.size();
    super.parseCreateField(context);
    if (fields.size() > first) {
      String text = fields.get(first).stringValue();
      List<Field> keeping;
      try {
        keeping = OriginalText.fields(name(), text, fieldType().indexAnalyzer(), fieldType);
      } finally {
        // With "ignore_malformed" the document goes on, and must not have a value without its text.
        fields.remove(first);
      }
      fields.addAll(first, keeping);
      if (sentences != null) {
        fields.add(sentences.field(text));
      }
    }
  }

  @Override
  public void deriveSource(XContentBuilder json, LeafReader reader, int doc) throws IOException {
    Bits live = reader.getLiveDocs();
    LeafReader showing = live == null || live.get(doc) ? reader : new WithDeleted(reader);
    List<String> values = Corpus.openLeaf(showing, name(), null).texts(doc);
    if (values.size() == 1) {
      json.field(simpleName(), values.getFirst());
    } else if (!values.isEmpty()) {
      json.field(simpleName(), values);
    }
  }

  /** A replica that catches up is sent the history of operations, with overwritten documents. */
  private static final class WithDeleted extends FilterLeafReader {
    WithDeleted(LeafReader in) {
      super(in);
    }

    @Override
    public @Nullable Bits getLiveDocs() {
      return null;
    }

    @Override
    public int numDocs() {
      return maxDoc();
    }

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return null;
    }
  }

  /** Differs from the host's by its class alone, by which the codec knows the field. */
  private static final class Type extends TextFieldType {
    Type(TextFieldType host) {
      super(host.name(), true, host.isStored(), host.getTextSearchInfo(), host.meta());
      setIndexAnalyzer(host.indexAnalyzer());
      setEagerGlobalOrdinals(host.eagerGlobalOrdinals());
      setBoost(host.boost());
    }
  }

  private static final class Builder extends TextFieldMapper.Builder {
    static final String SENTENCES = "sentences";

    private final Parameter<Boolean> sentences =
        Parameter.boolParam(
            SENTENCES, false, mapper -> ((SuccinctTextMapper) mapper).sentences != null, false);

    Builder(String name, Version created, IndexAnalyzers analyzers) {
      super(name, created, analyzers);
    }

    @Override
    protected List<Parameter<?>> getParameters() {
      List<Parameter<?>> all = new ArrayList<>(super.getParameters());
      all.add(sentences);
      return all;
    }

    /** The host keeps most of its parameters from a subclass, but lists them. */
    private <T> T value(String parameter, Class<T> type) {
      return type.cast(
          getParameters().stream()
              .filter(each -> each.name.equals(parameter))
              .findFirst()
              .orElseThrow()
              .getValue());
    }

    /** Unlike the host's, this does not store the text for a derived source. */
    @Override
    public SuccinctTextMapper build(BuilderContext context) {
      FieldType indexed =
          TextParams.buildFieldType(
              index,
              store,
              () -> value("index_options", String.class),
              () -> value("norms", Boolean.class),
              () -> value("term_vector", String.class));
      TextFieldType host = buildFieldType(indexed, context);
      if (!host.isSearchable() || !host.getTextSearchInfo().hasPositions()) {
        throw new IllegalArgumentException(
            "the field ["
                + host.name()
                + "] of type ["
                + TYPE
                + "] must be indexed with positions");
      }
      Type type = new Type(host);
      if (host.fielddata()) {
        type.setFielddata(
            true, value("fielddata_frequency_filter", FielddataFrequencyFilter.class));
      }
      return new SuccinctTextMapper(this, indexed, type, context);
    }

    @Nullable PrefixFieldMapper prefixes(
        BuilderContext context, FieldType indexed, TextFieldType type) {
      return buildPrefixMapper(context, indexed, type);
    }

    @Nullable PhraseFieldMapper phrases(FieldType indexed, TextFieldType type) {
      return buildPhraseMapper(indexed, type);
    }

    MultiFields multiFields(BuilderContext context) {
      return multiFieldsBuilder.build(this, context);
    }

    CopyTo copyTo() {
      return copyTo.build();
    }
  }
}
