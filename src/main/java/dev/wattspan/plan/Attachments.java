package dev.wattspan.plan;

import dev.wattspan.io.Location;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The files beside its shops that a sweep file names.
 *
 * @param sources what to start from, by instance id
 */
public record Attachments(Map<String, Location> sources, List<Location> jars, Reference reference)
    implements Serializable {
  static final Attachments NONE = new Attachments(Map.of(), List.of(), Reference.NONE);

  Attachments withSources(Map<String, Location> others) {
    return new Attachments(others, jars, reference);
  }
}
