/** Short programs that use lucene-succinct. The tests run each of them. */
@NullMarked
package dev.succinct.lucene.examples;

import org.jspecify.annotations.NullMarked;
