package dev.wattspan.formats;

import dev.wattspan.Workbooks;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Generator;
import dev.wattspan.shop.Measures;
import dev.wattspan.shop.Shop;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** A random shop, and a file that holds it in a random form, encoding and locale. */
final class Dialects {
  private enum Form {
    LONG,
    LISTS,
    SLASHES,
    MATRIX,
    CLASSIC
  }

  private final Random random;
  private final Form form;
  private final String container;
  private final boolean chinese;
  private final boolean commas;
  final Shop shop;
  final String description;

  Dialects(long seed) {
    random = new Random(seed);
    form = pick(List.of(Form.values()));
    container =
        form == Form.CLASSIC
            ? pick(List.of("UTF-8", "UTF-16"))
            : pick(List.of("UTF-8", "UTF-16", "UTF-16LE", "GBK", "windows-1252", "xlsx", "xls"));
    chinese =
        container.equals("GBK") || (!container.equals("windows-1252") && random.nextBoolean());
    commas = random.nextBoolean();
    shop = draw();
    description = form + " in " + container;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Shop draw() {
    Shop drawn =
        new Generator(random.nextLong())
            .shop(2 + random.nextInt(3), 2 + random.nextInt(10), 2 + random.nextInt(3), 3);
    boolean classic = form == Form.CLASSIC;
    boolean power = !classic && form != Form.MATRIX;
    String job = classic ? "J" : chinese ? "齿轮" : "Gehäuse ";
    String machine = classic || form == Form.LISTS ? "M" : chinese ? "车床" : "Fräse ";
    int numbering = classic ? 1 : random.nextInt(4);
    List<Shop.Job> jobs = new ArrayList<>();
    for (Shop.Job each : drawn.jobs()) {
      List<Shop.Operation> chain = new ArrayList<>();
      for (Shop.Operation operation : each.operations()) {
        int k = chain.size();
        chain.add(
            new Shop.Operation(
                List.of("" + k, "" + (k + 1), "" + 10 * (k + 1), "O" + (jobs.size() + 1) + (k + 1))
                    .get(numbering),
                operation.options().stream()
                    .map(
                        option ->
                            new Shop.Option(
                                option.machine(),
                                Decimals.normal(
                                    option
                                        .time()
                                        .add(BigDecimal.valueOf(50 + 25 * random.nextInt(4), 2))),
                                power ? option.power() : BigDecimal.ZERO,
                                false))
                    .toList()));
      }
      jobs.add(new Shop.Job(job + (jobs.size() + 1), chain));
    }
    List<Shop.Machine> machines = new ArrayList<>();
    for (Shop.Machine each : drawn.machines()) {
      boolean figures = power && form != Form.LISTS;
      Function<BigDecimal, BigDecimal> kept = value -> figures ? value : BigDecimal.ZERO;
      machines.add(
          new Shop.Machine(
              machine + (machines.size() + 1),
              kept.apply(each.startupTime()),
              kept.apply(each.startupPower()),
              kept.apply(each.idlePower()),
              null,
              null));
    }
    return new Shop(
        jobs,
        machines,
        List.of(),
        power,
        form == Form.LONG && random.nextBoolean() ? new Measures("min", "kW") : Measures.NONE);
  }

  byte[] bytes() throws IOException {
    if (form == Form.CLASSIC) {
      return classic().getBytes(Charset.forName(container));
    }
    List<List<String>> rows = new ArrayList<>();
    if (random.nextBoolean()) {
      rows.addAll(List.of(List.of(chinese ? "实例数据" : "Plan for week 12"), List.of("")));
    }
    rows.add(header());
    rows.addAll(body());
    if (container.startsWith("xls")) {
      return Workbooks.bytes(
          container.equals("xls") ? new HSSFWorkbook() : new XSSFWorkbook(),
          rows,
          random.nextBoolean());
    }
    StringBuilder text =
        new StringBuilder(container.equals("UTF-8") && random.nextBoolean() ? "\uFEFF" : "");
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(pick(List.of(',', ';', '\t')))
            .setRecordSeparator(pick(List.of("\n", "\r\n")))
            .get();
    String pad = pick(List.of("", " ", container.equals("GBK") ? "\u3000" : "\u00a0"));
    for (List<String> row : rows) {
      format.printRecord(text, row.stream().map(cell -> cell + pad).toArray());
    }
    return text.toString().getBytes(Charset.forName(container));
  }

  private List<String> header() {
    boolean units = !shop.measures().time().isEmpty();
    List<String> names =
        new ArrayList<>(
            List.of(
                (chinese
                        ? "工件,工序,机器,加工时间,功率,启动时间,启动功率,空载功率"
                        : "Job,Operation,Machine,Processing time,Power,Start-up"
                            + " time,startup_power,Idle Power")
                    .split(",")));
    names.replaceAll(name -> random.nextBoolean() ? name.toUpperCase(Locale.ROOT) : name);
    names.set(3, names.get(3) + (units ? " (min)" : ""));
    names.set(4, names.get(4) + (units ? " [kW]" : ""));
    if (form == Form.LONG || form == Form.LISTS) {
      return names.subList(0, form == Form.LONG ? 8 : 5);
    }
    names.subList(2, 8).clear();
    shop.machines().forEach(machine -> names.add(machine.name()));
    return names;
  }

  private List<List<String>> body() {
    List<List<String>> rows = new ArrayList<>();
    String never =
        pick(
            List.of(
                "", "-", "Inf", form == Form.MATRIX ? "9999" : "", form == Form.MATRIX ? "0" : ""));
    for (Shop.Job job : shop.jobs()) {
      for (Shop.Operation operation : job.operations()) {
        for (List<String> cells : cells(operation.options(), never)) {
          rows.add(new ArrayList<>(List.of(job.name(), operation.name())));
          rows.get(rows.size() - 1).addAll(cells);
        }
      }
    }
    if (random.nextBoolean()) {
      Collections.shuffle(rows, random);
    } else {
      for (int i = rows.size() - 1; i > 0; i--) {
        rows.get(i)
            .set(0, rows.get(i).get(0).equals(rows.get(i - 1).get(0)) ? "" : rows.get(i).get(0));
      }
    }
    return rows;
  }

  private List<List<String>> cells(List<Shop.Option> options, String never) {
    if (form == Form.LONG) {
      return options.stream()
          .map(
              option ->
                  List.of(
                      (shop.machines().get(option.machine()).name() + "/" + slashes(option))
                          .split("/")))
          .toList();
    }
    if (form == Form.LISTS) {
      String separator = commas ? ";" : pick(List.of(",", ", ", "/", " "));
      List<Function<Shop.Option, String>> parts =
          List.of(
              option -> "M" + (option.machine() + 1),
              option -> number(option.time()),
              option -> number(option.power()));
      return List.of(
          parts.stream()
              .map(part -> options.stream().map(part).collect(Collectors.joining(separator)))
              .toList());
    }
    List<String> cells = new ArrayList<>(Collections.nCopies(shop.machines().size(), never));
    options.forEach(
        option ->
            cells.set(
                option.machine(), form == Form.SLASHES ? slashes(option) : number(option.time())));
    return List.of(cells);
  }

  private String slashes(Shop.Option option) {
    Shop.Machine machine = shop.machines().get(option.machine());
    return List.of(
            option.time(),
            option.power(),
            machine.startupTime(),
            machine.startupPower(),
            machine.idlePower())
        .stream()
        .map(this::number)
        .collect(Collectors.joining("/"));
  }

  private String number(BigDecimal value) {
    return Decimals.text(value).replace('.', commas ? ',' : '.');
  }

  private String classic() {
    String space = pick(List.of(" ", "\t", "  "));
    String between = pick(List.of(space, "\r\n"));
    StringBuilder text =
        new StringBuilder(pick(List.of("", "# a comment\n", "An instance\n+++++\n")));
    text.append(shop.jobs().size())
        .append(space)
        .append(shop.machines().size())
        .append(pick(List.of("", space + "1.5")));
    for (Shop.Job job : shop.jobs()) {
      text.append('\n').append(job.operations().size());
      for (Shop.Operation operation : job.operations()) {
        text.append(between).append(operation.options().size());
        operation
            .options()
            .forEach(
                option ->
                    text.append(space)
                        .append(option.machine() + 1)
                        .append(space)
                        .append(number(option.time())));
      }
    }
    return text.toString();
  }
}
