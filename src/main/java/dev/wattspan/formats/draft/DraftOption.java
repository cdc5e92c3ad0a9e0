package dev.wattspan.formats.draft;

import dev.wattspan.formats.Notes;
import dev.wattspan.formats.cells.Numbers;
import dev.wattspan.formats.words.Field;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An eligible machine, whose figures may come from several tables. */
public final class DraftOption {
  public final String machine;
  final Supplier<String> place;
  @Nullable Work work;

  /** Taken once, beside the work. */
  @Nullable BigDecimal lotTime;

  /** The power, the cutting power or the energy, as {@link #kind} says. */
  @Nullable BigDecimal figure;

  Field kind = Field.POWER;

  public @Nullable String family;
  public @Nullable BigDecimal setupTime;
  public @Nullable BigDecimal waitTime;

  /** Null unless the operations' own table gives it. */
  public @Nullable BigDecimal quantity;

  DraftOption(String machine, Supplier<String> place) {
    this.machine = machine;
    this.place = place;
  }

  /** The same on another machine. */
  DraftOption on(String other) {
    DraftOption copy = new DraftOption(other, place);
    copy.work = work;
    copy.lotTime = lotTime;
    copy.figure = figure;
    copy.kind = kind;
    copy.family = family;
    copy.setupTime = setupTime;
    copy.waitTime = waitTime;
    copy.quantity = quantity;
    return copy;
  }

  public void set(Work given) {
    requireSame(Field.TIME, work == null ? null : work.time(), given.time());
    work = given;
  }

  /** Sets its time for the lot, or one of its power, cutting power and energy. */
  public void set(Field field, BigDecimal value) {
    if (field == Field.LOT_TIME) {
      requireSame(field, lotTime, value);
      lotTime = value;
      return;
    }
    if (figure != null && field != kind) {
      throw new BadInputException(
          "both %s and %s are given. Keep one.".formatted(kind.column(), field.column()));
    }
    requireSame(field, figure, value);
    figure = value;
    kind = field;
  }

  private static void requireSame(Field field, @Nullable BigDecimal earlier, BigDecimal value) {
    if (earlier != null && earlier.compareTo(value) != 0) {
      throw new BadInputException(
          "%s is %s here, but an earlier cell gives this operation %s. Give it one value."
              .formatted(field.column(), Decimals.text(value), Decimals.text(earlier)));
    }
  }

  boolean hasTime() {
    return work != null || lotTime != null;
  }

  boolean isForPieces() {
    return work != null && work.isForPieces();
  }

  /** For so many pieces. */
  BigDecimal time(BigDecimal pieces, Notes notes) {
    return Decimals.normal(
        (work == null ? BigDecimal.ZERO : work.of(pieces, notes, place))
            .add(Objects.requireNonNullElse(lotTime, BigDecimal.ZERO)));
  }

  /** Null where it has none of its own. */
  @Nullable BigDecimal power(Notes notes) {
    if (figure == null || kind != Field.ENERGY) {
      return figure;
    }

    BigDecimal duration =
        work == null || work.time().signum() == 0
            ? Objects.requireNonNullElse(lotTime, BigDecimal.ZERO)
            : work.ofEnergy();
    if (duration.signum() == 0 && figure.signum() > 0) {
      throw new BadInputException(
          place.get()
              + ": an operation that takes no time cannot use energy. Give it a time, or energy"
              + " 0.");
    }
    try {
      return figure.signum() == 0
          ? BigDecimal.ZERO
          : Numbers.tidy(
              "the energy over the time",
              figure.divide(duration, MathContext.DECIMAL64),
              notes,
              place);
    } catch (BadInputException e) {
      throw e.at(place.get());
    }
  }
}
