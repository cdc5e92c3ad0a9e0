package dev.wattspan.tune;

import dev.wattspan.analysis.Analysis;
import dev.wattspan.analysis.Front;
import dev.wattspan.analysis.statistics.Metric;
import dev.wattspan.formats.bytes.TextFile;
import dev.wattspan.plan.Design;
import dev.wattspan.plan.Instance;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.plan.SweepText;
import dev.wattspan.plan.TuningFile;
import dev.wattspan.plan.Variant;
import dev.wattspan.results.ResultColumn;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.StoredSweep;
import dev.wattspan.results.StudyColumns;
import dev.wattspan.results.SweepLog;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Setting;
import dev.wattspan.sweep.Feed;
import dev.wattspan.sweep.Starts;
import dev.wattspan.sweep.SweepDriver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A whole tuning: it checks what is asked, races, confirms the winner, and leaves the confirmation
 * as the folder's latest sweep.
 */
public final class Tuner {
  public static final Setting RUNS = Setting.integer("runs", 1, 1_000_000, "");

  private static final String DEFAULTS = "default";
  private static final String WINNER = "tuned";

  private static final int SEEDS = StoredSweep.Tuned.SEEDS;

  // The confirmation takes about this share of the runs. It takes more to have so many pairs on
  // each set of
  // instances, up to the greater share.
  private static final double CONFIRMING_SHARE = 0.1;
  private static final double MOST_CONFIRMING_SHARE = 0.4;
  private static final int FEWEST_PAIRS = 10;

  private final TuningFile file;
  private final Plan plan;
  private final Design space;
  private final Metric metric;
  private final int runs;
  private final int seed;
  private final int firstSeed;

  /** Of the raced instances, those that the confirmation has again. */
  private final List<Instance> again;

  private final int confirmingSeeds;

  /**
   * Refuses all that cannot be tuned, before Spark starts.
   *
   * @param metricName null for the one that suits the shops
   * @param seed null for that of the file
   */
  public Tuner(
      TuningFile file,
      int runs,
      @Nullable String metricName,
      @Nullable Integer seed,
      Consumer<String> warnings) {
    this.file = file;
    plan = Starts.load(file.plan(), warnings);
    space = file.parameters();
    this.runs = runs;
    this.seed = Objects.requireNonNullElse(seed, space.seed());
    firstSeed = StoredSweep.Tuned.firstSeed(this.seed);
    metric = metricName != null ? new Metric(metricName) : Metric.suitedTo(plan, Variant.FACTOR);
    metric.requireFigures(plan.instances());
    if (metric.isObjective() && isRaced(Parameters.ALPHA.name())) {
      throw new BadInputException(
          plan.source()
              + ": objective does not compare across alphas. Give alpha one value, or tune by"
              + " hypervolume.");
    }
    int models = (int) file.models().size();
    int sets = file.heldOut() > 0 ? 2 : 1;
    int pairs =
        (int)
            Math.max(
                1,
                Math.min(
                    MOST_CONFIRMING_SHARE * runs / 2 / sets,
                    Math.max(FEWEST_PAIRS, CONFIRMING_SHARE * runs / 2 / sets)));
    again =
        Front.evenly(
            file.raced(), Math.max(2, file.heldOut() > 0 ? file.heldOut() : pairs / models));
    int scenarios = (again.size() + file.heldOut()) * models;
    int fewest = models * (sets == 1 ? again.size() : Math.min(again.size(), file.heldOut()));
    int affordable = (int) (MOST_CONFIRMING_SHARE * runs / 2 / scenarios);
    confirmingSeeds = Math.max(1, Math.min((pairs + fewest - 1) / fewest, affordable));
    if (racingRuns() < IteratedRacing.LEAST_BUDGET) {
      throw new BadInputException(
          "%s runs are too few to race two candidates and confirm the winner. Give at least %s, and better a few hundred for each parameter."
              .formatted(runs, Math.max(20, 2 * scenarios + IteratedRacing.LEAST_BUDGET)));
    }
    if (Stream.of("generations", "seconds", "evaluations").anyMatch(this::isRaced)
        || (isRaced("population")
            && space.levelsOf("seconds").isEmpty()
            && space.levelsOf("evaluations").isEmpty())) {
      warnings.accept(
          plan.source()
              + ": the candidates differ in their effort, so the one that works longest is likely"
              + " to win. For a fair race, give all one budget in evaluations or seconds.");
    }
  }

