package dev.wattspan.plan;

import dev.wattspan.shop.Setting;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** A sweep's seeds: {@code count} from {@code first} on, unless they are listed. */
public record Seeds(int first, int count, List<Integer> listed) implements Serializable {
  public static final Setting SEED =
      Setting.integer("seed", 0, Integer.MAX_VALUE, "Fixes every random draw.");
  static final Seeds ONE = new Seeds(1, 1, List.of());
  private static final Setting COUNT = Setting.integer("seeds", 1, Integer.MAX_VALUE, "");

  static Seeds read(Yaml node) {
    if (node.isList()) {
      List<Integer> listed =
          node.items().stream().map(item -> (Integer) item.read(SEED::parse)).distinct().toList();
      return new Seeds(0, listed.size(), listed);
    }
    if (!node.isMap()) {
      return new Seeds(1, (Integer) node.read(COUNT::parse), List.of());
    }
    Map<String, Yaml> range = node.entries("range key", List.of("from", "to"));
    int from = FactorReader.end(SEED, node, range, "from").intValueExact();
    int to = FactorReader.end(SEED, node, range, "to").intValueExact();
    if (from > to) {
      throw node.fault("seeds run from " + from + " down to " + to + ". Swap the two.");
    }
    return new Seeds(from, (int) Math.min(Integer.MAX_VALUE, 1L + to - from), List.of());
  }

  public int get(int index) {
    return listed.isEmpty() ? first + index : listed.get(index);
  }
}
