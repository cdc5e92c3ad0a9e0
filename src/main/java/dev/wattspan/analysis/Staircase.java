package dev.wattspan.analysis;

import dev.wattspan.plan.Reference;
import dev.wattspan.shop.Model;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The non-dominated ones among some points. */
public final class Staircase {
  private final NavigableMap<Double, Double> energies = new TreeMap<>();

  /** Says whether the point has entered. */
  public boolean add(double time, double energy) {
    Map.Entry<Double, Double> rival = energies.floorEntry(time);
    if (rival != null && rival.getValue() <= energy) {
      return false;
    }
    energies.tailMap(time, true).values().removeIf(other -> other >= energy);
    energies.put(time, energy);
    return true;
  }

  /** Those of a scenario's reference that have both of its objectives. */
  public static Staircase of(Reference reference, String instanceId, Model model) {
    Staircase front = new Staircase();
    for (Reference.Known point : reference.of(instanceId, model.scenarioId(instanceId))) {
      Double time = point.figures().get(model.timeObjective().column());
      Double energy = point.figures().get(model.energyObjective().column());
      if (time != null && energy != null) {
        front.add(time, energy);
      }
    }
    return front;
  }

  public boolean isEmpty() {
    return energies.isEmpty();
  }

  /** Rising. */
  public double[] times() {
    return energies.keySet().stream().mapToDouble(time -> time).toArray();
  }

  /** Falling. */
  public double[] energies() {
    return energies.values().stream().mapToDouble(energy -> energy).toArray();
  }
}
