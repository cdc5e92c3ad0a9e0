package dev.wattspan.api;

import dev.wattspan.formats.ReadOptions;
import dev.wattspan.plan.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a sweep file says, in code. Each method returns a changed copy. One shop of which nothing
 * else is asked gets the default sweep.
 */
public final class Sweep {
  private final List<Shop> shops;
  private final Map<String, Object> keys;

  private Sweep(List<Shop> shops, Map<String, Object> keys) {
    this.shops = shops;
    this.keys = keys;
  }

  public static Sweep of(Shop... shops) {
    return new Sweep(List.of(shops), Map.of());
  }

  /** From a sweep file, or from a shop's own file. */
  public static Sweep file(String path) {
    return of(Shop.of(path));
  }

  /** The weight of energy: 0 is fastest, and 1 cheapest. */
  public Sweep alpha(double... values) {
    return set("alpha", Arrays.stream(values).boxed().toList());
  }

  /** A time budget for each run. */
  public Sweep seconds(double seconds) {
    return set("seconds", seconds);
  }

  /** A budget that repeats exactly. */
  public Sweep generations(int generations) {
    return set("generations", generations);
  }

  /** The seeds from 1 to this. */
  public Sweep seeds(int count) {
    return set("seeds", count);
  }

  /** Only this seed. */
  public Sweep seed(int seed) {
    return set("seeds", List.of(seed));
  }

  /** {@code random}, {@code lhs} or {@code saltelli}, in place of a grid. */
  public Sweep design(String kind, int samples) {
    return set("design", kind).set("samples", samples);
  }

  /**
   * Any parameter, model setting or other key of a sweep file, with its values or a {@link
   * SettingRange}.
   */
  public Sweep set(String key, Object... values) {
    return new Sweep(shops, Values.with(keys, key, Values.of(values)));
  }

  Request request() {
    Map<String, String> tables = new HashMap<>();
    List<Map<String, Object>> items = new ArrayList<>();
    shops.forEach(shop -> items.add(shop.keys(tables)));
    return new Request(items, keys, tables, ReadOptions.Voice.JAVA);
  }
}
