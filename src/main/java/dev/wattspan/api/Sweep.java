package dev.wattspan.api;

import dev.wattspan.formats.ReadOptions;
import dev.wattspan.plan.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a sweep file says, in code. Each method returns a changed copy. One shop of which nothing
 * else is asked gets the default sweep.
 */
public final class Sweep {
  private static final String HELD_OUT = "held_out";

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

  /** A budget that repeats exactly, and gives all settings of one algorithm the same effort. */
  public Sweep evaluations(int evaluations) {
    return set("evaluations", evaluations);
  }

  /**
   * Adds a named choice of parameters, which win over the sweep's own. Options go in a map of their
   * own, under the key {@code options}.
   */
  public Sweep variant(String name, Map<String, ?> parameters) {
    return within("variants", name, Values.of(parameters));
  }

  /** An option of your own class, with its values or a {@link SettingRange}. */
  public Sweep option(String name, Object... values) {
    return within("options", name, Values.of(values));
  }

  private Sweep within(String key, String name, Object value) {
    Map<Object, Object> section =
        new LinkedHashMap<>(keys.get(key) instanceof Map<?, ?> some ? some : Map.of());
    section.put(name, value);
    return new Sweep(shops, Values.with(keys, key, section));
  }

  /** The jars of your own classes, where they are not on the class path. */
  public Sweep jars(String... paths) {
    return set("jars", List.of(paths));
  }

  /**
   * Fronts that fix the scale of the indicators: {@code instance} and the two objectives. {@link
   * #set} takes a file's path for it.
   */
  public Sweep reference(ShopTable fronts) {
    return new Sweep(shops, Values.with(keys, "reference", fronts));
  }

  /** For {@link Wattspan#tune}: shops that only confirm the winner. */
  public Sweep heldOut(Shop... others) {
    return new Sweep(shops, Values.with(keys, HELD_OUT, others.clone()));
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
    Map<String, Object> all = new LinkedHashMap<>(keys);
    all.replaceAll(
        (key, value) ->
            value instanceof ShopTable table
                ? Shop.hold(key, table, tables)
                : value instanceof Shop[] others
                    ? Stream.of(others).map(shop -> shop.keys(tables)).toList()
                    : value);
    return new Request(items, all, tables, ReadOptions.Voice.JAVA);
  }
}
