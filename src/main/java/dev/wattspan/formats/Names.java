package dev.wattspan.formats;

import dev.wattspan.shop.Decimals;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.regex.Pattern;

/** The order of users' names. */
final class Names {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** Compares runs of digits as numbers, so that M2 precedes M10. */
  static final Comparator<String> NATURAL =
      ((Comparator<String>) Names::compare).thenComparing(Comparator.naturalOrder());

  /** The order of names for which {@link #areNumbered} holds. */
  static final Comparator<String> NUMBERED =
      (a, b) ->
          Decimals.isNumber(a) && Decimals.isNumber(b)
              ? new BigDecimal(a).compareTo(new BigDecimal(b))
              : NATURAL.compare(a, b);

  private Names() {}

  /** Whether the names differ in their numbers alone, as 10, 20 or O11, O12 do. */
  static boolean areNumbered(Collection<String> names) {
    return names.stream().allMatch(Decimals::isNumber)
        || (names.stream().noneMatch(Decimals::isNumber)
            && names.stream().map(name -> DIGITS.matcher(name).replaceAll("0")).distinct().count()
                == 1);
  }

  private static int compare(String a, String b) {
    int i = 0;
    int j = 0;
    while (i < a.length() && j < b.length()) {
      int endA = digitsEnd(a, i);
      int endB = digitsEnd(b, j);
      if (endA == i || endB == j) {
        int order = a.charAt(i++) - b.charAt(j++);
        if (order != 0) {
          return order;
        }
        continue;
      }
      for (int place = Math.max(endA - i, endB - j); place > 0; place--) {
        char digitA = endA - place < i ? '0' : a.charAt(endA - place);
        char digitB = endB - place < j ? '0' : b.charAt(endB - place);
        if (digitA != digitB) {
          return digitA - digitB;
        }
      }
      i = endA;
      j = endB;
    }
    return Integer.compare(a.length() - i, b.length() - j);
  }

  private static int digitsEnd(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
