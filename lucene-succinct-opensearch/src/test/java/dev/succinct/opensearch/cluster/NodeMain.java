// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.opensearch.common.logging.LogConfigurator;
import org.opensearch.common.settings.Settings;
import org.opensearch.http.HttpServerTransport;
import org.opensearch.node.MockNode;
import org.opensearch.node.Node;
import org.opensearch.transport.Netty4ModulePlugin;
import org.opensearch.transport.TransportService;

/**
 * One node in a JVM of its own. The plugin is not on its class path: the node loads the unpacked
 * zip from its plugins folder, as a distribution does. It ends when its standard input does.
 */
public final class NodeMain {
  private NodeMain() {}

  /** Takes the name, the folder for all nodes, and for all but the first node a seed address. */
  public static void main(String[] args) throws Exception {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace(System.err);
          if (failure instanceof Error || thread.getName().equals("main")) {
            Runtime.getRuntime().halt(1);
          }
        });
    Thread.ofPlatform().start(NodeMain::haltAfterInput);
    String name = args[0];
    Path folder = Path.of(args[1]);
    List<String> seeds = List.of(args).subList(2, args.length);
    LogConfigurator.setNodeName(name);
    Configurator.setRootLevel(Level.WARN);

    Settings.Builder settings =
        Settings.builder()
            .put("cluster.name", folder.getFileName().toString())
            .put("node.name", name)
            .put("path.home", folder.resolve(name).toString())
            .put("path.repo", folder.resolve("snapshots").toString())
            .put("network.host", "127.0.0.1")
            .put("http.port", 0)
            .put("transport.port", 0)
            // Even an empty list keeps the node from looking for peers on the default ports.
            .putList("discovery.seed_hosts", seeds)
            .put("node.processors", 2)
            .put("cluster.routing.allocation.disk.threshold_enabled", false)
            .put("indices.breaker.total.use_real_memory", false);
    // A slow machine is not a dead node; a closed connection still is.
    for (String timeout :
        List.of(
            "cluster.fault_detection.follower_check.timeout",
            "cluster.fault_detection.leader_check.timeout")) {
      settings.put(timeout, "60s");
    }
    settings.put("cluster.publish.timeout", "10m").put("cluster.follower_lag.timeout", "10m");
    // Two voters would both be needed for a quorum, so only the first node is one.
    if (seeds.isEmpty()) {
      settings.putList("cluster.initial_cluster_manager_nodes", name);
    } else {
      settings.putList("node.roles", "data");
    }

    Node node =
        new MockNode(
                settings.build(),
                List.of(
                    Netty4ModulePlugin.class,
                    HidingPlugin.class,
                    CopyScript.class,
                    EchoFilter.class))
            .start();
    int http =
        node.injector()
            .getInstance(HttpServerTransport.class)
            .boundAddress()
            .publishAddress()
            .getPort();
    int transport =
        node.injector()
            .getInstance(TransportService.class)
            .boundAddress()
            .publishAddress()
            .getPort();
    Path ports = Files.writeString(folder.resolve(name + ".tmp"), http + " " + transport);
    Files.move(ports, folder.resolve(name + ".ports"), StandardCopyOption.ATOMIC_MOVE);
  }

  private static void haltAfterInput() {
    try {
      System.in.readAllBytes();
    } catch (IOException e) {
      e.printStackTrace(System.err);
    }
    Runtime.getRuntime().halt(0);
  }
}
