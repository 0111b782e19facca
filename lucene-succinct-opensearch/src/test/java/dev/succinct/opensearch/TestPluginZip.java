// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch;

import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.Version;
import org.opensearch.index.codec.CodecAliases;
import org.opensearch.plugins.PluginInfo;
import org.opensearch.plugins.PluginsService;

/** The zip that the build has made, loaded as a node loads it. */
public class TestPluginZip extends LuceneTestCase {
  private static List<Path> unpack() throws IOException {
    return PluginZip.unpack(Path.of(System.getProperty("plugin.zip")), createTempDir());
  }

  public void testContentsAndDescriptor() throws IOException {
    List<Path> files = unpack();
    PluginInfo descriptor = PluginInfo.readFromProperties(files.getFirst().getParent());
    assertEquals("lucene-succinct", descriptor.getName());
    assertEquals(SuccinctPlugin.class.getName(), descriptor.getClassname());
    assertTrue(
        PluginsService.isPluginVersionCompatible(descriptor, org.opensearch.Version.CURRENT));
    assertEquals(org.opensearch.Version.CURRENT.luceneVersion, Version.LATEST);
    assertEquals(
        List.of(
            "LICENSE.txt",
            "lucene-succinct-codec-" + descriptor.getVersion() + ".jar",
            "lucene-succinct-opensearch-" + descriptor.getVersion() + ".jar",
            "plugin-descriptor.properties"),
        files.stream().map(file -> file.getFileName().toString()).toList());
  }

  public void testItsJarsOpenASegmentThroughTheServiceLoader() throws Exception {
    Path index = createTempDir();
    IndexWriterConfig config = new IndexWriterConfig(new StandardAnalyzer());
    PostingsFormat format = new SuccinctPostingsFormat();
    config.setCodec(
        new Lucene104Codec() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return format;
          }
        });
    try (Directory directory = FSDirectory.open(index);
        IndexWriter writer = new IndexWriter(directory, config)) {
      writer.addDocument(List.of(new TextField("body", "to be or not to be", Field.Store.NO)));
    }

    // A second Lucene and OpenSearch, which have never seen the project's classes.
    List<URL> host = new ArrayList<>();
    for (Class<?> member : List.of(Codec.class, CodecAliases.class, Probe.class)) {
      host.add(member.getProtectionDomain().getCodeSource().getLocation());
    }
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (Path.of(entry)
          .getFileName()
          .toString()
          .matches("(opensearch|log4j-api|lucene-backward-codecs|lucene-suggest).*\\.jar")) {
        host.add(Path.of(entry).toUri().toURL());
      }
    }
    List<URL> jars = new ArrayList<>();
    for (Path file : unpack()) {
      if (file.toString().endsWith(".jar")) {
        jars.add(file.toUri().toURL());
      }
    }
    try (URLClassLoader node =
            new URLClassLoader(host.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        URLClassLoader plugin = new URLClassLoader(jars.toArray(URL[]::new), node)) {
      Class<?> probe = node.loadClass(Probe.class.getName());
      Method positions = probe.getMethod("positions", String.class);
      Throwable before =
          expectThrows(
              InvocationTargetException.class, () -> positions.invoke(null, index.toString()));
      assertTrue(before.getCause().toString(), before.getCause().toString().contains("'Succinct'"));

      assertEquals(plugin, probe.getMethod("install", ClassLoader.class).invoke(null, plugin));
      assertEquals(List.of(1, 5), positions.invoke(null, index.toString()));
    }
  }

  /** Runs inside the second Lucene. */
  public static final class Probe {
    private Probe() {}

    /** Does what a node does for each plugin, and returns the loader of the format. */
    public static ClassLoader install(ClassLoader plugin) {
      PostingsFormat.reloadPostingsFormats(plugin);
      Codec.reloadCodecs(plugin);
      return PostingsFormat.forName("Succinct").getClass().getClassLoader();
    }

    /** Returns the positions of "be". */
    public static List<Integer> positions(String index) throws IOException {
      try (Directory directory = new NIOFSDirectory(Path.of(index));
          DirectoryReader reader = DirectoryReader.open(directory)) {
        PostingsEnum postings =
            reader
                .leaves()
                .getFirst()
                .reader()
                .postings(new Term("body", "be"), PostingsEnum.POSITIONS);
        postings.nextDoc();
        return List.of(postings.nextPosition(), postings.nextPosition());
      }
    }
  }
}
