package dev.wattspan.shop;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A flexible job shop as its files state it. Machines are referred to by their place in {@code
 * machines}.
 *
 * @param hasPower whether the files gave power figures; without them every energy figure is 0
 */
public record Shop(
    List<Job> jobs,
    List<Machine> machines,
    List<Trip> transport,
    boolean hasPower,
    Measures measures)
    implements Serializable {

  public Shop {
    jobs = List.copyOf(jobs);
    machines = List.copyOf(machines);
    transport = List.copyOf(transport);
  }

  /** A fixed chain of operations. */
  public record Job(String name, List<Operation> operations) implements Serializable {
    public Job {
      operations = List.copyOf(operations);
    }
  }

  /** A step of a job, which runs as exactly one of its options. */
  public record Operation(String name, List<Option> options) implements Serializable {
    public Operation {
      options = List.copyOf(options);
    }
  }

  /**
   * An eligible machine for an operation.
   *
   * @param cutting whether {@code power} is the cutting power alone, without load and idle power
   */
  public record Option(int machine, BigDecimal time, BigDecimal power, boolean cutting)
      implements Serializable {}

  /** A machine. Absent restart figures default to its start-up time and energy. */
  public record Machine(
      String name,
      BigDecimal startupTime,
      BigDecimal startupPower,
      BigDecimal idlePower,
      @Nullable BigDecimal restartTime,
      @Nullable BigDecimal restartEnergy)
      implements Serializable {}

  /** The time that a job takes from one machine to another. */
  public record Trip(int from, int to, BigDecimal time) implements Serializable {}

  /** All operations, job by job. */
  public List<Operation> operations() {
    return jobs.stream().flatMap(job -> job.operations().stream()).toList();
  }

  /** All options, operation by operation. */
  public List<Option> options() {
    return operations().stream().flatMap(operation -> operation.options().stream()).toList();
  }

  /** Identifies the content, names included, whatever file it came from. */
  public String id() {
    Digest digest = new Digest().add(hasPower).add(machines.size()).add(jobs.size());
    for (Machine machine : machines) {
      digest.add(machine.name()).add(machine.startupTime()).add(machine.startupPower());
      digest.add(machine.idlePower()).add(machine.restartTime()).add(machine.restartEnergy());
    }
    for (Job job : jobs) {
      digest.add(job.name()).add(job.operations().size());
      for (Operation operation : job.operations()) {
        digest.add(operation.name()).add(operation.options().size());
        for (Option option : operation.options()) {
          digest.add(option.machine()).add(option.time()).add(option.power()).add(option.cutting());
        }
      }
    }
    for (Trip trip : transport) {
      digest.add(trip.from()).add(trip.to()).add(trip.time());
    }
    return (measures.equals(Measures.NONE)
            ? digest
            : digest.add(measures.time()).add(measures.power()))
        .id();
  }
}
