/** What every command prints: tables, JSON, progress and failures. */
@NullMarked
package dev.succinct.lucene.cli.terminal;

import org.jspecify.annotations.NullMarked;
