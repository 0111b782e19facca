/** The Succinct postings format, its queries, and look-ups over a whole index. */
module dev.succinct.lucene {
  requires transitive org.apache.lucene.core;
  requires static org.jspecify;

  exports dev.succinct.lucene.codec;
  exports dev.succinct.lucene.corpus;
  exports dev.succinct.lucene.pattern;
  exports dev.succinct.lucene.rankselect;
  exports dev.succinct.lucene.search;
  exports dev.succinct.lucene.sequence;

  provides org.apache.lucene.codecs.PostingsFormat with
      dev.succinct.lucene.codec.SuccinctPostingsFormat;
}
