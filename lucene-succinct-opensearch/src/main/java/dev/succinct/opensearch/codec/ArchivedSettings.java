// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.codec;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.opensearch.cluster.ClusterChangedEvent;
import org.opensearch.cluster.ClusterState;
import org.opensearch.cluster.ClusterStateListener;
import org.opensearch.cluster.ClusterStateUpdateTask;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.cluster.metadata.Metadata;
import org.opensearch.cluster.routing.IndexRoutingTable;
import org.opensearch.cluster.routing.ShardRouting;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.Priority;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.index.Index;
import org.opensearch.gateway.GatewayService;
import org.opensearch.index.engine.EngineConfig;

/**
 * Puts back the settings that a cluster manager archived when it started without the plugin.
 * Without them, flushes and merges write stock segments.
 *
 * <p>A shard reads its codec when it starts. So settings are restored only while no shard can
 * write: before any is assigned, as after a restart, or while the index is closed. Of any other
 * index the cluster manager warns, once.
 */
public final class ArchivedSettings implements ClusterStateListener {
  private static final Logger LOG = LogManager.getLogger(ArchivedSettings.class);
  private static final String PREFIX = "archived.";
  private static final String CODEC = EngineConfig.INDEX_CODEC_SETTING.getKey();
  private static final List<String> KEYS =
      List.of(CODEC, FormatSettings.FIELDS.getKey(), FormatSettings.OPTIONS.getKey());

  private final ClusterService cluster;

  /** Only the thread that applies cluster states comes here. */
  private Set<Index> warned = Set.of();

  /** Creates a listener for the cluster's states. */
  public ArchivedSettings(ClusterService cluster) {
    this.cluster = cluster;
  }

  /** Returns what an operator must do about an index, or null if nothing of ours is archived. */
  public static @Nullable String advice(Settings index) {
    Settings restored = restored(index);
    if (restored == null) {
      return null;
    }
    String cure =
        isValid(restored)
            ? "close the index and open it again, which restores them"
            : "this plugin cannot read them, so close the index, set them anew, and open it";
    return "a start without the plugin has archived the Succinct settings of the index, and new"
        + " segments do not follow them; "
        + cure
        + ", and then force-merge it";
  }

  /** Returns null if there is nothing to restore. A setting that was made since then stays. */
  private static @Nullable Settings restored(Settings index) {
    String codec = index.get(CODEC, index.get(PREFIX + CODEC, ""));
    if (!FormatSettings.isOurs(codec)) {
      return null;
    }
    List<String> archived = KEYS.stream().filter(key -> index.hasValue(PREFIX + key)).toList();
    if (archived.isEmpty()) {
      return null;
    }
    Settings.Builder restored = Settings.builder().put(index);
    for (String key : archived) {
      if (!index.hasValue(key)) {
        restored.copy(key, PREFIX + key, index);
      }
      restored.remove(PREFIX + key);
    }
    return restored.build();
  }

  /** An older plugin archives the options that only a newer one knows. */
  private static boolean isValid(Settings index) {
    try {
      FormatSettings.OPTIONS.get(index);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private static boolean canWrite(ClusterState state, IndexMetadata index) {
    IndexRoutingTable shards = state.routingTable().index(index.getIndex());
    return index.getState() == IndexMetadata.State.OPEN
        && shards != null
        && !shards.shardsMatchingPredicate(ShardRouting::assignedToNode).isEmpty();
  }

  /** Returns the settings that an index can be given now, or null if it is to be left. */
  private static @Nullable Settings due(ClusterState state, IndexMetadata index) {
    Settings restored = restored(index.getSettings());
    return restored != null && isValid(restored) && !canWrite(state, index) ? restored : null;
  }

  /** Returns the state with all settings restored that can be, or the very same state. */
  static ClusterState restore(ClusterState state) {
    Metadata.Builder metadata = Metadata.builder(state.metadata());
    boolean changed = false;
    for (IndexMetadata index : state.metadata()) {
      Settings restored = due(state, index);
      if (restored != null) {
        LOG.warn(
            "{} restoring the Succinct settings, which a start without the plugin has archived",
            index.getIndex());
        metadata.put(
            IndexMetadata.builder(index)
                .settings(restored)
                .settingsVersion(index.getSettingsVersion() + 1));
        changed = true;
      }
    }
    return changed ? ClusterState.builder(state).metadata(metadata).build() : state;
  }

  @Override
  public void clusterChanged(ClusterChangedEvent event) {
    ClusterState state = event.state();
    if (!event.localNodeClusterManager()
        || state.blocks().hasGlobalBlock(GatewayService.STATE_NOT_RECOVERED_BLOCK)) {
      return;
    }
    Set<Index> left = new HashSet<>();
    boolean anyDue = false;
    for (IndexMetadata index : state.metadata()) {
      String advice = advice(index.getSettings());
      if (advice == null) {
        continue;
      }
      if (due(state, index) != null) {
        anyDue = true;
      } else if (left.add(index.getIndex()) && !warned.contains(index.getIndex())) {
        LOG.warn("{} {}", index.getIndex(), advice);
      }
    }
    warned = left;
    if (anyDue) {
      // This goes ahead of the task that would assign the shards.
      cluster.submitStateUpdateTask("restore the Succinct settings", new Task());
    }
  }

  private static final class Task extends ClusterStateUpdateTask {
    Task() {
      super(Priority.IMMEDIATE);
    }

    @Override
    public ClusterState execute(ClusterState state) {
      return restore(state);
    }

    @Override
    public void onFailure(String source, Exception e) {
      LOG.warn("could not restore the archived Succinct settings", e);
    }
  }
}