  private boolean isRaced(String name) {
    return space.varied().stream().anyMatch(factor -> factor.name().equals(name));
  }

  private int racingRuns() {
    return runs
        - 2 * confirmingSeeds * (again.size() + file.heldOut()) * (int) file.models().size();
  }

  /** The same call goes on from wherever it was stopped. */
  public TuningResult run(SweepDriver driver, Writer writer) {
    StoredSweep.Tuned call =
        new StoredSweep.Tuned(
            SweepText.portable(plan.text()),
            runs,
            metric.name(),
            seed,
            ids(file.raced()),
            ids(file.unseen()));
    // This stores every shop, under the name that it has in the folder.
    Plan named =
        plan.withInstances(
            SweepLog.register(writer, confirming(plan.instances(), null), call).instances());
    driver.recover(writer);
    writer.clear(Tables.FAILURES);
    boolean mixesAims =
        metric.isObjective() && (isRaced("aim") || isRaced(Parameters.ALGORITHM.name()));
    Trials trials =
        new Trials(named, new Judge(metric, new SweepLog(writer.store()).reference(), mixesAims));
    trials.load(driver.spark(), writer.store(), firstSeed, SEEDS);
    RaceFeed feed = new RaceFeed(space, racingRuns(), seed, trials, this::block, runs, this::pairs);
    driver.progress().planned(runs, 0);
    int failed = driver.feed(named, feed, writer);
    if (failed > 0 && failed == trials.count()) {
      throw new BadInputException(
          "every run failed. One cause: " + trials.firstFailure().orElse(""));
    }
    Map<String, Object> winner = raced(feed.racing().result().alive().get(0).values());
    Plan last =
        SweepLog.register(
            writer,
            confirming(Stream.concat(again.stream(), file.unseen().stream()).toList(), winner),
            call);
    SweepLog.finish(writer);
    driver.progress().note("Computing the front and the analysis.");
    Analysis.refresh(driver.spark(), writer, last, failed == 0, driver.progress()::note);
    return new TuningResult(
        table(feed, trials),
        winner,
        metric.name(),
        confirmations(feed.confirming(), trials),
        feed.racing().candidates(),
        trials.count(),
        failed);
  }

  /** The winner's values, with the algorithm that they are for. */
  public Map<String, Object> asVariant(TuningResult result) {
    Map<String, Object> values = fixed();
    values
        .keySet()
        .removeAll(List.of(Parameters.ALPHA.name(), "generations", "seconds", "evaluations"));
    values.putAll(result.settings());
    return values;
  }

  private static List<String> ids(List<Instance> instances) {
    return instances.stream().map(Instance::id).toList();
  }

  /** A candidate's run in a block. Blocks go round the scenarios, each with a seed of its own. */
  private Feed.Asked block(Map<String, Object> values, int block) {
    int instances = file.raced().size();
    return asked(
        block % instances,
        block / instances % (int) file.models().size(),
        values,
        null,
        firstSeed + block);
  }

  private Feed.Asked asked(
      int instance, int model, Map<String, Object> values, @Nullable Variant variant, int runSeed) {
    Map<String, Object> all = new HashMap<>(values);
    all.putAll(file.models().sample(model));
    return new Feed.Asked(instance, all, variant, runSeed);
  }

  /**
   * For the confirmation: each run of the defaults, and then the winner's, on the raced instances
   * first.
   */
  private List<Feed.Asked> pairs(Map<String, Object> winner) {
    List<Feed.Asked> all = new ArrayList<>();
    for (Instance instance : Stream.concat(again.stream(), file.unseen().stream()).toList()) {
      int place = ids(plan.instances()).indexOf(instance.id());
      for (int run = 0; run < confirmingSeeds * file.models().size(); run++) {
        for (Variant variant :
            List.of(
                new Variant(DEFAULTS, DEFAULTS, defaults()),
                new Variant(WINNER, WINNER, raced(winner)))) {
          all.add(
              asked(
                  place,
                  run / confirmingSeeds,
                  fixed(),
                  variant,
                  firstSeed + SEEDS / 2 + run % confirmingSeeds));
        }
      }
    }
    return all;
  }

  private Map<String, Object> raced(Map<String, Object> values) {
    Map<String, Object> raced = new LinkedHashMap<>();
    space
        .varied()
        .forEach(
            factor -> raced.put(factor.name(), Objects.requireNonNull(values.get(factor.name()))));
    return raced;
  }

