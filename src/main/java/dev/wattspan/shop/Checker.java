package dev.wattspan.shop;

import static dev.wattspan.shop.BadInputException.quote;
import static dev.wattspan.shop.Decimals.text;
import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNullElse;

import dev.wattspan.shop.Draws.Draw;
import dev.wattspan.shop.Figures.Kind;
import dev.wattspan.shop.Shop.Job;
import dev.wattspan.shop.Shop.Machine;
import dev.wattspan.shop.Shop.Operation;
import dev.wattspan.shop.Shop.Option;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The model, written to be read. It shares no code with the search's evaluator, so each checks the
 * other. Numbers in brackets are the equations of Xie et al. (2020).
 */
public final class Checker {
  /**
   * The rules that a schedule breaks, and its figures where it breaks none.
   *
   * @param changeovers of the operations that have a set-up
   */
  public record Verdict(
      List<String> violations, Optional<Figures> figures, Map<Placement, Changeover> changeovers) {}

  /** A set-up: when it begins, and how much working time it takes. */
  public record Changeover(BigDecimal start, BigDecimal time) {}

  private record Work(Placement placed, Option option) {
    String family() {
      return requireNonNullElse(option.family(), placed.job());
    }
  }

  private final Shop shop;
  private final Model model;
  private final List<WorkingTime> hours;
  private final Map<List<Integer>, BigDecimal> trips = new HashMap<>();
  private final Map<List<Object>, BigDecimal> setups = new HashMap<>();

  private final List<String> violations = new ArrayList<>();
  private final Map<List<String>, Placement> unvisited = new LinkedHashMap<>();
  private final Map<Integer, List<Work>> byMachine = new TreeMap<>();
  private final Map<Placement, Changeover> changeovers = new HashMap<>();
  private final Map<Kind, BigDecimal> figures = new EnumMap<>(Kind.class);
  private final BigDecimal makespan;
  private final Draws draws;

  private Checker(Shop shop, Model model, List<Placement> schedule) {
    this.shop = shop;
    this.model = model;
    makespan = lastEnd(shop, schedule);
    Closures closures = new Closures(shop, makespan);
    hours =
        IntStream.range(0, shop.machines().size())
            .mapToObj(closures::of)
            .map(WorkingTime::new)
            .toList();
    shop.transport().forEach(trip -> trips.put(List.of(trip.from(), trip.to()), trip.time()));
    shop.plant()
        .setups()
        .forEach(each -> setups.put(List.of(each.machine(), each.from(), each.to()), each.time()));
    figures.put(Kind.MAKESPAN, makespan);
    draws = new Draws(shop, model, makespan);
  }

  /** When the last operation has ended, and the last wait is over. */
  private static BigDecimal lastEnd(Shop shop, List<Placement> schedule) {
    Map<List<String>, BigDecimal> waits = new HashMap<>();
    for (Job job : shop.jobs()) {
      for (Operation operation : job.operations()) {
        for (Option option : operation.options()) {
          if (option.waitTime() != null) {
            String machine = shop.machines().get(option.machine()).name();
            waits.put(List.of(job.name(), operation.name(), machine), option.waitTime());
          }
        }
      }
    }
    return schedule.stream()
        .map(
            placed ->
                waits
                    .getOrDefault(List.of(placed.job(), placed.operation(), placed.machine()), ZERO)
                    .add(placed.end()))
        .reduce(ZERO, BigDecimal::max);
  }

  public static Verdict check(Shop shop, Model model, List<Placement> schedule) {
    return new Checker(shop, model, schedule).judge(schedule);
  }

  /** The verdict on a schedule that a search found. Any disagreement is a defect of the search. */
  public static Verdict confirm(
      Shop shop, Model model, List<Placement> schedule, BigDecimal time, BigDecimal energy) {
    Verdict verdict = check(shop, model, schedule);
    if (verdict
        .figures()
        .filter(
            figures ->
                figures.get(model.timeObjective()).compareTo(time) == 0
                    && figures.get(model.energyObjective()).compareTo(energy) == 0)
        .isEmpty()) {
      throw new IllegalStateException(
          "the checker rejects the schedule at (%s, %s): %s %s"
              .formatted(text(time), text(energy), verdict.violations(), verdict.figures()));
    }
    return verdict;
  }

