// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.opensearch.common.settings.Settings;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.ScriptPlugin;
import org.opensearch.script.DerivedFieldScript;
import org.opensearch.script.ScriptContext;
import org.opensearch.script.ScriptEngine;
import org.opensearch.search.lookup.SearchLookup;

/** Stands in for Painless in derived fields. A script is the name of the field that it copies. */
public final class CopyScript extends Plugin implements ScriptPlugin {
  @Override
  public ScriptEngine getScriptEngine(Settings settings, Collection<ScriptContext<?>> contexts) {
    return new ScriptEngine() {
      @Override
      public String getType() {
        return "copy";
      }

      @Override
      public Set<ScriptContext<?>> getSupportedContexts() {
        return Set.of(DerivedFieldScript.CONTEXT);
      }

      @Override
      public <T> T compile(
          String name, String field, ScriptContext<T> context, Map<String, String> options) {
        return context.factoryClazz.cast(new Copying(field));
      }
    };
  }

  private record Copying(String field) implements DerivedFieldScript.Factory {
    @Override
    public boolean isResultDeterministic() {
      return true;
    }

    @Override
    public DerivedFieldScript.LeafFactory newFactory(
        Map<String, Object> params, SearchLookup lookup) {
      return leaf ->
          new DerivedFieldScript(params, lookup, leaf) {
            @Override
            public void execute() {
              addEmittedValue(((Map<?, ?>) getParams().get("_source")).get(field));
            }
          };
    }
  }
}
