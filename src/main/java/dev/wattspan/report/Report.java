package dev.wattspan.report;

import static dev.wattspan.results.StudyColumns.METRIC;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import dev.wattspan.analysis.Front;
import dev.wattspan.analysis.Studies;
import dev.wattspan.analysis.Withdrawals;
import dev.wattspan.analysis.statistics.Findings;
import dev.wattspan.io.Location;
import dev.wattspan.io.Resources;
import dev.wattspan.plan.Inert;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.Columns;
import dev.wattspan.results.Manifest;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import dev.wattspan.shop.Figures;
import dev.wattspan.sweep.SweepDriver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.SparkSession;

/** Writes one HTML file that holds its data, its script and its charting library. */
public final class Report {
  private static final int MOST_SCENARIOS = 24;
  private static final int MOST_COMPARED = 60;
  private static final String FOLDER = "/dev/wattspan/report/";
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final List<String> SCRIPTS =
      List.of(
          "page",
          "charts",
          "plant",
          "prices",
          "answer",
          "front",
          "gantt",
          "schedule",
          "search",
          "comparison",
          "factors",
          "main");

  private Report() {}

  /** The folder must have a front. Returns the file. */
  public static Location write(SparkSession spark, Store store) {
    return write(spark, store, Map.of());
  }

  /** As above, with what the user's own plan comes to in each scenario, by its id. */
  public static Location write(SparkSession spark, Store store, Map<String, Figures> own) {
    file(store).write(page(spark, store, own));
    return file(store);
  }

  /** As above, at the end of a sweep. */
  public static void write(SparkSession spark, Writer writer) {
    writer.overwrite(file(writer.store()), page(spark, writer.store(), Map.of()));
  }

  /** Writes it anew where the folder has one, which would otherwise show runs that have changed. */
  public static void renew(SparkSession spark, Writer writer) {
    if (file(writer.store()).exists()) {
      write(spark, writer);
    }
  }

  /** A change of a folder's runs, after which its report is renewed. */
  public static <T> BiFunction<SweepDriver, Writer, T> renewing(
      BiFunction<SweepDriver, Writer, T> change) {
    return (driver, writer) -> {
      T result = change.apply(driver, writer);
      renew(driver.spark(), writer);
      return result;
    };
  }

  public static List<Front> shown(Store store) {
    return Front.evenly(Front.readLatest(store), MOST_SCENARIOS);
  }

  private static Location file(Store store) {
    return store.folder().resolve("report.html");
  }

  private static byte[] page(SparkSession spark, Store store, Map<String, Figures> own) {
    Map<String, String> parts =
        Map.of(
            "style", Resources.text(FOLDER + "report.css"),
            "library", Resources.text(ECHARTS),
            "script",
                SCRIPTS.stream()
                    .map(name -> Resources.text(FOLDER + name + ".js"))
                    .collect(Collectors.joining("\n")),
            "data", packed(data(spark, store, own)));
    String page =
        Pattern.compile("/\\* (\\w+) \\*/")
            .matcher(Resources.text(FOLDER + "report.html"))
            .replaceAll(slot -> Matcher.quoteReplacement(parts.getOrDefault(slot.group(1), "")));
    return page.getBytes(UTF_8);
  }