  private Verdict judge(List<Placement> schedule) {
    for (Placement placed : schedule) {
      if (unvisited.put(List.of(placed.job(), placed.operation()), placed) != null) {
        violate(placed, "is scheduled more than once");
      }
    }
    Optional<BigDecimal> latestDue =
        shop.jobs().stream().map(Job::due).filter(Objects::nonNull).max(BigDecimal::compareTo);
    for (Job job : shop.jobs()) {
      BigDecimal end = follow(job);
      latestDue.ifPresent(latest -> deliver(end, requireNonNullElse(job.due(), latest)));
    }
    unvisited.values().forEach(left -> violate(left, "is not in the instance"));
    byMachine.forEach(this::meter);
    draws.add(Kind.AUXILIARY_ENERGY, Draw.at(ZERO, model.decimal(Model.AUXILIARY_ENERGY)));
    draws.add(
        Kind.AUXILIARY_ENERGY, Draw.over(ZERO, makespan, model.decimal(Model.FACILITY_POWER)));
    figures.putAll(draws.figures());
    BigDecimal time = figures.get(model.timeObjective());
    if (time != null
        && model.find(Model.TIME_CAP) instanceof BigDecimal cap
        && time.compareTo(cap) > 0) {
      violations.add(
          "its %s is %s, past the time_cap of %s."
              .formatted(model.timeObjective().column(), text(time), text(cap)));
    }
    return new Verdict(
        violations,
        violations.isEmpty() ? Optional.of(new Figures(figures)) : Optional.empty(),
        changeovers);
  }

  private void deliver(BigDecimal end, BigDecimal due) {
    BigDecimal lateness = end.subtract(due.multiply(model.decimal(Model.DUE_SCALE)));
    figures.merge(Kind.MAX_LATENESS, lateness, BigDecimal::max);
    figures.merge(Kind.LATE_JOBS, lateness.signum() > 0 ? ONE : ZERO, BigDecimal::add);
    figures.merge(Kind.TOTAL_TARDINESS, lateness.max(ZERO), BigDecimal::add);
  }

  /**
   * Walks along a job, adding its processing and transport energy, and returns its end, which
   * includes its last wait.
   */
  private BigDecimal follow(Job job) {
    BigDecimal ready = requireNonNullElse(job.release(), ZERO);
    BigDecimal wait = ZERO;
    int lastMachine = -1;
    for (Operation operation : job.operations()) {
      Placement placed = unvisited.remove(List.of(job.name(), operation.name()));
      if (placed == null) {
        violations.add(name(job.name(), operation.name()) + " is not scheduled.");
        continue;
      }
      Option option =
          operation.options().stream()
              .filter(each -> shop.machines().get(each.machine()).name().equals(placed.machine()))
              .findFirst()
              .orElse(null);
      if (option == null) {
        violate(placed, "cannot run on machine " + quote(placed.machine()));
        continue;
      }
      measure(placed, option);
      BigDecimal trip = trips.getOrDefault(List.of(lastMachine, option.machine()), ZERO);
      if (placed.start().compareTo(ready.add(trip)) < 0) {
        violate(
            placed,
            "starts at %s, before the job is %s at %s"
                .formatted(
                    text(placed.start()),
                    lastMachine < 0 ? "released" : "there",
                    text(ready.add(trip))));
      } else if (placed.start().compareTo(ready.add(trip).add(wait)) < 0) {
        violate(
            placed,
            "starts at %s, before the job's wait of %s is over at %s"
                .formatted(text(placed.start()), text(wait), text(ready.add(trip).add(wait))));
      }
      draws.add(
          Kind.PROCESSING_ENERGY,
          Draw.over(hours.get(option.machine()), placed.start(), placed.end(), power(option)));
      draws.add(
          Kind.TRANSPORT_ENERGY,
          Draw.over(ready, ready.add(trip), model.decimal(Model.TRANSPORT_POWER)));
      byMachine
          .computeIfAbsent(option.machine(), unused -> new ArrayList<>())
          .add(new Work(placed, option));
      ready = placed.end();
      wait = option.waitOrZero();
      lastMachine = option.machine();
    }
    return ready.add(wait);
  }

  private void measure(Placement placed, Option option) {
    WorkingTime working = hours.get(option.machine());
    BigDecimal length = working.between(placed.start(), placed.end());
    boolean pauses = length.compareTo(placed.end().subtract(placed.start())) != 0;
    String machine = "machine " + quote(placed.machine());
    if (!working.frames(placed.start(), placed.end())) {
      violate(placed, "starts or ends while " + machine + " is down");
    } else if (length.compareTo(option.time()) != 0) {
      violate(
          placed,
          "lasts %s%s, but takes %s on %s"
              .formatted(
                  text(length), pauses ? " without its breaks" : "", text(option.time()), machine));
    } else if (pauses && model.avoidsBreaks()) {
      violate(placed, "spans a break of " + machine + ", and breaks are to be avoided");
    }
  }

