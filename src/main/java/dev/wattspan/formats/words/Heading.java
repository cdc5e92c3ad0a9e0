package dev.wattspan.formats.words;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a header or a title says.
 *
 * @param name the text without a unit that was set apart
 * @param tag the number or letter that makes it one of a series, as in "Machine 2"
 * @param subject the machine that a figure belongs to, as in "M2 time"
 */
public record Heading(
    String name,
    String unit,
    @Nullable Field field,
    Trust trust,
    String tag,
    String subject,
    Set<Concept> concepts) {

  /** How far the field may be believed, from most to least. */
  public enum Trust {
    USUAL,
    /** Each of its words is known. */
    SURE,
    HINT
  }

  private static final int LONGEST = 200;
  private static final int MOST_REMEMBERED = 10_000;
  private static final Pattern BRACKETED =
      Pattern.compile("(.*?) ?[(\\[（【] ?([^()\\[\\]（）【】]*?) ?[)\\]）】]");
  private static final Pattern TRAILING = Pattern.compile("(?i)(.*?)(?: in |[ _/,]+)([^ _/,]+)");
  private static final Pattern RATE =
      Pattern.compile("(?iu)[\\p{L}\\p{Sc}](\\D|co2){0,12}/ ?[kmg]wh");
  private static final Map<String, Heading> REMEMBERED = new ConcurrentHashMap<>();

  public static Heading of(String text) {
    if (text.length() > LONGEST || text.codePoints().noneMatch(Character::isLetter)) {
      return new Heading(text, "", null, Trust.HINT, "", "", Set.of());
    }
    if (REMEMBERED.size() > MOST_REMEMBERED) {
      REMEMBERED.clear();
    }
    return REMEMBERED.computeIfAbsent(text, Heading::parse);
  }

  private static Heading parse(String text) {
    String rate = Ratios.rateIn(text);
    if (!rate.isEmpty()) {
      return new Heading(text, rate, Field.SPEED, Trust.SURE, "", "", Set.of(Concept.SPEED));
    }
    Heading whole = withUnit(text, "");
    for (Pattern form : new Pattern[] {BRACKETED, TRAILING}) {
      Matcher parts = form.matcher(text);
      // "Time (s)" has the letters of "times", and "machine(s)" has no unit.
      if (parts.matches()
          && (whole.trust != Trust.USUAL || whole.field == Field.TIME || text.contains("%"))) {
        String symbol = UnitWords.symbol(parts.group(2));
        Heading apart = withUnit(parts.group(1), symbol.isEmpty() ? parts.group(2) : symbol);
        // Brackets after a known name hold a unit, known or not. Elsewhere they may be part of a
        // machine's name.
        boolean known = apart.trust == Trust.USUAL || (apart.isSure() && apart.isFigure());
        if (form.equals(BRACKETED)
            ? !symbol.isEmpty()
                || UnitWords.measureOfCell(parts.group(2)) == Concept.TIME
                || (known && !altersFigure(apart, whole))
            : !symbol.isEmpty() && apart.trust == Trust.USUAL && apart.isFigure()) {
          return apart;
        }
      }
    }
    return whole;
  }

  /** As in "Power (idle)" or "Time (set-up)". */
  private static boolean altersFigure(Heading apart, Heading whole) {
    boolean other =
        whole.field == Field.SETUP_TIME
            || whole.field == Field.CUTTING_POWER
            || (whole.field != null && Field.OF_MACHINE.contains(whole.field));
    return apart.isFigure()
        && ((other && whole.trust != Trust.HINT && whole.field != apart.field)
            || apart.unit.matches("\\p{L}* ?\\d+"));
  }

  private static Heading withUnit(String name, String unit) {
    Heading read = new Phrase(name, unit).heading();
    Field usual = Field.usual(name);
    return usual == null || !UnitWords.symbol(name).isEmpty()
        ? read
        : new Heading(name, unit, usual, Trust.USUAL, "", "", read.concepts);
  }

  /** The unit in a cell that holds nothing else: a known one, or any words in brackets. */
  public static String unitIn(String cell) {
    if (RATE.matcher(cell).matches()) {
      return cell;
    }
    Matcher parts = BRACKETED.matcher(cell.length() > LONGEST ? "" : cell);
    boolean words =
        parts.matches()
            && parts.group(1).isEmpty()
            && parts.group(2).chars().noneMatch(Character::isDigit);
    String bare = words ? parts.group(2) : cell;
    return UnitWords.symbol(cell).isEmpty()
            && (words || UnitWords.measureOfCell(cell) == Concept.TIME)
        ? bare
        : UnitWords.symbol(cell);
  }

  public Heading in(String other) {
    Heading read = withUnit(name, other);
    return new Heading(name, read.unit, read.field, read.trust, tag, subject, read.concepts);
  }

  /** Whether it names a field beyond doubt, and is not one of a series. */
  public boolean isSure() {
    return field != null && trust != Trust.HINT && tag.isEmpty() && subject.isEmpty();
  }

  public boolean isFigure() {
    return field != null && field.measure() != null;
  }

  public boolean has(Concept concept) {
    return concepts.contains(concept);
  }

  /** Whether it is a machine's own name, as M2, Station B and Lathe are. */
  public boolean namesMachine() {
    return has(Concept.KIND) ? field == null : field == Field.MACHINE && !tag.isEmpty();
  }
}
