package dev.strobe.engine.properties.solved;

import java.util.LinkedHashMap;
import java.util.Map;

/** A value for each parameter of a model. */
record Values(Map<String, Double> byName) {
  double of(String name) {
    return byName.get(name);
  }

  Values with(String name, double value) {
    Map<String, Double> changed = new LinkedHashMap<>(byName);
    changed.put(name, value);
    return new Values(changed);
  }
}
