package dev.wattspan.search.paper;

import dev.wattspan.search.problem.Problem;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * A pool for small shops, which compares and crosses eight genes at a time, and remembers the
 * objectives of recent chromosomes. It breeds exactly what {@link WidePool} does.
 *
 * <p>A slot is two rows of bytes, padded with zeros: each operation's option, and its position in
 * the chromosome. Positions rise along each job.
 */
final class PackedPool implements Pool {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;

  /** Multiplying by it gathers the lowest bits of eight bytes in the highest byte. */
  private static final long GATHER = 0x0102040810204080L;

  private static final int MOST_OPTIONS = 1 << Byte.SIZE;

  /** Slots beyond those in use, which hold the chromosomes that are remembered. */
  private static final int SPARE_SLOTS = 256;

  private static final int HASH_BITS = 10;

  private final Problem problem;

  private final QuickDecoder decoder;
  private final int slots;
  private final int length;
  private final int row;
  private final int stride;
  private final byte[] bytes;

  private final int[] operationAt;
  private final int[] genes;

  /** By slot: an odd hash, or 0 from a change until its evaluation. */
  private final long[] hashOf;

  /** By hash: the slot that was evaluated last. */
  private final int[] recent = new int[1 << HASH_BITS];

  PackedPool(Problem problem, QuickDecoder decoder, int leastSlots) {
    this.problem = problem;

    this.decoder = decoder;
    slots = leastSlots + SPARE_SLOTS;
    length = problem.operations;
    row = (length + Long.BYTES - 1) & -Long.BYTES;
    stride = 2 * row;
    bytes = new byte[Math.multiplyExact(slots, stride)];

    operationAt = new int[length];
    hashOf = new long[slots];
    genes = new int[length];
  }

  /** A set of operations must fit a long, and an option a byte. */
  static boolean takes(Problem problem) {
    return problem.operations <= Long.SIZE && problem.operationOf.length <= MOST_OPTIONS;
  }

  @Override
  public int slots() {
    return slots;
  }

  @Override
  public void put(int slot, int[] from) {
    hashOf[slot] = 0;
    int at = slot * stride;
    for (int i = 0; i < length; i++) {
      bytes[at + problem.operationOf[from[i]]] = (byte) from[i];
      bytes[at + row + problem.operationOf[from[i]]] = (byte) i;
    }
  }

  @Override
  public void get(int slot, int[] into) {
    for (int i = slot * stride, end = i + length; i < end; i++) {
      into[bytes[i + row]] = Byte.toUnsignedInt(bytes[i]);
    }
  }

  @Override
  public int compare(int one, int other, int cut) {
    int a = one * stride;
    int b = other * stride;
    long inHeads = 0;
    long inTails = 0;
    for (int i = 0; i != row; i += Long.BYTES) {
      long positions = word(a + row + i);
      long differ = (word(a + i) ^ word(b + i)) | (positions ^ word(b + row + i));
      long head = before(positions, cut) * 0xff;
      inHeads |= differ & head;
      inTails |= differ & ~head;
    }
    return any(inTails) * TAILS_DIFFER + any(inHeads) * HEADS_DIFFER;
  }

  @Override
  public void cross(int mother, int father, int cut, int child, int twin) {
    hashOf[child] = hashOf[twin] = 0;
    int a = mother * stride;
    int b = father * stride;
    int c = child * stride;
    int d = twin * stride;
    long inMothersHead = 0;
    long inFathersHead = 0;
    for (int i = 0; i != row; i += Long.BYTES) {
      long options = word(a + i);
      long positions = word(a + row + i);
      long otherOptions = word(b + i);
      long otherPositions = word(b + row + i);
      long mine = before(positions, cut);
      long theirs = before(otherPositions, cut);
      inMothersHead |= ((mine * GATHER) >>> 56) << i;
      inFathersHead |= ((theirs * GATHER) >>> 56) << i;
      mine *= 0xff;
      theirs *= 0xff;
      WORD.set(bytes, c + i, otherOptions ^ ((options ^ otherOptions) & mine));
      WORD.set(bytes, c + row + i, otherPositions ^ ((positions ^ otherPositions) & mine));
      WORD.set(bytes, d + i, options ^ ((options ^ otherOptions) & theirs));
      WORD.set(bytes, d + row + i, positions ^ ((positions ^ otherPositions) & theirs));
    }
    long onlyMothers = inMothersHead & ~inFathersHead;
    long onlyFathers = inFathersHead & ~inMothersHead;
    repair(b + row, c + row, onlyMothers, onlyFathers);
    repair(a + row, d + row, onlyFathers, onlyMothers);
  }

