package dev.wattspan.search.numbers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NumbersTest {
  @Property(tries = 100, seed = "1")
  void sortingIsStable(@ForAll long seed) {
    Random random = new Random(seed);
    double[] key = random.ints(random.nextInt(300), 0, 40).asDoubleStream().toArray();
    assertThat(Sorting.sorted(IntStream.range(0, key.length).toArray(), key))
        .containsExactly(
            IntStream.range(0, key.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> key[i]))
                .mapToInt(i -> i)
                .toArray());
  }

  @Property(tries = 100, seed = "1")
  void aHeapStaysInOrderWhateverIsRemoved(@ForAll long seed) {
    Random random = new Random(seed);
    Heap heap = new Heap();
    List<Integer> held = new ArrayList<>(random.ints(100, 0, 50).boxed().toList());
    held.forEach(node -> heap.push(node, node));
    for (int i = 0; i < 40; i++) {
      held.remove(Integer.valueOf(heap.remove(random.nextInt(heap.size()))));
    }
    assertThat(Stream.generate(heap::pop).limit(60)).isEqualTo(held.stream().sorted().toList());
  }
}
