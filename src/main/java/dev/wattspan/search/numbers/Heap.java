package dev.wattspan.search.numbers;

import java.util.Arrays;

/** A binary min-heap of nodes. A node may be in it twice; the caller passes over the later one. */
public final class Heap {
  private long[] keys = new long[64];
  private int[] nodes = new int[64];
  private int size;

  public void clear() {
    size = 0;
  }

  public void push(int node, long key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    rise(size++, node, key);
  }

  private void rise(int from, int node, long key) {
    int slot = from;
    while (slot > 0 && keys[(slot - 1) / 2] >= key) {
      copy((slot - 1) / 2, slot);
      slot = (slot - 1) / 2;
    }
    keys[slot] = key;
    nodes[slot] = node;
  }

  public int size() {
    return size;
  }

  /** The least is at 0, and the first few places hold mostly low keys. */
  public int node(int place) {
    return nodes[place];
  }

  public long key(int place) {
    return keys[place];
  }

  public int pop() {
    return remove(0);
  }

  public int remove(int place) {
    int top = nodes[place];
    size--;
    if (place > 0 && keys[size] < keys[(place - 1) / 2]) {
      rise(place, nodes[size], keys[size]);
      return top;
    }
    int slot = place;
    for (int child = 2 * place + 1; child < size; child = 2 * slot + 1) {
      child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= keys[size]) {
        break;
      }
      copy(child, slot);
      slot = child;
    }
    copy(size, slot);
    return top;
  }

  private void copy(int from, int to) {
    keys[to] = keys[from];
    nodes[to] = nodes[from];
  }
}
