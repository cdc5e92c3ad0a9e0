package dev.wattspan.formats.words;

import dev.wattspan.formats.words.Heading.Trust;
import dev.wattspan.formats.words.Meanings.Rule;
import dev.wattspan.formats.words.Vocabulary.Word;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a header word by word. */
final class Phrase {
  /** The letters of the textbooks. */
  private static final Map<String, Concept> LETTERS =
      Map.of(
          "j", Concept.JOB,
          "o", Concept.OPERATION,
          "m", Concept.MACHINE,
          "p", Concept.TIME,
          "t", Concept.TIME,
          "pt", Concept.TIME);

  private static final Set<Concept> FIGURES =
      EnumSet.of(Concept.TIME, Concept.POWER, Concept.ENERGY);
  private static final Set<Concept> OF_SUBJECT =
      EnumSet.of(Concept.MACHINE, Concept.KIND, Concept.NUMBER, Concept.UNKNOWN);

  /** A unit of up to this many letters is one only at the end: "min time" is in no unit. */
  private static final int SHORT_UNIT = 3;

  private final String name;
  private final List<Word> words;
  private final Set<Concept> concepts = EnumSet.noneOf(Concept.class);
  private final List<Word> subject = new ArrayList<>();

  /** The pieces or the lot that its figures are for, or "". */
  private final String basis;

  private String unit;
  private String tag = "";
  private boolean doubtful;

  Phrase(String name, String unit) {
    this.name = name;
    this.unit = unit;
    words = Vocabulary.words(name);
    basis = Ratios.denominatorIn(name);
  }

  Heading heading() {
    for (int i = 0; i < words.size(); i++) {
      Concept concept = conceptOf(i);
      concepts.add(concept);
      if (OF_SUBJECT.contains(concept)) {
        subject.add(words.get(i));
      }
    }
    if (concepts.contains(Concept.TASK)) {
      concepts.add(Concept.OPERATION);
    }
    boolean machine =
        concepts.contains(Concept.KIND) || (concepts.contains(Concept.MACHINE) && !tag.isEmpty());
    weighUnit(machine);
    boolean figure = concepts.stream().anyMatch(FIGURES::contains);
    Optional<Rule> rule =
        Meanings.of(concepts)
            .filter(found -> figure || !concepts.contains(Concept.KIND) || describes(found.field()))
            .map(found -> isCorner(found) ? new Rule(Field.LABEL, false, Set.of()) : found);
    boolean hint = doubtful || concepts.contains(Concept.UNKNOWN);
    return new Heading(
        name,
        unit,
        rule.map(Rule::field).orElse(null),
        hint || rule.map(Rule::doubtful).orElse(true) ? Trust.HINT : Trust.SURE,
        tag,
        machine && figure
            ? name.substring(subject.get(0).start(), subject.get(subject.size() - 1).end())
            : "",
        Set.copyOf(concepts));
  }

  /** "Lathe cost" is no machine, but "End mill" and "Speed lathe" are. */
  private static boolean describes(Field field) {
    return field == Field.ASIDE || field == Field.SETUP_TIME || field == Field.QUANTITY;
  }

  /** "Job/Machine" names both axes of a matrix. */
  private boolean isCorner(Rule rule) {
    return (rule.field() == Field.MACHINE || rule.field() == Field.MACHINES)
        && (concepts.contains(Concept.JOB) || concepts.contains(Concept.OPERATION))
        && name.matches("\\S+ ?[/\\\\] ?\\S+");
  }

