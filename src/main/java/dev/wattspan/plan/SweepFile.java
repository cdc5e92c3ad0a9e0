package dev.wattspan.plan;

import dev.wattspan.formats.Notes;
import dev.wattspan.formats.ReadOptions;
import dev.wattspan.formats.bytes.TextFile;
import dev.wattspan.io.Location;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Setting;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a sweep file, and refuses all that could fail later for a reason that is known now. */
public final class SweepFile {
  public static final int MOST_RUNS = 100_000_000;

  private static final Setting KIND = Setting.choice("design", Design.Kind.values(), "");
  private static final Setting SAMPLES = Setting.integer("samples", 2, MOST_RUNS, "");

  private static final Setting ROUNDS = Setting.integer("rounds", 1, 1000, "");

  private SweepFile() {}

  public static Plan read(Location file, Consumer<String> warnings) {
    return read(TextFile.read(file, Notes.warningsTo(warnings)), file.parent(), warnings);
  }

  /** Reads a sweep whose paths are relative to {@code folder}. */
  public static Plan read(TextFile file, Location folder, Consumer<String> warnings) {
    return read(file, new Inputs(folder, Map.of(), ReadOptions.Voice.SWEEP_FILE), warnings);
  }

  static Plan read(TextFile file, Inputs inputs, Consumer<String> warnings) {
    Plan plan = read(file, top -> InstanceReader.read(top, inputs, warnings));
    Inert.warnings(plan).forEach(warning -> warnings.accept(file.name() + ": " + warning));
    if (plan.design().factors().stream()
        .noneMatch(factor -> factor.setting().equals(Model.TIME_OBJECTIVE))) {
      plan.instances().stream()
          .flatMap(instance -> instance.otherObjective().stream())
          .findFirst()
          .ifPresent(note -> warnings.accept(file.name() + ": " + note));
    }
    notesOnPrices(plan).forEach(note -> warnings.accept(file.name() + ": " + note));
    return plan;
  }

  /**
   * Of the first and the last instance that have any, whose prices are the longest and the shortest
   * of a history.
   */
  private static List<String> notesOnPrices(Plan plan) {
    int[] priced =
        IntStream.range(0, plan.instances().size())
            .filter(i -> plan.instances().get(i).shop().plant().tariff() != null)
            .toArray();
    return IntStream.range(0, priced.length)
        .filter(i -> i == 0 || i == priced.length - 1)
        .mapToObj(i -> plan.configuration(priced[i] * plan.samples()))
        .flatMap(
            first ->
                first.instance().notesOnPrices(first.instance().compile(first.model())).stream())
        .toList();
  }

  /** The plan of a stored sweep, whose instances were stored with it. */
  public static Plan restore(TextFile file, List<Instance> instances) {
    return read(file, unused -> new InstanceReader.Listed(instances, Map.of()));
  }

  private static Plan read(
      TextFile file, Function<Map<String, Yaml>, InstanceReader.Listed> instanceReader) {
    Yaml root = Yaml.parse(file);
    Map<String, Yaml> top = root.entries("key", Keys.TOP);
    if (!top.containsKey("instances")) {
      throw root.fault("there are no instances. Add them, as in \"instances: [shop.csv]\".");
    }
    Yaml seedsNode = top.get("seeds");
    Seeds seeds = seedsNode == null ? Seeds.ONE : Seeds.read(seedsNode);
    Yaml kindNode = top.get("design");
    Design.Kind kind =
        kindNode == null
            ? Design.Kind.GRID
            : Setting.constant(Design.Kind.class, kindNode.read(KIND::parse));
    boolean sampled = kind != Design.Kind.GRID;
    // Model settings come first, so that neighbouring runs share a scenario.
    List<Factor> factors = factors(top.get("model"), "model setting", Model.SETTINGS, sampled);
    factors.addAll(factors(top.get("parameters"), "parameter", Parameters.SETTINGS, sampled));
    Yaml roundsNode = top.get("rounds");
    int rounds = roundsNode == null ? 1 : (Integer) roundsNode.read(ROUNDS::parse);
    InstanceReader.Listed listed = instanceReader.apply(top);
    List<Instance> instances = listed.instances();
    try {
      instances.forEach(instance -> Extremes.require(instance, factors));
    } catch (BadInputException e) {
      throw e.at(placeOf(e, top.get("model"), file.name()));
    }
    if (!sampled
        && factors.stream().noneMatch(factor -> factor.name().equals("alpha"))
        && instances.stream().anyMatch(instance -> instance.shop().hasPower())) {
      factors.add(everyAlpha());
    }
    Design design = design(kind, factors, top, kindNode == null ? root : kindNode);
    double runs = design.size() * instances.size() * seeds.count() * rounds;
    if (runs > MOST_RUNS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: the sweep has %,.0f runs, over the limit of %,d. Use fewer seeds or values.",
              file.name(),
              runs,
              MOST_RUNS));
    }
    return new Plan(
        file.name(),
        file.text(),
        instances,
        design,
        seeds,
        Map.of(),
        rounds,
        listed.sources(),
        Map.of());
  }

  private static Design design(
      Design.Kind kind, List<Factor> factors, Map<String, Yaml> top, Yaml place) {
    Yaml samples = top.get("samples");
    Yaml seed = top.get("design_seed");
    if (kind == Design.Kind.GRID) {
      Yaml stray = samples == null ? seed : samples;
      if (stray != null) {
        throw stray.fault(
            "a grid draws no samples. Remove this, or choose \"design: random\", lhs or saltelli.");
      }
      return new Design(kind, factors, 0, 0);
    }
    if (samples == null) {
      throw place.fault("this design needs a size. Add one, as in \"samples: 256\".");
    }
    if (factors.stream().noneMatch(Factor::varies)) {
      throw place.fault(
          "there is nothing to sample. Give a parameter or a model setting a range or a list.");
    }
    return new Design(
        kind,
        factors,
        (Integer) samples.read(SAMPLES::parse),
        seed == null ? 1 : (Integer) seed.read(Seeds.SEED::parse));
  }

  private static List<Factor> factors(
      @Nullable Yaml section, String what, List<Setting> settings, boolean sampled) {
    List<Factor> factors = new ArrayList<>();
    Map<String, Yaml> given =
        section == null
            ? Map.of()
            : section.entries(what, settings.stream().map(Setting::name).toList());
    for (Setting setting : settings) {
      Yaml node = given.get(setting.name());
      if (node != null) {
        factors.add(FactorReader.read(setting, node, sampled));
      }
    }
    return factors;
  }

  private static Factor everyAlpha() {
    return new Factor(
        Parameters.ALPHA,
        IntStream.rangeClosed(0, 10)
            .<Object>mapToObj(tenths -> Decimals.normal(BigDecimal.valueOf(tenths, 1)))
            .toList());
  }

  /** The line of the model setting that a refusal names, or else the file. */
  private static String placeOf(BadInputException refusal, @Nullable Yaml model, String file) {
    Map<String, Yaml> given = model == null ? Map.of() : model.entries("model setting", Keys.MODEL);
    return Stream.of(Model.TIME_CAP, Model.TIME_OBJECTIVE, Model.ENERGY_OBJECTIVE, Model.BREAKS)
        .map(Setting::name)
        .filter(name -> String.valueOf(refusal.getMessage()).contains(name))
        .flatMap(name -> Stream.ofNullable(given.get(name)))
        .map(Yaml::place)
        .findFirst()
        .orElse(file);
  }
}