  private static Map<String, Object> data(
      SparkSession spark, Store store, Map<String, Figures> own) {
    Manifest manifest = store.manifest();
    Plan plan = store.plan();
    List<Front> all = Front.readLatest(store);
    List<Front> shown = Front.evenly(all, MOST_SCENARIOS);
    ScenarioData fronts = new ScenarioData(store, shown);
    SearchData search = new SearchData(spark, store, plan, shown);
    QualityCurves curves = new QualityCurves(spark, store, plan, shown);
    List<Object> scenarios = new ArrayList<>();
    for (Front front : shown) {
      Map<String, Object> scenario = fronts.of(front);
      scenario.putAll(search.of(front));
      scenario.put("quality", curves.of(front));
      Optional.ofNullable(own.get(front.id()))
          .ifPresent(
              figures ->
                  scenario.put("own", object(new ResultRow(Tables.FRONT).setFigures(figures))));
      scenarios.add(scenario);
    }
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("scenarios", scenarios);
    data.put("scenarioCount", all.size());
    data.put("mostSampled", Overview.MOST_SAMPLED);
    data.put(
        "palette",
        Map.of(
            "jobs",
            Palette.JOBS,
            "onJobs",
            Palette.ON_JOBS,
            "kinds",
            Palette.KINDS,
            "closed",
            Palette.CLOSED));
    data.put("sweep", manifest.sweep());
    data.put("version", manifest.wattspanVersion());
    data.put("finished", store.isFinished());
    data.put("runs", store.count(Tables.RUNS));
    data.put("failed", store.count(Tables.FAILURES));
    data.put("withdrawn", new Withdrawals(store).notes());
    data.put("inert", Inert.warnings(plan));
    data.put("comparisons", comparisons(spark, store));
    data.put("mostTraced", QualityCurves.MOST_SAMPLED);
    for (ResultTable table : List.of(Tables.SENSITIVITY, Tables.EFFECTS, Tables.RANKING)) {
      data.put(
          table.name(), Studies.rows(spark, store, table).stream().map(Report::object).toList());
    }
    data.put(
        "findings",
        Studies.rows(spark, store, Tables.SENSITIVITY).stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get(METRIC),
                    LinkedHashMap::new,
                    Collectors.collectingAndThen(Collectors.toList(), Findings::ofSensitivity))));
    return data;
  }

  /** Each stored comparison. A table of very many instances has a sample of them. */
  private static List<Object> comparisons(SparkSession spark, Store store) {
    List<Object> all = new ArrayList<>();
    Stream.of(Tables.COMPARISONS, Tables.PER_INSTANCE)
        .flatMap(table -> Studies.rows(spark, store, table).stream())
        .collect(Collectors.groupingBy(Manifest.Study::of, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(
            rows -> {
              List<ResultRow> ranked = ResultRow.of(Tables.COMPARISONS, rows);
              Map<String, Object> study =
                  new LinkedHashMap<>(
                      Map.of(
                          "ranked",
                          ranked.stream().map(Report::object).toList(),
                          "finding",
                          Findings.ofComparison(ranked),
                          "notes",
                          Findings.notes(rows)));
              if (ranked.size() < rows.size()) {
                PaperTable table = new PaperTable(rows);
                Map<String, List<PaperTable.Cell>> cells = table.cells();
                List<String> names = Front.evenly(List.copyOf(cells.keySet()), MOST_COMPARED);
                study.put(
                    "table",
                    Map.of(
                        "header",
                        table.header(),
                        "footer",
                        table.footer(sign -> sign),
                        "legend",
                        table.legend(),
                        "count",
                        cells.size(),
                        "latex",
                        table.in(Markup.LATEX),
                        "rows",
                        names.stream()
                            .map(
                                name ->
                                    List.of(
                                        name,
                                        cells.getOrDefault(name, List.of()).stream()
                                            .map(cell -> List.of(cell.text(), cell.isBest()))
                                            .toList()))
                            .toList()));
                study.put(
                    "boxes",
                    PaperTable.perInstance(rows).stream()
                        .filter(row -> names.contains(row.get(Columns.INSTANCE_NAME)))
                        .map(Report::object)
                        .toList());
              }
              all.add(study);
            });
    return all;
  }

  /** Compressed JSON in Base64, in which no user's text can be taken for markup. */
  private static String packed(Object data) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(new Gson().toJson(data).getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  /** A row by its column names, without its nulls. */
  static Map<String, Object> object(ResultRow row) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (String column : row.table().columnNames()) {
      Object value = row.cell(column);
      if (value != null) {
        object.put(column, value);
      }
    }
    return object;
  }
}
