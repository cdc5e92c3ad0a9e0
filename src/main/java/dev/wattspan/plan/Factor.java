package dev.wattspan.plan;

import dev.wattspan.shop.Setting;
import java.io.Serializable;
import java.util.List;

/** A parameter or a model setting, and the values that a sweep gives it. */
public record Factor(Setting setting, List<Object> levels) implements Serializable {
  public String name() {
    return setting.name();
  }

  public boolean varies() {
    return levels.size() > 1;
  }
}
