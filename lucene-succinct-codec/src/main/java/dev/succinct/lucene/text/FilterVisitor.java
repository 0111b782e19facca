// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.StoredFieldDataInput;
import org.apache.lucene.index.StoredFieldVisitor;

/** Passes everything on to another visitor. */
public abstract class FilterVisitor extends StoredFieldVisitor {
  private final StoredFieldVisitor in;

  /** Wraps a visitor. */
  protected FilterVisitor(StoredFieldVisitor in) {
    this.in = in;
  }

  @Override
  public Status needsField(FieldInfo field) throws IOException {
    return in.needsField(field);
  }

  @Override
  public void binaryField(FieldInfo field, StoredFieldDataInput value) throws IOException {
    in.binaryField(field, value);
  }

  @Override
  public void binaryField(FieldInfo field, byte[] value) throws IOException {
    in.binaryField(field, value);
  }

  @Override
  public void stringField(FieldInfo field, String value) throws IOException {
    in.stringField(field, value);
  }

  @Override
  public void intField(FieldInfo field, int value) throws IOException {
    in.intField(field, value);
  }

  @Override
  public void longField(FieldInfo field, long value) throws IOException {
    in.longField(field, value);
  }

  @Override
  public void floatField(FieldInfo field, float value) throws IOException {
    in.floatField(field, value);
  }

  @Override
  public void doubleField(FieldInfo field, double value) throws IOException {
    in.doubleField(field, value);
  }
}
