// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import org.junit.runner.RunWith;
import org.junit.runners.Suite;

/** What .ci/cluster runs. The tests that kill a node come last. */
@RunWith(Suite.class)
@Suite.SuiteClasses({
  TestManual.class,
  TestMappings.class,
  TestHostFeatures.class,
  TestScores.class,
  TestPatterns.class,
  TestRefusals.class,
  TestOriginalText.class,
  TestRecovery.class,
  TestEuroparl.class
})
public class ClusterSuite {}
