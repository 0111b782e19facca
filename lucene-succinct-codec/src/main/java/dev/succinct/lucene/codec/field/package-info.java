/** Reads one field of a segment, and serves Lucene's postings API from it. Internal. */
@NullMarked
package dev.succinct.lucene.codec.field;

import org.jspecify.annotations.NullMarked;
