package dev.wattspan.formats.words;

import dev.wattspan.io.Resources;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a header into known words, whether it is spaced, in camel case, a German compound or
 * Chinese. A run of letters counts only where known words cover all of it, so that "Oven" holds no
 * "no" and "Spindle" no "id".
 */
final class Vocabulary {
  /** A word, by its place in the header. */
  record Word(Concept concept, String text, int start, int end) {}

  private static final Pattern TOKEN =
      Pattern.compile("k[WJ]h?|\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?\\p{Ll}+|[\\p{Lo}\\p{Lm}]|\\d+|#");
  private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}#]");
  private static final Set<String> SHORT_IN_COMPOUNDS = Set.of("id", "no", "nr", "op");
  private static final int LONGEST_WORD = 24;
  private static final int UNKNOWN_COST = 100;

  /** Apart, since the units are spelt with {@link #fold}. */
  private static final class Known {
    static final Map<String, Concept> WORDS = load();

    private static Map<String, Concept> load() {
      Map<String, Concept> words = new HashMap<>();
      UnitWords.spellings().forEach(word -> words.put(word, Concept.MEASURE));
      for (String line : Resources.text("/dev/wattspan/formats/vocabulary.txt").lines().toList()) {
        if (!line.isBlank() && !line.startsWith("#")) {
          List<String> parts = List.of(line.split(" +"));
          Concept concept = Concept.valueOf(parts.get(0));
          parts.subList(1, parts.size()).forEach(word -> words.put(fold(word), concept));
        }
      }
      return words;
    }
  }

  private final StringBuilder letters = new StringBuilder();

  /** For each of the letters, where its token starts and ends in the header. */
  private final List<int[]> tokens = new ArrayList<>();

  private Vocabulary(String header) {
    for (Matcher token = TOKEN.matcher(header); token.find(); ) {
      letters.append(fold(token.group()));
      while (tokens.size() < letters.length()) {
        tokens.add(new int[] {token.start(), token.end()});
      }
    }
  }

  /** Without case, accents, spaces and punctuation. */
  static String fold(String text) {
    String apart = Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFKD);
    return Normalizer.normalize(NO_LETTER.matcher(apart).replaceAll(""), Normalizer.Form.NFC)
        .replace("ß", "ss")
        .replace('ı', 'i')
        .replace('ł', 'l');
  }

  /** The reading with the fewest unknown words, and then the fewest words. */
  static List<Word> words(String header) {
    return new Vocabulary(header).cut();
  }

  private List<Word> cut() {
    int length = letters.length();
    int[] cost = new int[length + 1];
    int[] from = new int[length + 1];
    Concept[] last = new Concept[length + 1];
    Arrays.fill(cost, 1, length + 1, Integer.MAX_VALUE);
    for (int start = 0; start < length; start++) {
      for (int end = start + 1; end <= length && cost[start] < Integer.MAX_VALUE; end++) {
        Concept concept = concept(start, end);
        int total = cost[start] + (concept == Concept.UNKNOWN ? UNKNOWN_COST : 1);
        if (concept != null && total < cost[end]) {
          cost[end] = total;
          from[end] = start;
          last[end] = concept;
        }
      }
    }
    List<Word> words = new ArrayList<>();
    for (int end = length; end > 0; end = from[end]) {
      String text = letters.substring(from[end], end);
      words.add(0, new Word(last[end], text, tokens.get(from[end])[0], tokens.get(end - 1)[1]));
    }
    return words;
  }

  private @Nullable Concept concept(int start, int end) {
    boolean whole = isEdge(start) && isEdge(end);
    boolean oneToken = tokens.get(start)[0] == tokens.get(end - 1)[0];
    String text = end - start > LONGEST_WORD ? "" : letters.substring(start, end);
    Concept known = Known.WORDS.get(text);
    if (whole) {
      Concept other = Character.isDigit(letters.charAt(start)) ? Concept.NUMBER : Concept.UNKNOWN;
      return known == null && oneToken ? other : known;
    }
    // An s or an n makes a plural, or joins the parts of a compound.
    if (oneToken && !isEdge(start) && (text.equals("s") || text.equals("n"))) {
      return isEdge(end) ? Concept.PLURAL : Concept.FILLER;
    }
    return oneToken && (text.length() > 2 || SHORT_IN_COMPOUNDS.contains(text)) ? known : null;
  }

  private boolean isEdge(int at) {
    return at == 0 || at == tokens.size() || tokens.get(at - 1)[0] != tokens.get(at)[0];
  }
}
