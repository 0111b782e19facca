module consumer {
  requires dev.succinct.lucene;
}
