package dev.wattspan.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.wattspan.io.Location;
import dev.wattspan.shop.BadInputException;
import java.util.Objects;

/** Keeps a record as a JSON file, with its components' names in snake case. */
public final class Json {
  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .setPrettyPrinting()
          .disableHtmlEscaping()
          .create();

  private Json() {}

  public static void write(Location file, Record value) {
    file.write((GSON.toJson(value) + "\n").getBytes(UTF_8));
  }

  public static <T extends Record> T read(Location file, Class<T> type) {
    String text = new String(file.read(Integer.MAX_VALUE), UTF_8);
    try {
      return Objects.requireNonNull(GSON.fromJson(text, type));
    } catch (RuntimeException e) {
      throw new BadInputException(
          file
              + ": this file is damaged, or Wattspan did not write it. Restore it, or use another"
              + " folder.");
    }
  }
}
