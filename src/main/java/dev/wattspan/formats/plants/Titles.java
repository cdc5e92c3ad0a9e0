package dev.wattspan.formats.plants;

import dev.wattspan.formats.words.UnitWords;
import dev.wattspan.shop.Measures;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The machines and the unit that a title names. */
public final class Titles {
  private static final int MOST_WORDS = 12;

  private Titles() {}

  public static Stream<String> phrases(String title) {
    List<String> words =
        Stream.of(title.split("[\\s:()_]+", -1))
            .filter(word -> !word.isEmpty() && !word.equals("-"))
            .limit(MOST_WORDS)
            .toList();
    Stream<String> runs =
        IntStream.iterate(words.size(), length -> length > 0, length -> length - 1)
            .boxed()
            .flatMap(
                length ->
                    IntStream.rangeClosed(0, words.size() - length)
                        .mapToObj(first -> String.join(" ", words.subList(first, first + length))));
    return Stream.concat(Stream.of(title), runs)
        .filter(phrase -> phrase.codePoints().anyMatch(Character::isLetter));
  }

  /** Empty where they state none. A single letter counts only in brackets. */
  public static String timeUnit(String all) {
    return Stream.of(all.split("[\\s:()\\[\\]_,/]+", -1))
        .filter(
            word ->
                word.length() > 1
                    || all.contains("(" + word + ")")
                    || all.contains("[" + word + "]"))
        .map(UnitWords::symbol)
        .filter(Measures.SECONDS::containsKey)
        .findFirst()
        .orElse("");
  }
}
