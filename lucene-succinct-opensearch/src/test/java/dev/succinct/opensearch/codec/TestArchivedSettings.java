// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.codec;

import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.opensearch.Version;
import org.opensearch.cluster.ClusterState;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.cluster.metadata.Metadata;
import org.opensearch.cluster.routing.IndexRoutingTable;
import org.opensearch.cluster.routing.RoutingTable;
import org.opensearch.cluster.routing.ShardRouting;
import org.opensearch.common.settings.Settings;

/** Which archived settings come back, and when. */
public class TestArchivedSettings extends LuceneTestCase {
  private static Settings.Builder archived() {
    return Settings.builder()
        .put("archived.index.codec", "succinct")
        .putList("archived.index.succinct.fields", "body", "t*")
        .put("archived.index.succinct.options", "t=4")
        .put("archived.index.another.plugin", "x");
  }

  private static ClusterState state(
      Settings.Builder settings, IndexMetadata.State state, boolean assigned) {
    IndexMetadata index =
        IndexMetadata.builder("i")
            .settings(settings.put(IndexMetadata.SETTING_VERSION_CREATED, Version.CURRENT))
            .numberOfShards(1)
            .numberOfReplicas(0)
            .state(state)
            .build();
    ShardRouting shard =
        IndexRoutingTable.builder(index.getIndex())
            .initializeAsRecovery(index)
            .build()
            .shard(0)
            .primaryShard();
    return ClusterState.builder(ClusterState.EMPTY_STATE)
        .metadata(Metadata.builder().put(index, false))
        .routingTable(
            RoutingTable.builder()
                .add(
                    IndexRoutingTable.builder(index.getIndex())
                        .addShard(assigned ? shard.initialize("node", null, -1) : shard))
                .build())
        .build();
  }

  private static Settings settings(ClusterState state) {
    return state.metadata().index("i").getSettings();
  }

  public void testRestoredWhileNoShardWrites() {
    for (ClusterState before :
        List.of(
            state(archived(), IndexMetadata.State.OPEN, false),
            state(archived(), IndexMetadata.State.CLOSE, true))) {
      ClusterState after = ArchivedSettings.restore(before);
      assertEquals("succinct", settings(after).get("index.codec"));
      assertEquals(List.of("body", "t*"), FormatSettings.FIELDS.get(settings(after)));
      assertEquals(4, FormatSettings.OPTIONS.get(settings(after)).t());
      assertEquals(1, settings(after).getByPrefix("archived.").size());
      assertEquals(
          before.metadata().index("i").getSettingsVersion() + 1,
          after.metadata().index("i").getSettingsVersion());
      assertSame(after, ArchivedSettings.restore(after));
      assertNull(ArchivedSettings.advice(settings(after)));
    }
  }

  public void testARunningIndexGetsAdvice() {
    ClusterState running = state(archived(), IndexMetadata.State.OPEN, true);
    assertSame(running, ArchivedSettings.restore(running));
    assertTrue(ArchivedSettings.advice(settings(running)).contains("close the index and open it"));
  }

  public void testWhatAnOperatorHasSetSinceStays() {
    ClusterState stock =
        state(archived().put("index.codec", "default"), IndexMetadata.State.CLOSE, false);
    assertSame(stock, ArchivedSettings.restore(stock));
    assertNull(ArchivedSettings.advice(settings(stock)));
    ClusterState tuned =
        state(archived().put("index.succinct.options", "t=5"), IndexMetadata.State.CLOSE, false);
    assertEquals(5, FormatSettings.OPTIONS.get(settings(ArchivedSettings.restore(tuned))).t());
  }

  public void testOptionsThatDoNotParseStayArchived() {
    ClusterState newer =
        state(
            archived().put("archived.index.succinct.options", "colour=red"),
            IndexMetadata.State.CLOSE,
            false);
    assertSame(newer, ArchivedSettings.restore(newer));
    assertTrue(ArchivedSettings.advice(settings(newer)).contains("set them anew"));
  }
}
