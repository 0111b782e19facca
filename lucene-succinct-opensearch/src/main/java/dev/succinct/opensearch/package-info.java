// SPDX-License-Identifier: Apache-2.0
/**
 * The OpenSearch plugin. Its interface is the settings and the JSON in docs/opensearch.md; its Java
 * types may change in any release.
 */
@NullMarked
package dev.succinct.opensearch;

import org.jspecify.annotations.NullMarked;