  /** [2-5] */
  private BigDecimal power(Option option) {
    BigDecimal power = option.power().multiply(model.decimal(Model.PROCESSING_SCALE));
    return option.cutting()
        ? ONE.add(model.decimal(Model.LOAD_COEFFICIENT))
            .multiply(power)
            .add(idlePower(shop.machines().get(option.machine())))
        : power;
  }

  private BigDecimal idlePower(Machine machine) {
    return machine.idlePower().multiply(model.decimal(Model.IDLE_SCALE));
  }

  /** Walks along a used machine, adding its start-up [7], set-up and idle [6] energy. */
  private void meter(int index, List<Work> queue) {
    queue.sort(
        Comparator.comparing((Work work) -> work.placed.start())
            .thenComparing(work -> work.placed.end()));
    Machine machine = shop.machines().get(index);
    BigDecimal warmUp = machine.startupTime().multiply(machine.startupPower());
    BigDecimal restart =
        requireNonNullElse(machine.restartEnergy(), warmUp)
            .multiply(model.decimal(Model.STARTUP_SCALE));
    BigDecimal restartTime = requireNonNullElse(machine.restartTime(), machine.startupTime());
    WorkingTime working = hours.get(index);
    draws.add(
        Kind.STARTUP_ENERGY,
        Draw.at(queue.get(0).placed.start(), warmUp.multiply(model.decimal(Model.STARTUP_SCALE))));
    Work before = null;
    BigDecimal free = ZERO;
    for (Work work : queue) {
      BigDecimal until = prepare(before, work);
      Draw idling = Draw.over(working, free, until, idlePower(machine));
      Draw restarting = Draw.at(work.placed.start(), restart);
      if (before != null
          && model.idle() == IdlePolicy.SWITCH_OFF
          && working.between(free, until).compareTo(restartTime) >= 0
          && draws
                  .weigh(model.energyObjective(), restarting)
                  .compareTo(draws.weigh(model.energyObjective(), idling))
              < 0) {
        draws.add(Kind.STARTUP_ENERGY, restarting);
      } else if (before != null || model.idle() == IdlePolicy.HORIZON) {
        draws.add(Kind.IDLE_ENERGY, idling);
      }
      before = work;
      free = work.placed.end();
    }
    if (model.idle() == IdlePolicy.HORIZON) {
      draws.add(Kind.IDLE_ENERGY, Draw.over(working, free, makespan, idlePower(machine)));
    }
  }

  /** Sets a machine up for an operation, and returns when that begins. */
  private BigDecimal prepare(@Nullable Work before, Work work) {
    Placement placed = work.placed;
    Machine machine = shop.machines().get(work.option.machine());
    WorkingTime working = hours.get(work.option.machine());
    BigDecimal gap = working.between(before == null ? ZERO : before.placed.end(), placed.start());
    BigDecimal setup = setup(before == null ? "" : before.family(), work);
    if (before != null && gap.signum() < 0) {
      violate(
          placed,
          "overlaps %s on machine %s at %s"
              .formatted(
                  name(before.placed.job(), before.placed.operation()),
                  quote(machine.name()),
                  text(placed.start())));
    } else if (setup.signum() > 0 && gap.compareTo(setup) < 0) {
      violate(
          placed,
          "needs a set-up of %s on machine %s, which is free for only %s before it"
              .formatted(text(setup), quote(machine.name()), text(gap)));
    } else if (setup.signum() > 0) {
      BigDecimal begins = working.before(placed.start(), setup);
      changeovers.put(placed, new Changeover(begins, setup));
      draws.add(
          Kind.SETUP_ENERGY,
          Draw.over(
              working,
              begins,
              placed.start(),
              requireNonNullElse(machine.setupPower(), idlePower(machine))));
      return begins;
    }
    return placed.start();
  }

  private BigDecimal setup(String from, Work work) {
    BigDecimal own =
        from.equals(work.option.family())
            ? ZERO
            : requireNonNullElse(work.option.setupTime(), ZERO);
    BigDecimal anywhere =
        setups.getOrDefault(List.of(Plant.EVERY_MACHINE, from, work.family()), own);
    return setups
        .getOrDefault(List.of(work.option.machine(), from, work.family()), anywhere)
        .multiply(model.decimal(Model.SETUP_SCALE));
  }

  private void violate(Placement placed, String what) {
    violations.add(name(placed.job(), placed.operation()) + " " + what + ".");
  }

  private static String name(String job, String operation) {
    return "job " + quote(job) + " operation " + quote(operation);
  }
}
