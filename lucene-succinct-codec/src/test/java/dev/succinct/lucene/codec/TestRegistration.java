// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import static org.junit.Assert.assertEquals;

import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.Set;
import org.apache.lucene.codecs.PostingsFormat;
import org.junit.Test;

/** The service loader finds the format. */
public class TestRegistration {
  @Test
  public void onTheClassPath() {
    assertEquals(SuccinctPostingsFormat.class, PostingsFormat.forName("Succinct").getClass());
  }

  @Test
  public void onTheModulePath() throws Exception {
    ModuleFinder finder =
        ModuleFinder.of(location(PostingsFormat.class), location(SuccinctPostingsFormat.class));
    Configuration modules =
        ModuleLayer.boot()
            .configuration()
            .resolve(finder, ModuleFinder.of(), Set.of("dev.succinct.lucene"));
    ClassLoader loader =
        ModuleLayer.boot()
            .defineModulesWithOneLoader(modules, ClassLoader.getPlatformClassLoader())
            .findLoader("org.apache.lucene.core");
    Object format =
        loader
            .loadClass(PostingsFormat.class.getName())
            .getMethod("forName", String.class)
            .invoke(null, "Succinct");
    assertEquals("dev.succinct.lucene", format.getClass().getModule().getName());
  }

  private static Path location(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
