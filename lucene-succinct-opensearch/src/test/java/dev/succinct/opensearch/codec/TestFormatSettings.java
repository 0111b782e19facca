// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.codec;

import dev.succinct.lucene.codec.FieldStats;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.codecs.lucene90.Lucene90StoredFieldsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.mapper.KeywordFieldMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.TextFieldMapper;

/** Which fields get the format, and which settings are rejected. */
public class TestFormatSettings extends LuceneTestCase {
  private static final Map<String, MappedFieldType> MAPPINGS =
      Map.of(
          "body", new TextFieldMapper.TextFieldType("body"),
          "body.exact", new TextFieldMapper.TextFieldType("body.exact"),
          "title", new TextFieldMapper.TextFieldType("title"),
          "alias", new TextFieldMapper.TextFieldType("title"),
          "tag", new KeywordFieldMapper.KeywordFieldType("tag"));

  private static Settings.Builder optIn() {
    return Settings.builder().put("index.codec", "succinct");
  }

  /**
   * Writes a segment, and returns what it records: each field's format, and stored fields' mode.
   */
  private static Map<String, String> write(Settings.Builder settings) throws IOException {
    PostingsFormat hosts = PostingsFormat.forName("Direct");
    Codec host =
        new Lucene104Codec() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return hosts;
          }
        };
    FormatSettings format = new FormatSettings(settings.build());
    format.validate(MAPPINGS::get);
    IndexWriterConfig config = new IndexWriterConfig().setCodec(format.codec(host, MAPPINGS::get));
    Map<String, String> recorded = new TreeMap<>();
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      writer.addDocument(
          Stream.of("body", "body.exact", "title", "tag", "unmapped")
              .map(field -> new TextField(field, "some words", Field.Store.YES))
              .toList());
      writer.commit();
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        SegmentReader segment = (SegmentReader) getOnlyLeafReader(reader);
        SegmentInfo info = segment.getSegmentInfo().info;
        assertEquals(host.getName(), info.getCodec().getName());
        assertEquals("some words", segment.storedFields().document(0).get("body"));
        recorded.put("stored", info.getAttribute(Lucene90StoredFieldsFormat.MODE_KEY));
        for (FieldInfo field : segment.getFieldInfos()) {
          FieldStats stats = FieldStats.of(segment, field.name);
          if (stats == null) {
            assertEquals("Direct", field.getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY));
          } else {
            recorded.put(field.name, stats.options().sequence().toString());
          }
        }
      }
    }
    return recorded;
  }

  public void testAllTextFieldsByDefault() throws IOException {
    assertEquals(
        Map.of("stored", "BEST_SPEED", "body", "coded", "body.exact", "coded", "title", "coded"),
        write(optIn()));
  }

  public void testChosenFieldsAndOptions() throws IOException {
    assertEquals(
        Map.of("stored", "BEST_COMPRESSION", "body.exact", "packed", "title", "packed"),
        write(
            Settings.builder()
                .put("index.codec", "succinct_best_compression")
                .putList("index.succinct.fields", "*.exact", "title", "ta*", "later")
                .put("index.succinct.options", "sequence=packed")));
  }

  public void testOtherIndicesAreLeftAlone() {
    FormatSettings format = new FormatSettings(Settings.EMPTY);
    format.validate(MAPPINGS::get);
    assertTrue(format.codecs().isEmpty());
    assertFalse(format.chooses(MAPPINGS.get("body")));
  }

  private static void assertBad(Settings.Builder settings, String message) {
    IllegalArgumentException e =
        expectThrows(IllegalArgumentException.class, () -> write(settings));
    assertTrue(e.getMessage(), e.getMessage().contains(message));
  }

  public void testBadSettings() {
    assertBad(optIn().putList("index.succinct.fields"), "must list field names");
    assertBad(optIn().putList("index.succinct.fields", "body", " "), "must list field names");
    assertBad(optIn().putList("index.succinct.fields", "tag"), "[tag], which is of type [keyword]");
    assertBad(optIn().putList("index.succinct.fields", "alias"), "an alias: name [title]");
    assertBad(optIn().put("index.succinct.options", "t=0"), "[index.succinct.options] t must be");
    assertBad(optIn().put("index.succinct.options", "delegate=Direct"), "delegate cannot be set");
    assertBad(Settings.builder().put("index.succinct.options", "t=2"), "but it is [default]");
  }
}
