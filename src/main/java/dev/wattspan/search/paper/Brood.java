package dev.wattspan.search.paper;

import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Selector;
import java.util.Arrays;

/**
 * A batch of matings, from their draws to the children's slots. Each stage goes over all of them
 * before the next begins, so that a mispredicted branch in one holds up no other's work.
 */
final class Brood {
  private final Problem problem;
  private final Rng random;
  private final Pool pool;
  private final long crossoverOdds;
  private final long mutationOdds;

  // By child. Twins are neighbours: each one's head comes from the parent that gives the other its
  // tail.
  private final int[] head;
  private final int[] cut;
  private final int[] slot;

  // Lists of children.
  private final int[] crossed;
  private final int[] mutated;
  private final Mutation[] mutation;
  private int mutations;
  private int size;

  private final boolean[] isNew;
  private final int[] fresh;

  /** By slot. */
  private final boolean[] isParent;

  /** Slots are taken in a circle, so that the pool remembers a chromosome for as long as it can. */
  private int lastTaken;

  /** For batches of at most so many children. The pool must hold two generations and one more. */
  Brood(Run run, Pool pool, int most) {
    problem = run.problem;
    random = run.random;
    this.pool = pool;
    crossoverOdds = Rng.odds(run.parameters.crossoverRate().doubleValue());
    mutationOdds = Rng.odds(run.parameters.mutationRate().doubleValue());
    head = new int[most + 1];
    cut = new int[most + 1];
    slot = new int[most + 1];
    crossed = new int[most + 1];
    mutated = new int[most];
    fresh = new int[most + 1];
    isNew = new boolean[most + 1];
    mutation = new Mutation[most];
    Arrays.setAll(mutation, unused -> new Mutation());
    isParent = new boolean[pool.slots()];
  }

  /** Keeps these slots from children, or frees them. */
  void mark(int[] parents, boolean mark) {
    for (int parent : parents) {
      isParent[parent] = mark;
    }
  }

  /** Draws the parents, cuts and mutations. */
  void draw(Selector selector, Operators operators, int[] parents, int children) {
    size = children;
    mutations = 0;

    for (int child = 0; child < children; child += 2) {
      head[child] = parents[selector.draw()];
      head[child + 1] = parents[selector.draw()];
      cut[child] = random.wins(crossoverOdds) ? operators.drawCut() : problem.operations;
      drawMutation(child);
      if (child + 1 < children) {
        drawMutation(child + 1);
      }
    }
  }

  private void drawMutation(int child) {
    if (random.wins(mutationOdds)) {
      mutation[mutations].draw(problem, random);
      mutated[mutations++] = child;
    }
  }

  /** Makes the children, and says how many are new. */
  int bear() {
    cross();
    for (int i = 0; i < mutations; i++) {
      int child = mutated[i];
      int from = slot[child];
      slot[child] = isNew[child] ? from : take(child);
      pool.mutate(from, slot[child], mutation[i]);
    }
    int count = 0;
    for (int child = 0; child < size; child++) {
      fresh[count] = slot[child];
      count += isNew[child] ? 1 : 0;
    }
    Arrays.fill(isNew, false);
    return count;
  }

  /** Parents that agree on one side of the cut have each other for children, which need no work. */
  private void cross() {
    int crossings = 0;
    for (int child = 0; child < size; child += 2) {
      int mother = head[child];
      int father = head[child + 1];
      int differ = pool.compare(mother, father, cut[child]);
      int swap = (mother ^ father) & -(differ & Pool.TAILS_DIFFER);
      slot[child] = mother ^ swap;
      slot[child + 1] = father ^ swap;
      crossed[crossings] = child;
      crossings += differ == (Pool.TAILS_DIFFER | Pool.HEADS_DIFFER) ? 1 : 0;
    }
    for (int i = 0; i < crossings; i++) {
      int child = crossed[i];
      slot[child] = take(child);
      slot[child + 1] = take(child + 1);
      pool.cross(head[child], head[child + 1], cut[child], slot[child], slot[child + 1]);
    }
  }

  /** The slot of the n-th new child. */
  int fresh(int n) {
    return fresh[n];
  }

  int slot(int child) {
    return slot[child];
  }

  private int take(int child) {
    isNew[child] = true;
    do {
      lastTaken = lastTaken + 1 == isParent.length ? 0 : lastTaken + 1;
    } while (isParent[lastTaken]);
    return lastTaken;
  }
}
