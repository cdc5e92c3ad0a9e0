package dev.wattspan.search.paper;

/** Chromosomes in numbered slots. A child that equals a parent shares the parent's slot. */
interface Pool {
  /** From {@link #compare}. Without it, each child is the parent that gives it its head. */
  int TAILS_DIFFER = 1;

  /** Likewise. Without it, each child is the parent that gives it its tail. */
  int HEADS_DIFFER = 2;

  int slots();

  void put(int slot, int[] genes);

  void get(int slot, int[] genes);

  /** On which sides of a cut two chromosomes differ. */
  int compare(int one, int other, int cut);

  /** Makes both children of {@link Operators#cross}. The first has the mother's head. */
  void cross(int mother, int father, int cut, int child, int twin);

  /** The two slots may be the same. */
  void mutate(int parent, int child, Mutation mutation);

  /** Writes the slot's objectives at its index. Every call is given the same two arrays. */
  void evaluate(int slot, long[] times, long[] costs);
}
