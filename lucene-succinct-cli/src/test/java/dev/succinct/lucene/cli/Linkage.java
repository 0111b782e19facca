// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import java.io.DataInputStream;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds what a jar uses of Lucene that this class path lacks, from its classes' constant pools. */
final class Linkage {
  private Linkage() {}

  private record Constant(int tag, int first, int second, String text) {}

  /** Returns missing classes, and missing members as "class.name:descriptor". */
  static Set<String> missing(Path jar) throws IOException {
    Set<String> missing = new TreeSet<>();
    try (ZipFile zip = new ZipFile(jar.toString())) {
      for (ZipEntry entry : zip.stream().filter(e -> e.getName().endsWith(".class")).toList()) {
        try (DataInputStream in = new DataInputStream(zip.getInputStream(entry))) {
          check(readPool(in), missing);
        }
      }
    }
    return missing;
  }

  /** Follows section 4.4 of the Java Virtual Machine Specification. */
  private static Constant[] readPool(DataInputStream in) throws IOException {
    in.skipNBytes(8);
    Constant[] pool = new Constant[in.readUnsignedShort()];
    for (int i = 1; i < pool.length; i += pool[i].tag == 5 || pool[i].tag == 6 ? 2 : 1) {
      int tag = in.readUnsignedByte();
      pool[i] =
          switch (tag) {
            case 1 -> new Constant(tag, 0, 0, in.readUTF());
            case 5, 6 -> new Constant(tag, in.readInt(), in.readInt(), "");
            case 7, 8, 16, 19, 20 -> new Constant(tag, in.readUnsignedShort(), 0, "");
            case 15 -> new Constant(tag, in.readUnsignedByte(), in.readUnsignedShort(), "");
            default -> new Constant(tag, in.readUnsignedShort(), in.readUnsignedShort(), "");
          };
    }
    return pool;
  }

  private static void check(Constant[] pool, Set<String> missing) {
    for (Constant constant : pool) {
      boolean isMember = constant != null && constant.tag >= 9 && constant.tag <= 11;
      if (constant == null || (constant.tag != 7 && !isMember)) {
        continue;
      }
      String owner = pool[isMember ? pool[constant.first].first : constant.first].text;
      if (!owner.startsWith("org/apache/lucene/") || owner.startsWith("org/apache/lucene/luke/")) {
        continue;
      }
      try {
        Class<?> type =
            Class.forName(owner.replace('/', '.'), false, Linkage.class.getClassLoader());
        if (isMember) {
          Constant nameAndType = pool[constant.second];
          String member = pool[nameAndType.first].text + ":" + pool[nameAndType.second].text;
          if (!members(type).contains(member)) {
            missing.add(type.getSimpleName() + "." + member);
          }
        }
      } catch (ClassNotFoundException e) {
        missing.add(owner);
      }
    }
  }

  private static Set<String> members(Class<?> type) {
    Set<String> members = new HashSet<>();
    for (Constructor<?> made : type.getDeclaredConstructors()) {
      members.add("<init>:" + describe(void.class, made.getParameterTypes()));
    }
    for (Method method : type.getMethods()) {
      members.add(
          method.getName() + ":" + describe(method.getReturnType(), method.getParameterTypes()));
    }
    for (Field field : type.getFields()) {
      members.add(field.getName() + ":" + field.getType().descriptorString());
    }
    return members;
  }

  private static String describe(Class<?> result, Class<?>[] parameters) {
    return MethodType.methodType(result, parameters).toMethodDescriptorString();
  }
}
