/** Turns files as people save them into documents of clean text. */
@NullMarked
package dev.succinct.lucene.cli.input;

import org.jspecify.annotations.NullMarked;
