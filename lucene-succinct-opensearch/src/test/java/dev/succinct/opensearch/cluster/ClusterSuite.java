// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import org.junit.runner.RunWith;
import org.junit.runners.Suite;

/** What .ci/cluster runs. The test that kills a node comes last. */
@RunWith(Suite.class)
@Suite.SuiteClasses({
  TestManual.class,
  TestMappings.class,
  TestHostFeatures.class,
  TestScores.class,
  TestRefusals.class,
  TestRecovery.class,
  TestEuroparl.class
})
public class ClusterSuite {}