  /**
   * The two sets of operations are equally large, and pair off in the order of the tail's parent.
   */
  private void repair(int tail, int child, long surplus, long missing) {
    long free = 0;
    long waiting = 0;
    for (; surplus != 0; surplus &= surplus - 1, missing &= missing - 1) {
      int operation = Long.numberOfTrailingZeros(missing);
      free |= 1L << bytes[tail + Long.numberOfTrailingZeros(surplus)];
      waiting |= 1L << bytes[tail + operation];
      operationAt[bytes[tail + operation]] = operation;
    }
    // The last go first, so that the rest of a job is in order already.
    while (free != 0) {
      int from = Long.SIZE - 1 - Long.numberOfLeadingZeros(waiting);
      int to = Long.SIZE - 1 - Long.numberOfLeadingZeros(free);
      waiting ^= 1L << from;
      free ^= 1L << to;
      postpone(child, operationAt[from], to);
    }
  }

  /** Gives up an operation's position for a later one, and keeps its job in order. */
  private void postpone(int positions, int operation, int position) {
    int last = positions + problem.lastOperation(problem.jobOf[operation]);
    int at = positions + operation;
    for (; at < last && bytes[at + 1] < position; at++) {
      bytes[at] = bytes[at + 1];
    }
    bytes[at] = (byte) position;
  }

  /** The same for an earlier one. */
  private void advance(int positions, int operation, int position) {
    int first = positions + problem.firstOperation[problem.jobOf[operation]];
    int at = positions + operation;
    for (; at > first && bytes[at - 1] > position; at--) {
      bytes[at] = bytes[at - 1];
    }
    bytes[at] = (byte) position;
  }

  /** 1 in each byte that is below the cut. The high bit lends what a byte lacks. */
  private static long before(long positions, int cut) {
    return (~((positions | (EACH_BYTE << 7)) - cut * EACH_BYTE) >>> 7) & EACH_BYTE;
  }

  @Override
  public void mutate(int parent, int child, Mutation mutation) {
    hashOf[child] = 0;
    int at = child * stride;
    System.arraycopy(bytes, parent * stride, bytes, at, stride);
    for (int operation = 0; operation < length; operation++) {
      operationAt[bytes[at + row + operation]] = operation;
    }

    int early = Math.min(mutation.one, mutation.other);
    int late = Math.max(mutation.one, mutation.other);
    if (problem.jobOf[operationAt[early]] != problem.jobOf[operationAt[late]]) {
      postpone(at + row, operationAt[early], late);
      advance(at + row, operationAt[late], early);
    }
    bytes[at + problem.operationOf[mutation.option]] = (byte) mutation.option;
  }

  @Override
  public void evaluate(int slot, long[] times, long[] costs) {
    int at = slot * stride;
    long hash = 0;
    for (int i = 0; i != stride; i += Long.BYTES) {
      hash = (hash + word(at + i)) * 0x9e3779b97f4a7c15L;
    }
    int bucket = (int) (hash >>> (Long.SIZE - HASH_BITS));
    int known = recent[bucket];
    hash |= 1;
    boolean remembered = hashOf[known] == hash && same(at, known * stride);
    recent[bucket] = slot;
    hashOf[slot] = hash;
    if (remembered) {
      times[slot] = times[known];
      costs[slot] = costs[known];
      return;
    }
    get(slot, genes);
    decoder.evaluate(genes, 0);
    times[slot] = decoder.timeObjective();
    costs[slot] = decoder.cost();
  }

  private static int any(long bits) {
    return (int) ((bits | -bits) >>> 63);
  }

  private long word(int at) {
    return (long) WORD.get(bytes, at);
  }

  private boolean same(int one, int other) {
    long differ = 0;
    for (int i = 0; i != stride; i += Long.BYTES) {
      differ |= word(one + i) ^ word(other + i);
    }
    return differ == 0;
  }
}
