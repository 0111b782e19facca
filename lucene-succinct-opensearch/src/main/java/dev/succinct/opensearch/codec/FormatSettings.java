// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.codec;

import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.corpus.OriginalText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.regex.Regex;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.codec.AdditionalCodecs;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.engine.EngineConfig;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.TextFieldMapper;

/** What an index's settings say about the format: which fields get it, and with which options. */
public final class FormatSettings {
  /** Names or wildcard patterns of the fields. */
  public static final Setting<List<String>> FIELDS =
      Setting.listSetting(
          "index.succinct.fields", List.of("*"), Function.identity(), Setting.Property.IndexScope);

  /** The text that {@link SuccinctOptions#parse} takes. */
  public static final Setting<SuccinctOptions> OPTIONS =
      new Setting<>(
          "index.succinct.options", "", FormatSettings::parseOptions, Setting.Property.IndexScope);

  private final Settings settings;
  private final String codec;
  private final List<String> patterns;

  /** Reads the settings of an index. */
  public FormatSettings(Settings settings) {
    this.settings = settings;
    codec = settings.get(EngineConfig.INDEX_CODEC_SETTING.getKey(), CodecService.DEFAULT_CODEC);
    patterns = FIELDS.get(settings);
  }

  private static SuccinctOptions parseOptions(String text) {
    try {
      SuccinctOptions options = SuccinctOptions.parse(text);
      if (options.delegate().isPresent()) {
        // Any other format would tie the index to jars that the host may drop.
        throw new IllegalArgumentException("delegate cannot be set, as it is the host's format");
      }
      return options;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("[index.succinct.options] " + e.getMessage(), e);
    }
  }

  static boolean isOurs(String codec) {
    return codec.equals(CodecNames.FAST) || codec.equals(CodecNames.SMALL);
  }

  private boolean optedIn() {
    return isOurs(codec);
  }

  /** Returns whether new segments have the field in the Succinct format. */
  public boolean chooses(@Nullable MappedFieldType field) {
    return optedIn()
        && field != null
        && (SuccinctTextMapper.owns(field)
            || (hasTokenSequence(field) && Regex.simpleMatch(patterns, field.name())));
  }

  /**
   * Rejects a field that keeps its text, if no segment would let it be read. Archived settings
   * pass, since the index has to load before they can come back.
   */
  void requireCodecFor(String field) {
    if (!optedIn() && ArchivedSettings.advice(settings) == null) {
      throw needsCodec("the field [" + field + "] of type [" + SuccinctTextMapper.TYPE + "] needs");
    }
  }

  private IllegalArgumentException needsCodec(String subject) {
    return new IllegalArgumentException(
        subject
            + " [index.codec] to be ["
            + CodecNames.FAST
            + "] or ["
            + CodecNames.SMALL
            + "], but it is ["
            + codec
            + "]");
  }

  private static boolean hasTokenSequence(MappedFieldType field) {
    return field.unwrap() instanceof TextFieldMapper.TextFieldType
        && field.getTextSearchInfo().hasPositions();
  }

  /** Returns the index's codec, if it has opted in. */
  public Optional<AdditionalCodecs> codecs() {
    if (!optedIn()) {
      return Optional.empty();
    }
    return Optional.of(
        (mappings, index, host) ->
            Map.of(
                codec, codec(host.get(), mappings == null ? name -> null : mappings::fieldType)));
  }

  /** Mappings grow, so a field is looked up whenever it is written. */
  Codec codec(Codec host, Function<String, @Nullable MappedFieldType> mappings) {
    Codec stored =
        codec.equals(CodecNames.SMALL)
            ? new Lucene104Codec(Lucene104Codec.Mode.BEST_COMPRESSION)
            : host;
    return new FieldCodec(
        host,
        stored.storedFieldsFormat(),
        OPTIONS.get(settings),
        name -> {
          MappedFieldType field = mappings.apply(name);
          // The host's codec would warn of a field that no mapping has.
          return field == null ? OriginalText.isCompanion(name) : chooses(field);
        });
  }

  /**
   * Rejects the settings of a new index if they would silently have no effect. A field that is not
   * mapped yet passes.
   */
  public void validate(Function<String, @Nullable MappedFieldType> mappings) {
    if (!optedIn()) {
      if (codec.equals(CodecNames.SPI_NAME)
          || FIELDS.exists(settings)
          || OPTIONS.exists(settings)) {
        throw needsCodec("the Succinct format and its [index.succinct.*] settings need");
      }
      return;
    }
    if (patterns.isEmpty() || patterns.stream().anyMatch(String::isBlank)) {
      throw new IllegalArgumentException(
          "[" + FIELDS.getKey() + "] must list field names or patterns, but is " + patterns);
    }
    for (String name : patterns) {
      MappedFieldType field = mappings.apply(name);
      if (field == null) {
        continue;
      }
      String names = "[" + FIELDS.getKey() + "] names [" + name + "], which is ";
      if (!field.name().equals(name)) {
        throw new IllegalArgumentException(names + "an alias: name [" + field.name() + "]");
      }
      if (!hasTokenSequence(field)) {
        throw new IllegalArgumentException(
            names + "of type [" + field.typeName() + "] and not a text field with positions");
      }
    }
  }
}