  private Map<String, Object> fixed() {
    Map<String, Object> fixed = space.sample(0);
    fixed.keySet().removeIf(this::isRaced);
    return fixed;
  }

  /**
   * The raced parameters are left to their defaults, but for the algorithm, where the first counts.
   */
  private Map<String, Object> defaults() {
    String algorithm = Parameters.ALGORITHM.name();
    return isRaced(algorithm)
        ? Map.of(algorithm, space.levelsOf(algorithm).orElseThrow().get(0))
        : Map.of();
  }

  /** The confirmation as a sweep, which a user can compare, extend and export as any other. */
  private Plan confirming(List<Instance> instances, @Nullable Map<String, Object> winner) {
    Map<String, Object> keys = SweepText.keys(plan.text());
    Map<String, Object> parameters = fixed();
    parameters.putIfAbsent(Parameters.ALPHA.name(), Parameters.of(Map.of()).alpha());
    Map<String, Object> variants = new LinkedHashMap<>(Map.of(DEFAULTS, defaults()));
    Optional.ofNullable(winner)
        .ifPresent(values -> variants.put(WINNER, SweepText.section(values)));
    if (isRaced(Parameters.ALPHA.name())) {
      variants.put(
          DEFAULTS,
          SweepText.section(
              with(
                  defaults(),
                  Parameters.ALPHA.name(),
                  parameters.remove(Parameters.ALPHA.name()))));
    }
    keys.keySet().removeAll(List.of("held_out", "design", "samples", "design_seed"));
    keys.put("instances", instances.stream().map(Instance::name).toList());
    keys.put(
        "seeds",
        new TreeMap<>(
            Map.of(
                "from", firstSeed + SEEDS / 2, "to", firstSeed + SEEDS / 2 + confirmingSeeds - 1)));
    keys.put("parameters", SweepText.section(parameters));
    keys.put("variants", variants);
    return SweepFile.restore(
            new TextFile(plan.source(), SweepText.of(keys)), instances, plan.code(), List.of())
        .withStarts(plan.starts())
        .with(plan.attachments());
  }

  private static Map<String, Object> with(
      Map<String, Object> values, String name, @Nullable Object value) {
    Map<String, Object> all = new HashMap<>(values);
    all.put(name, Objects.requireNonNull(value));
    return all;
  }

  private List<Confirmation> confirmations(List<Trials.Ticket> tickets, Trials trials) {
    if (tickets.get(0).runId().equals(tickets.get(1).runId())) {
      return List.of();
    }
    int seen = 2 * confirmingSeeds * again.size() * (int) file.models().size();
    List<Confirmation> all =
        new ArrayList<>(List.of(confirm("fresh seeds", tickets.subList(0, seen), trials)));
    if (file.heldOut() > 0) {
      all.add(confirm("the held-out instances", tickets.subList(seen, tickets.size()), trials));
    }
    return all;
  }

  private static Confirmation confirm(String what, List<Trials.Ticket> pairs, Trials trials) {
    IntFunction<double[]> side =
        first ->
            IntStream.range(0, pairs.size() / 2)
                .mapToDouble(pair -> trials.score(pairs.get(2 * pair + first)))
                .toArray();
    return Confirmation.of(what, side.apply(0), side.apply(1));
  }

  private List<ResultRow> table(RaceFeed feed, Trials trials) {
    List<Setting> settings =
        space.varied().stream()
            .map(factor -> factor.setting().storedAs(factor.name()).since(1))
            .toList();
    ResultColumn<Double> mean = ResultColumn.number("mean_" + metric.name());
    ResultColumn<Double> meanRank = StudyColumns.MEAN_RANK.since(1);
    ResultTable table =
        ResultTable.named("best", StudyColumns.RANK)
            .with(settings)
            .with(meanRank, mean, StudyColumns.RUN_COUNT);
    Race last = feed.racing().result();
    List<ResultRow> rows = new ArrayList<>();
    for (Candidate candidate : last.alive()) {
      List<Trials.Ticket> own = feed.tickets(last.trials(candidate));
      rows.add(
          new ResultRow(table)
              .setSettings(settings, List.copyOf(raced(candidate.values()).values()))
              .set(meanRank, Math.rint(1e4 * last.meanRanks()[rows.size()]) / 1e4)
              .set(mean, trials.mean(own).stream().boxed().findAny().orElse(null))
              .set(StudyColumns.RUN_COUNT, (long) own.size())
              .set(StudyColumns.RANK, rows.size() + 1));
    }
    return rows;
  }
}