  private Concept conceptOf(int index) {
    Word word = words.get(index);
    boolean last = index == words.size() - 1;
    Concept next = last ? Concept.FILLER : words.get(index + 1).concept();
    // A line is as often one of a list as one of the shop floor.
    doubtful |= word.text().equals("line") && index == 0 && (last || next == Concept.ID);
    if (word.concept() == Concept.NUMBER
        && basis.contains(word.text())
        && (concepts.contains(Concept.MEASURE) || concepts.contains(Concept.TIME))) {
      return Concept.FILLER;
    }
    if (word.concept() == Concept.NUMBER) {
      tag = word.text();
      return Concept.NUMBER;
    }
    if (word.text().matches("[a-z]")
        && word.concept() != Concept.PLURAL
        && last
        && isAfterMachine(index)) {
      tag = word.text();
      return Concept.NUMBER;
    }
    if (LETTERS.containsKey(word.text())
        && (words.size() == 1 || next == Concept.NUMBER || next == Concept.ID)) {
      doubtful = true;
      return LETTERS.get(word.text());
    }
    if (word.concept() == Concept.MEASURE) {
      // "Laser 2kW" and "M1 min" are names.
      boolean rating =
          index > 0
              && words.get(index - 1).concept() == Concept.NUMBER
              && concepts.stream().allMatch(OF_SUBJECT::contains);
      return rating
          ? Concept.UNKNOWN
          : measure(
              index,
              last
                  || (!basis.isEmpty() && name.startsWith("/", word.end()))
                  || next == Concept.PER
                  || next == Concept.LOT
                  || next == Concept.QUANTITY
                  || word.text().startsWith("kw"));
    }
    if (word.text().matches("lot|batch") && next == Concept.TIME) {
      return Concept.LOT;
    }
    if (word.concept() == Concept.CUTTING && next != Concept.POWER) {
      return Concept.KIND;
    }
    // A number of something is a count, and any other number an id.
    boolean counted =
        word.concept() == Concept.ID
            && word.text().matches("n[bor]?|num|number|#")
            && words.get(words.size() - 1).concept() == Concept.PLURAL
            && index == 0;
    return counted ? Concept.COUNT : word.concept();
  }

  private boolean isAfterMachine(int index) {
    return index > 0 && words.get(index - 1).concept() == Concept.MACHINE;
  }

  private Concept measure(int index, boolean closing) {
    Word word = words.get(index);
    String symbol = UnitWords.symbol(word.text());
    boolean brief = word.text().length() <= SHORT_UNIT;
    if (brief && !closing) {
      // "Std" is standard in front, and hours at the end.
      return word.text().equals("std") ? Concept.FILLER : Concept.UNKNOWN;
    }
    if (word.text().length() == 1
        && word.text().charAt(0) < 128
        && concepts.stream().noneMatch(FIGURES::contains)) {
      return Concept.UNKNOWN;
    }
    doubtful |= brief && words.size() == 1 && UnitWords.measure(symbol) == Concept.TIME;
    if (index > 0
        && words.get(index - 1).concept() == Concept.PER
        && UnitWords.measure(symbol) == Concept.TIME) {
      unit = unit.equals("kWh") && symbol.equals("h") ? "kW" : unit;
      return unit.equals("kW") ? Concept.FILLER : rate();
    }
    unit = unit.isEmpty() ? symbol : unit;
    return Concept.MEASURE;
  }

  /** Of something per hour. */
  private Concept rate() {
    return concepts.contains(Concept.ENERGY) ? Concept.TIME : Concept.SPEED;
  }

  /** A unit says what is measured, where the words leave it open or are loose about it. */
  private void weighUnit(boolean machine) {
    Concept measure =
        UnitWords.measureOfCell(unit) == Concept.TIME ? Concept.TIME : UnitWords.measure(unit);
    boolean worded = concepts.stream().anyMatch(concept -> !OF_SUBJECT.contains(concept));
    if (measure != null && worded && (!machine || concepts.contains(Concept.MEASURE))) {
      concepts.remove(measure == Concept.POWER ? Concept.ENERGY : Concept.POWER);
      concepts.add(measure);
    }
    boolean each =
        concepts.contains(Concept.QUANTITY)
            || (concepts.contains(Concept.UNIT) && concepts.contains(Concept.PER));
    if (concepts.contains(Concept.TIME) && (each || measure == Concept.TIME)) {
      concepts.remove(Concept.UNIT);
    }
    String per =
        !basis.isEmpty() ? basis : each ? "piece" : concepts.contains(Concept.LOT) ? "lot" : "";
    if (concepts.contains(Concept.TIME) && !per.isEmpty() && Ratios.numerator(unit) == null) {
      unit += "/" + per;
    }
  }
}
