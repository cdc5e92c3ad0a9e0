package dev.wattspan.tune;

import dev.wattspan.plan.Design;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Iterated racing with elites (López-Ibáñez, Dubois-Lacoste, Pérez Cáceres, Birattari and Stützle
 * 2016). Each race sets the best candidates so far against new ones near them, and a final race
 * picks the winner.
 *
 * <p>Two races run at a time and take turns to step, so that one keeps the slots busy while the
 * other waits for its last runs. The turns are fixed, so the outcome does not depend on which run
 * ends first.
 */
final class IteratedRacing {
  private static final int LANES = 2;

  /** Of the budget, at least. */
  private static final double FINAL_SHARE = 0.1;

  /** A race with a smaller budget would have too few candidates. */
  private static final int LEAST_RACE = 50;

  /** The runs that two candidates need for the first test. */
  static final int LEAST_BUDGET = 2 * Race.FIRST_TEST + 2;

  /** A race's trials that are under way. */
  record Step(int lane, List<Candidate.Trial> trials) {}

  private final Sampler sampler;
  private final Scores scores;
  private final Random random;
  private final int mostElites;
  private final int races;
  private final int forFinal;
  private final @Nullable Race[] lanes = new Race[LANES];

  /** What each lane's last race left, the latest last. */
  private final Map<Integer, List<Candidate>> elites = new LinkedHashMap<>();

  private final Map<Integer, Integer> experience = new HashMap<>();
  private @Nullable Race last;
  private int unassigned;
  private int begun;

  IteratedRacing(Design space, int budget, Scores scores, long seed) {
    random = new Random(seed);
    sampler = new Sampler(space, random);
    this.scores = scores;
    mostElites = 2 + Integer.numberOfTrailingZeros(Integer.highestOneBit(space.varied().size()));
    forFinal = (int) (FINAL_SHARE * budget);
    races = Math.max(1, Math.min(LANES * mostElites, (budget - forFinal) / LEAST_RACE));
    unassigned = budget;
  }

  Candidate candidate(int number) {
    return sampler.get(number);
  }

  int candidates() {
    return sampler.size();
  }

  List<Step> begin() {
    return IntStream.range(0, races > LANES ? LANES : 1)
        .boxed()
        .flatMap(lane -> next(lane).stream())
        .toList();
  }

  /**
   * Call when a lane's step is over, in the order in which the steps were made. It gives none where
   * that lane has no more to do.
   */
  Optional<Step> next(int lane) {
    Race race = lanes[lane];
    if (race != null) {
      List<Candidate.Trial> trials = race.next();
      if (!trials.isEmpty()) {
        return Optional.of(new Step(lane, trials));
      }
      lanes[lane] = null;
      unassigned += race.left();
      race.alive()
          .forEach(candidate -> experience.merge(candidate.number(), race.seen(), Math::max));
      elites.remove(lane);
      elites.put(lane, race.alive().stream().limit(mostElites).toList());
    }
    if (begun < races) {
      lanes[lane] = nextRace();
    } else if (last == null && Stream.of(lanes).allMatch(Objects::isNull)) {
      last = race(elites(LANES * mostElites), unassigned, 1);
      lanes[lane] = last;
    } else {
      return Optional.empty();
    }
    return next(lane);
  }

  /** Later races have fewer candidates, and so more blocks for each. */
  private Race nextRace() {
    int budget = (unassigned - forFinal) / (races - begun);
    List<Candidate> best = elites(mostElites);
    int fresh =
        Math.max(
            best.isEmpty() ? 2 : 1,
            (budget - best.size())
                / (Race.FIRST_TEST + Math.min(Race.FIRST_TEST, 1 + begun / LANES)));
    List<Candidate> drawn =
        best.isEmpty()
            ? sampler.anywhere(fresh)
            : sampler.near(best, fresh, (double) begun / races);
    begun++;
    return race(Stream.concat(best.stream(), drawn.stream()).toList(), budget, mostElites);
  }

  /**
   * It begins with a new block, so that elites do not owe their place to the same ones. Then come
   * theirs, from anywhere among them, and then more new ones.
   */
  private Race race(List<Candidate> candidates, int budget, int survivors) {
    int known =
        candidates.stream()
            .mapToInt(candidate -> experience.getOrDefault(candidate.number(), 0))
            .max()
            .orElse(0);
    int offset = random.nextInt(Math.max(1, known));
    unassigned -= budget;
    return new Race(
        candidates,
        scores,
        place -> place == 0 ? known : place <= known ? (offset + place) % known : place,
        Map.copyOf(experience),
        budget,
        survivors);
  }

  /** The winners of both lanes, then their seconds, and so on. */
  private List<Candidate> elites(int most) {
    List<List<Candidate>> lists = new ArrayList<>(elites.values());
    Collections.reverse(lists);
    return IntStream.range(0, mostElites)
        .boxed()
        .flatMap(
            rank -> lists.stream().filter(list -> rank < list.size()).map(list -> list.get(rank)))
        .distinct()
        .limit(most)
        .toList();
  }

  /** The final race, once no lane has more to do. */
  Race result() {
    return Objects.requireNonNull(last);
  }
}
