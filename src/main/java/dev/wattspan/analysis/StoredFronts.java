package dev.wattspan.analysis;

import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.shop.BadInputException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The fronts of a results folder that a user asks for. */
public final class StoredFronts {
  private StoredFronts() {}

  public static void require(Store store, Consumer<String> warnings) {
    if (store.count(Tables.FRONT) == 0) {
      throw new BadInputException(
          store.folder()
              + ": there is no front yet, since no run has finished here. Wait for the sweep, or"
              + " run it again if it has stopped.");
    }
    if (!store.isFinished()) {
      warnings.accept(
          store.folder()
              + ": the latest sweep has not finished, so this is the front so far. If it has"
              + " stopped, run it again to finish.");
    }
  }

  /** At least one: those of an instance, if one is named, whose scenario's id begins so. */
  public static List<Front> chosen(
      Store store, @Nullable String instance, String scenario, Consumer<String> warnings) {
    require(store, warnings);
    List<Front> all = Front.read(store);
    List<String> names = all.stream().map(Front::instance).distinct().toList();
    if (instance != null && !names.contains(instance)) {
      throw BadInputException.unknown("instance", instance, names).at(store.folder().toString());
    }
    List<Front> named =
        all.stream()
            .filter(front -> instance == null || front.instance().equals(instance))
            .toList();
    List<Front> chosen = named.stream().filter(front -> front.id().startsWith(scenario)).toList();
    if (chosen.isEmpty()) {
      throw BadInputException.unknown("scenario", scenario, named.stream().map(Front::id).toList())
          .at(store.folder().toString());
    }
    return chosen;
  }
}
