// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.inspect;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.codec.FieldStats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.store.Directory;

/** Accounts for every byte of a segment's files, inside a compound file too. */
final class SegmentSizes {
  private static final String SUCCINCT_FILES = "headers and checksums";

  private SegmentSizes() {}

  /** Takes the Succinct fields, and the number of tokens in those that are not auxiliary. */
  static SizeNode of(
      OpenIndex index, SegmentCommitInfo segment, Map<String, FieldStats> fields, long tokens)
      throws IOException {
    SegmentInfo info = segment.info;
    Map<String, Long> parts = new TreeMap<>();
    for (String file : segment.files()) {
      parts.merge(purpose(file), info.dir.fileLength(file), Long::sum);
    }
    if (info.getUseCompoundFile()) {
      try (Directory inside = info.getCodec().compoundFormat().getCompoundReader(info.dir, info)) {
        for (String file : inside.listAll()) {
          parts.merge(purpose(file), inside.fileLength(file), Long::sum);
          parts.merge(purpose(".cfs"), -inside.fileLength(file), Long::sum);
        }
      }
    }

    List<SizeNode> children = new ArrayList<>();
    for (Map.Entry<String, FieldStats> field : fields.entrySet()) {
      FieldStats.Size size = field.getValue().size();
      String name = field.getKey();
      if (index.isAuxiliary(name)) {
        children.add(SizeNode.leaf("marks " + name, size.bytes(), tokens));
      } else {
        SizeNode node = SizeNode.of(size, field.getValue().tokens());
        children.add(
            new SizeNode("field " + name, node.bytes(), node.bitsPerToken(), node.children()));
      }
      parts.merge(SUCCINCT_FILES, -size.bytes(), Long::sum);
    }
    parts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .forEach(part -> children.add(SizeNode.leaf(part.getKey(), part.getValue(), tokens)));
    return SizeNode.sum("segment " + info.name, children, tokens);
  }

  private static String purpose(String file) {
    String extension = Objects.requireNonNullElse(IndexFileNames.getExtension(file), "");
    return switch (extension) {
      case "sqd", "sqm" -> SUCCINCT_FILES;
      case "tim", "tip", "tmd" -> "terms";
      case "doc", "psm" -> "documents and frequencies";
      case "pos" -> "positions";
      case "pay" -> "payloads and offsets";
      case "nvd", "nvm" -> "norms";
      case "fdt", "fdx", "fdm" -> "stored fields";
      case "tvd", "tvx", "tvm" -> "term vectors";
      case "dvd", "dvm", "dvp", "dvs" -> "doc values";
      case "kdd", "kdi", "kdm" -> "points";
      case "vec", "vem", "vemf", "vemq", "veq", "vex" -> "vectors";
      case "liv" -> "deletions";
      case "si", "fnm" -> "segment and field infos";
      case "cfs", "cfe" -> "compound file's own";
      default -> "." + extension + " files";
    };
  }
}
