package dev.wattspan.results;

import dev.wattspan.io.Location;
import dev.wattspan.io.Parallel;
import dev.wattspan.plan.Instance;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Digest;
import dev.wattspan.shop.PriceHistory;
import dev.wattspan.shop.Shop;
import dev.wattspan.shop.Tariff;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The shops of a results folder. Dated prices have a file of their own, which all the shops that
 * start within them share. A file is named by its content, so none ever changes.
 */
final class ShopFiles {
  /**
   * A shop without its tariff, and where in which history that starts.
   *
   * @param digest ties these to the shop's id, which would take a pass over all prices to compute
   */
  private record Dated(
      @Nullable Shop shop, @Nullable String prices, long from, @Nullable String digest) {
    static Dated of(String instanceId, Shop shop, @Nullable String prices, long from) {
      String digest = new Digest().add(instanceId).add(shop.id()).add(prices).add(from).id();
      return new Dated(shop, prices, from, digest);
    }
  }

  private final Location folder;
  private final Map<String, PriceHistory> histories = new ConcurrentHashMap<>();

  ShopFiles(Location results) {
    folder = results.resolve("_shops");
  }

  private Location shopFile(String id) {
    return folder.resolve(id + ".json");
  }

  private Location historyFile(String id) {
    return folder.resolve("prices-" + id + ".json");
  }

  Shop read(String instanceId) {
    Location file = shopFile(instanceId);
    if (!file.exists()) {
      throw changed(file);
    }
    byte[] content = file.read(Integer.MAX_VALUE);
    Dated dated = Json.parse(file, content, Dated.class);
    Shop shop = dated.shop;
    if (shop == null || dated.prices == null) {
      Shop whole = Json.parse(file, content, Shop.class);
      if (!whole.id().equals(instanceId)) {
        throw changed(file);
      }
      return whole;
    }
    if (!dated.equals(Dated.of(instanceId, shop, dated.prices, dated.from))) {
      throw changed(file);
    }
    return withTariff(
        shop,
        histories
            .computeIfAbsent(dated.prices, this::history)
            .from(dated.from, shop.measures())
            .orElseThrow(() -> changed(file)));
  }

  private PriceHistory history(String id) {
    Location file = historyFile(id);
    byte[] content = file.exists() ? file.read(Integer.MAX_VALUE) : new byte[0];
    if (!id.equals(idOf(content))) {
      throw changed(file);
    }
    return Json.parse(file, content, PriceHistory.class);
  }

  private static BadInputException changed(Location file) {
    return new BadInputException(
        file
            + " is missing or changed, and holds the input of stored runs. Restore it from a"
            + " copy, or delete it and run the sweep again.");
  }

  /** Writes the files that are not there yet. */
  void save(Writer writer, List<Instance> instances) {
    IdentityHashMap<PriceHistory, String> ids = new IdentityHashMap<>();
    for (Instance instance : instances) {
      tail(instance.shop())
          .ifPresent(tail -> ids.computeIfAbsent(tail.history, history -> save(writer, history)));
    }
    Parallel.forEach(
        instances,
        instance -> {
          Shop shop = instance.shop();
          if (!shopFile(instance.id()).exists()) {
            writer.put(
                shopFile(instance.id()),
                Json.bytes(
                    tail(shop)
                        .<Record>map(
                            tail ->
                                Dated.of(
                                    instance.id(),
                                    withTariff(shop, null),
                                    ids.get(tail.history),
                                    tail.zero))
                        .orElse(shop)));
          }
        });
  }

  /** Their prices stay, as other shops may share them. */
  void delete(Writer writer, Collection<String> instanceIds) {
    writer.verify();
    instanceIds.forEach(id -> shopFile(id).delete());
  }

  private String save(Writer writer, PriceHistory history) {
    byte[] content = Json.bytes(history);
    String id = idOf(content);
    if (!historyFile(id).exists()) {
      writer.put(historyFile(id), content);
    }
    return id;
  }

  private static String idOf(byte[] content) {
    return new Digest().addBytes(content).id();
  }

  private static Optional<PriceHistory.Tail> tail(Shop shop) {
    return Optional.ofNullable(shop.plant().tariff()).flatMap(Tariff::tail);
  }

  private static Shop withTariff(Shop shop, @Nullable Tariff tariff) {
    return shop.with(shop.plant().with(tariff));
  }
}
