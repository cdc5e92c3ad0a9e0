package dev.wattspan.plugin;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.api.IndexedShop;
import dev.wattspan.api.RunContext;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.run.Run;
import dev.wattspan.shop.BadInputException;
import java.util.Random;

/** A run as a user's operator sees it. */
class PluginContext implements RunContext {
  final Run run;
  private final IndexedShop shop;
  private final Random random;

  PluginContext(Run run) {
    this.run = run;
    shop = new ProblemView(run.problem);
    random = new RunRandom(run.random);
  }

  /**
   * Java specifies how this class makes each kind of draw from bits, which it does not for newer
   * generators.
   */
  @SuppressWarnings("serial") // It never leaves its run.
  private static final class RunRandom extends Random {
    private final Rng bits;

    RunRandom(Rng bits) {
      super(0);
      this.bits = bits;
    }

    @Override
    protected int next(int count) {
      return (int) (bits.next() >>> (Long.SIZE - count));
    }
  }

  @Override
  public IndexedShop shop() {
    return shop;
  }

  @Override
  public Random random() {
    return random;
  }

  @Override
  public String textOption(String name) {
    String value = run.parameters.code().options().get(name);
    if (value == null) {
      throw new BadInputException(
          "it reads the option %s, which its method options() does not list. Add it there, with its default."
              .formatted(quote(name)));
    }
    return value;
  }
}
