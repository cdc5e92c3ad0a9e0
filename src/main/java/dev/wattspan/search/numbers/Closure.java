package dev.wattspan.search.numbers;

import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * The set of nodes of least total weight, where choosing one may require others (Picard 1976). It
 * is a minimum cut: gains flow along the requirements to the costs, by Dinic's blocking flows.
 */
public final class Closure {
  private static final int END = -1;

  // By node. Its supply is the gain that has yet to be set against a cost, or below 0 such a cost.
  private long[] supply = new long[1];
  private int[] firstArc = new int[1];
  private int[] nextTry = {};
  private int[] level = {};
  private int[] queue = {};

  // By arc. An even one is a requirement, and the next leads back, by as much as flows along that.
  private int[] target = new int[2];
  private int[] nextArc = new int[2];
  private long[] room = new long[2];

  private int nodes;
  private int arcs;
  private long work;

  public void clear() {
    nodes = 0;
    arcs = 0;
  }

  /** Returns its number. They count up from 0. */
  public int add(long weight) {
    if (nodes == supply.length) {
      supply = Arrays.copyOf(supply, 2 * nodes);
      firstArc = Arrays.copyOf(firstArc, 2 * nodes);
    }
    supply[nodes] = -weight;
    firstArc[nodes] = END;
    return nodes++;
  }

  public int size() {
    return nodes;
  }

  public void require(int node, int other) {
    if (arcs == target.length) {
      target = Arrays.copyOf(target, 2 * arcs);
      nextArc = Arrays.copyOf(nextArc, 2 * arcs);
      room = Arrays.copyOf(room, 2 * arcs);
    }
    link(node, other, Ticks.NEVER);
    link(other, node, 0);
  }

  private void link(int from, int to, long capacity) {
    target[arcs] = to;
    room[arcs] = capacity;
    nextArc[arcs] = firstArc[from];
    firstArc[from] = arcs++;
  }

  /**
   * Finds the smallest of the best sets, unless {@code spend} refuses the nodes and arcs that it
   * visits.
   */
  public boolean solve(LongPredicate spend) {
    if (level.length < nodes) {
      level = new int[supply.length];
      queue = new int[supply.length];
      nextTry = new int[supply.length];
    }
    work = arcs;
    while (layer()) {
      if (!spend.test(work)) {
        return false;
      }
      work = 0;
      System.arraycopy(firstArc, 0, nextTry, 0, nodes);
      for (int node = 0; node < nodes; node++) {
        while (supply[node] > 0 && level[node] == 0) {
          augment(node);
        }
      }
    }
    return spend.test(work);
  }

  public boolean isChosen(int node) {
    return level[node] >= 0;
  }

  /** Numbers the nodes by their distance from a gain, and says whether a cost is among them. */
  private boolean layer() {
    int count = 0;
    for (int node = 0; node < nodes; node++) {
      level[node] = supply[node] > 0 ? 0 : END;
      if (supply[node] > 0) {
        queue[count++] = node;
      }
    }
    boolean found = false;
    for (int i = 0; i < count; i++) {
      int node = queue[i];
      found |= supply[node] < 0;
      for (int arc = firstArc[node]; arc != END; arc = nextArc[arc]) {
        if (room[arc] > 0 && level[target[arc]] == END) {
          level[target[arc]] = level[node] + 1;
          queue[count++] = target[arc];
        }
      }
    }
    work += nodes / 4 + 4L * count;
    return found;
  }

  /** Sends flow to one cost, or else takes the source out of its layer. */
  private void augment(int source) {
    int[] path = queue;
    int length = 0;
    int node = source;
    while (supply[node] >= 0) {
      work++;
      int arc = nextTry[node];
      if (arc == END) {
        level[node] = END;
        if (length == 0) {
          return;
        }
        node = target[path[--length] ^ 1];
      } else if (room[arc] > 0 && level[target[arc]] == level[node] + 1) {
        path[length++] = arc;
        node = target[arc];
      } else {
        nextTry[node] = nextArc[arc];
      }
    }
    long amount = Math.min(supply[source], -supply[node]);
    for (int i = 0; i < length; i++) {
      amount = Math.min(amount, room[path[i]]);
    }
    for (int i = 0; i < length; i++) {
      room[path[i]] -= amount;
      room[path[i] ^ 1] += amount;
    }
    supply[source] -= amount;
    supply[node] += amount;
  }
}
