package dev.wattspan.formats.words;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** A cell such as {@code ["Saw", "Mill 2"]}, which is how Python and JSON write a list of names. */
public final class QuotedList {
  private static final String NAME = "\"((?:[^\"\\\\]++|\\\\.)++)\"|'((?:[^'\\\\]++|\\\\.)++)'";
  private static final Pattern ITEM = Pattern.compile(NAME);
  private static final Pattern WHOLE =
      Pattern.compile("[\\[{(] ?(?:(?:" + NAME + "),? ?)++[\\]})]");

  private QuotedList() {}

  /** Empty for any other cell. */
  public static Optional<List<String>> in(String cell) {
    return Optional.of(cell)
        .filter(text -> WHOLE.matcher(text).matches())
        .map(
            text ->
                ITEM.matcher(text)
                    .results()
                    .map(item -> Objects.requireNonNullElseGet(item.group(1), () -> item.group(2)))
                    .map(name -> Names.plain(name.replaceAll("\\\\(.)", "$1").strip()))
                    .toList());
  }
}
