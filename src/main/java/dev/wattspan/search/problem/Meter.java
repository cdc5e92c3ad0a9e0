package dev.wattspan.search.problem;

import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.shop.IdlePolicy;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Shop;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the machines and the facility draw, in {@link Units}. The engine's rules say when. */
public final class Meter {
  /** By option. */
  public final long[] processing;

  /** Less the idle power over its time, so that a machine can be charged for its whole span. */
  public final long[] netProcessing;

  /** Whether a machine idles from time 0 to the end. */
  public final boolean idlesThroughout;

  public final boolean switchesOff;

  /** The objective's, where it depends on when energy is drawn. */
  public final @Nullable Prices prices;

  /** By option. */
  public final long[] power;

  // By machine. Powers are energy a tick.
  private final long[] startupEnergy;
  private final long[] idlePower;
  private final long[] setupPower;
  private final long[] restartEnergy;
  private final long[] restartTime;
  private final long[] offGap;

  private final Clock clock;
  private final long transportPower;
  private final long facilityPower;
  private final long constant;
  private final boolean drawsBetweenOperations;

  Meter(Rates rates, Routes routes, Clock clock, @Nullable Prices prices) {
    this.clock = clock;
    this.prices = prices;
    Units units = rates.units();
    Model model = rates.model();
    List<Shop.Machine> machines = rates.shop().machines();
    idlesThroughout = model.idle() == IdlePolicy.HORIZON;
    switchesOff = model.idle() == IdlePolicy.SWITCH_OFF;
    startupEnergy = machines.stream().map(rates::startupEnergy).mapToLong(units::scaled).toArray();
    idlePower = machines.stream().map(rates::idlePower).mapToLong(units::perTick).toArray();
    setupPower = machines.stream().map(rates::setupPower).mapToLong(units::perTick).toArray();
    restartEnergy = machines.stream().map(rates::restartEnergy).mapToLong(units::scaled).toArray();
    restartTime = machines.stream().map(rates::restartTime).mapToLong(units::ticks).toArray();
    offGap = IntStream.range(0, machines.size()).mapToLong(this::shortestOffGap).toArray();
    drawsBetweenOperations =
        Stream.of(startupEnergy, idlePower, restartEnergy)
            .flatMapToLong(Arrays::stream)
            .anyMatch(draw -> draw > 0);
    transportPower = units.perTick(model.decimal(Model.TRANSPORT_POWER));
    facilityPower = units.perTick(model.decimal(Model.FACILITY_POWER));
    constant = units.scaled(model.decimal(Model.AUXILIARY_ENERGY));

    List<Shop.Option> options = routes.options;
    processing = new long[options.size()];
    netProcessing = new long[options.size()];
    power = options.stream().map(rates::power).mapToLong(units::perTick).toArray();
    for (int i = 0; i < processing.length; i++) {
      Shop.Option option = options.get(i);
      processing[i] = units.scaled(option.time().multiply(rates.power(option)));
      netProcessing[i] = processing[i] - idling(option.machine(), units.ticks(option.time()));
    }
  }

  private long shortestOffGap(int machine) {
    if (switchesOff && prices != null) {
      return restartTime[machine];
    }
    return switchesOff && idlePower[machine] > 0
        ? Math.max(restartTime[machine], restartEnergy[machine] / idlePower[machine] + 1)
        : Ticks.NEVER;
  }

  /** Whether any machine draws to start up, to idle or to restart. */
  public boolean drawsBetweenOperations() {
    return drawsBetweenOperations;
  }

  /**
   * Whether a machine is switched off in a gap of its own time, before an operation that starts so.
   */
  public boolean isOff(int machine, long from, long until, long start) {
    return until - from >= offGap[machine]
        && (prices == null
            || restartEnergy[machine] * prices.at(clock.wallStart(machine, start))
                < idling(machine, prices.between(machine, from, until)));
  }

  /** The most that an option draws in a tick, with its machine idle or set up beside it. */
  public long peak(int option, int machine) {
    return Math.max(power[option], Math.max(idlePower[machine], setupPower[machine]));
  }

  /** By option: what it adds to a machine that is in use, whatever the timing. */
  public long[] marginal() {
    return idlesThroughout ? netProcessing : processing;
  }

  /** What using a machine at all adds to {@link #marginal}. */
  public long fee(int machine, long makespan) {
    return startupEnergy[machine] + waiting(machine, 0, 0, makespan);
  }

  public long working(int option, long ticks) {
    return ticks * power[option];
  }

  public long travel(long ticks) {
    return ticks * transportPower;
  }

  public long setup(int machine, long ticks) {
    return ticks * setupPower[machine];
  }

  public long startup(int machine) {
    return startupEnergy[machine];
  }

  public long restart(int machine) {
    return restartEnergy[machine];
  }

  public long idling(int machine, long ticks) {
    return ticks * idlePower[machine];
  }

  /**
   * A used machine's idling, were it never switched off.
   *
   * @param span from its first set-up to its last end
   * @param busy how much of that it works or is set up
   */
  public long waiting(int machine, long span, long busy, long lastEnd) {
    return idling(machine, (idlesThroughout ? clock.worked(machine, lastEnd) : span) - busy);
  }

  /**
   * The shortest gap in which the machine is switched off, or under prices may be. Past every gap
   * where it never is.
   */
  public long offGap(int machine) {
    return offGap[machine];
  }

  /** The energy of a gap between two of a machine's operations. */
  public long gap(int machine, long ticks) {
    return idling(machine, ticks) - offSaving(machine, ticks);
  }

  public long offSaving(int machine, long gap) {
    return gap >= offGap[machine] ? Math.max(0, idling(machine, gap) - restartEnergy[machine]) : 0;
  }

  /** The facility's draw and the constant. */
  public long standing(long lastEnd) {
    return constant + facility(lastEnd);
  }

  public long facility(long ticks) {
    return ticks * facilityPower;
  }

  /** The most that a tick of makespan costs by itself. */
  public double pace() {
    double pace = (double) facilityPower;
    for (int machine = 0; idlesThroughout && machine < idlePower.length; machine++) {
      pace += (double) idlePower[machine];
    }
    return pace;
  }
}
