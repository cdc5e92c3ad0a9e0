package dev.wattspan.tune;

import dev.wattspan.analysis.statistics.RankTest;
import dev.wattspan.analysis.statistics.Ruling;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The winner beside the defaults, in runs that had no part in choosing it.
 *
 * @param what they ran on, in words
 * @param wins of the pairs, those in which the winner was better
 * @param ruling of the winner, by the sign test
 */
public record Confirmation(String what, int pairs, int wins, int losses, double p, Ruling ruling) {
  /**
   * Takes the scores of pairs of runs, where less is better. They need compare only within a pair.
   */
  public static Confirmation of(String what, double[] defaults, double[] winner) {
    RankTest test = RankTest.signs(defaults, winner);
    int wins =
        (int)
            IntStream.range(0, winner.length).filter(pair -> winner[pair] < defaults[pair]).count();
    int losses =
        (int)
            IntStream.range(0, winner.length).filter(pair -> winner[pair] > defaults[pair]).count();
    return new Confirmation(
        what, winner.length, wins, losses, test.p(), Ruling.of(test, test.p(), 1));
  }

  public boolean holds() {
    return ruling == Ruling.BETTER;
  }

  String text() {
    return String.format(
        Locale.ROOT,
        "On %s, the winner beat the defaults in %s of %s pairs of runs and lost %s (p = %.2g): %s.",
        what,
        wins,
        pairs,
        losses,
        p,
        switch (ruling) {
          case BETTER -> "it is clearly better";
          case WORSE -> "it is clearly worse";
          case TOO_FEW -> "that is too few to tell";
          default -> "no clear difference shows";
        });
  }
}
