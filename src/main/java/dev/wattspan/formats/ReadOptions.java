package dev.wattspan.formats;

import dev.wattspan.shop.BadInputException;
import java.util.List;
import java.util.Map;

/**
 * What a user may say where a file leaves it open. Each is a flag and an instance key of the sweep
 * file, and empty where it is not given.
 */
public record ReadOptions(Map<String, String> given) {
  public static final ReadOptions NONE = new ReadOptions(Map.of());

  /** Each option's name, then its help. */
  public static final List<Map.Entry<String, String>> ALL =
      List.of(
          Map.entry("sheet", "The workbook's sheet of operations."),
          Map.entry("machines_sheet", "The sheet of machines, or none."),
          Map.entry("transport_sheet", "The sheet of transport times, or none."),
          Map.entry("encoding", "Of text that is not Unicode, as in GBK or windows-1252."),
          Map.entry("decimal", "The decimal mark: point or comma."),
          Map.entry("ineligible", "The number that stands for \"cannot run here\", or none."));

  public static final List<String> NAMES = ALL.stream().map(Map.Entry::getKey).toList();

  public ReadOptions {
    given = Map.copyOf(given);
    String decimal = given.getOrDefault("decimal", "point");
    if (!List.of("point", "comma").contains(decimal)) {
      throw BadInputException.unknown("decimal", decimal, List.of("point", "comma"));
    }
  }

  String get(String name) {
    return given.getOrDefault(name, "");
  }

  /** How to give an option, for a message. */
  static String hint(String name, String value) {
    return "--"
        + name.replace('_', '-')
        + " "
        + value
        + " (in a sweep file, \""
        + name
        + ": "
        + value
        + "\" beside \"file\")";
  }
}
