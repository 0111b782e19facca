// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.succinct.lucene.cli.terminal.Text;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;

/**
 * The page of {@code inspect --html}. With {@code -Dtests.browser=true}, Chromium must be there.
 */
public class TestPage extends CommandTestCase {
  private static final String MARKUP = "</td><b/id=made>&amp;\"'%s";

  /** Loads the page in a frame, and reports what the browser made of it. */
  private static final String PROBE =
      """
      <!DOCTYPE html><meta charset="utf-8"><iframe width="1000" height="2000"></iframe><pre></pre>
      <script>
      const frame = document.querySelector('iframe');
      frame.onload = () => {
        const page = frame.contentDocument;
        const all = selector => [...page.querySelectorAll(selector)];
        const width = element => element.getBoundingClientRect().width;
        const facts = {
          top: all('#top td:first-child').map(cell => cell.textContent),
          captions: all('figcaption b').map(caption => caption.textContent),
          bars: all('figure').map(plot => [...plot.querySelectorAll('rect')].filter(width).length),
          curve: width(page.querySelector('#curve polyline')),
          total: page.querySelector('#sizes summary span:nth-child(3)').textContent,
          foreign: all('#made, script, [src], [href]').length,
          overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
          layout: getComputedStyle(page.querySelector('.row')).display
        };
        const open = page.querySelector('#sizes').offsetHeight;
        page.querySelector('#sizes summary').click();
        facts.folds = page.querySelector('#sizes').offsetHeight < open;
        document.querySelector('pre').textContent = encodeURIComponent(JSON.stringify(facts));
      };
      frame.srcdoc = PAGE;
      </script>
      """;

  private static Path markupIndex() throws IOException {
    return index(
        file("a.txt", (MARKUP + " ").repeat(3) + "ferry quay ferry"), "--analyzer", "whitespace");
  }

  public void testTermsAreEscaped() throws IOException {
    String page = succeed("inspect", markupIndex(), "--html", "-").out();
    assertHas("&lt;/td&gt;&lt;b/id=made&gt;&amp;amp;", page);
    assertFalse(page.contains("<b/id"));
    assertEquals(3, Pattern.compile("<figure>").matcher(page).results().count());
  }

  public void testAStockIndexHasAPageToo() throws IOException {
    assertHas(
        "positions",
        succeed("inspect", foreignIndex(Codec.getDefault(), "a"), "--html", "-").out());
  }

  public void testInChromium() throws Exception {
    assumeTrue("needs -Dtests.browser=true", Boolean.getBoolean("tests.browser"));
    Optional<Path> chromium =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                folder -> Stream.of("chromium", "google-chrome").map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assertTrue("no chromium on the PATH", chromium.isPresent());
    Path index = markupIndex();
    Path page = createTempDir().resolve("page.html");
    succeed("inspect", index, "--html", page, MARKUP, "ferry", "absent");

    JsonObject facts = probe(chromium.orElseThrow(), page);
    Gson gson = new Gson();
    assertEquals(gson.toJsonTree(List.of(MARKUP, "ferry", "quay")), facts.get("top"));
    assertEquals(gson.toJsonTree(List.of(MARKUP, "ferry", "absent")), facts.get("captions"));
    assertEquals("[3,2,0]", facts.get("bars").toString());
    assertTrue(facts.get("curve").getAsDouble() > 100);
    assertEquals(
        Text.number(contents(index).values().stream().mapToLong(String::length).sum()),
        facts.get("total").getAsString());
    assertEquals(0, facts.get("foreign").getAsInt());
    assertEquals(0, facts.get("overflow").getAsInt());
    assertEquals("grid", facts.get("layout").getAsString());
    assertTrue(facts.get("folds").getAsBoolean());
  }

  private static JsonObject probe(Path chromium, Path page) throws Exception {
    Path probe =
        file("probe.html", PROBE.replace("PAGE", new Gson().toJson(Files.readString(page))));
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + createTempDir(),
                "--dump-dom",
                probe.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Path dom = createTempFile();
    Path log = createTempFile();
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertTrue("Chromium hangs", browser.waitFor(3, TimeUnit.MINUTES));
    } finally {
      browser.destroyForcibly();
    }
    Matcher facts = Pattern.compile("<pre>(.+?)</pre>").matcher(Files.readString(dom));
    assertTrue(Files.readString(log, ISO_8859_1), facts.find());
    return JsonParser.parseString(URLDecoder.decode(facts.group(1), UTF_8)).getAsJsonObject();
  }
}
