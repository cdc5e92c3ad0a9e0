package dev.wattspan.plugin;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.api.Chromosome;
import dev.wattspan.api.CrossoverOperator;
import dev.wattspan.api.MutationOperator;
import dev.wattspan.api.Plugin;
import dev.wattspan.api.SearchAlgorithm;
import dev.wattspan.search.run.Adapters;
import dev.wattspan.search.run.Declaration;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.UserCode;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Digest;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Loads users' classes, and puts them in the terms of the search. */
public final class PluginAdapters implements Adapters {
  private static final Pattern OPTION_NAME = Pattern.compile("[A-Za-z]\\w*");

  @Override
  public Declaration declare(UserCode.Role role, String className) {
    Plugin plugin = create(role, className);
    return guarded(
        className,
        () -> {
          Map<String, String> defaults = new TreeMap<>();
          plugin
              .options()
              .forEach((name, value) -> defaults.put(name, text(className, name, value)));
          return new Declaration(plugin.version(), defaults, digest(plugin.getClass()));
        });
  }

  private static String text(String className, String option, Object value) {
    if (!OPTION_NAME.matcher(option).matches()) {
      throw new BadInputException(
          "%s has an option named %s. Use letters, digits and underscores."
              .formatted(className, quote(option)));
    }
    if (value instanceof Double || value instanceof Float) {
      BigDecimal number = Decimals.normal(new BigDecimal(value.toString()));
      return number.setScale(Math.max(1, number.scale())).toPlainString();
    }
    if (value instanceof Integer || value instanceof Boolean || value instanceof String) {
      return value.toString();
    }
    throw new BadInputException(
        "the option %s of %s has a default of type %s. Give it an Integer, a Double, a Boolean or a String."
            .formatted(option, className, value.getClass().getSimpleName()));
  }

  /**
   * Of the class, and of all that it uses in its own package and below. Class files name those as
   * text.
   */
  private static String digest(Class<?> type) {
    String path = type.getName().replace('.', '/');
    Pattern own =
        Pattern.compile(Pattern.quote(path.substring(0, path.lastIndexOf('/') + 1)) + "[\\w$/]+");
    Digest digest = new Digest();
    Set<String> seen = new HashSet<>(Set.of(path));
    for (Deque<String> left = new ArrayDeque<>(seen); !left.isEmpty(); ) {
      try (InputStream file = type.getResourceAsStream("/" + left.removeFirst() + ".class")) {
        if (file != null) {
          byte[] code = file.readAllBytes();
          digest.addBytes(code);
          own.matcher(new String(code, StandardCharsets.ISO_8859_1))
              .results()
              .map(MatchResult::group)
              .filter(seen::add)
              .forEach(left::add);
        }
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read the classes of " + type.getName(), e);
      }
    }
    return digest.id();
  }

  @Override
  public Run.Searcher algorithm(Run run) {
    return new OwnSearch(run, (SearchAlgorithm) create(UserCode.Role.ALGORITHM, run));
  }

  @Override
  public BinaryOperator<int[]> crossover(Run run) {
    CrossoverOperator operator = (CrossoverOperator) create(UserCode.Role.CROSSOVER, run);
    PluginContext context = new PluginContext(run);
    Chromosomes coding = new Chromosomes(run.problem);
    return (mother, father) ->
        guarded(
            operator.getClass().getName(),
            () -> coding.genes(operator.cross(coding.of(mother), coding.of(father), context)));
  }

  @Override
  public UnaryOperator<int[]> mutation(Run run) {
    MutationOperator operator = (MutationOperator) create(UserCode.Role.MUTATION, run);
    PluginContext context = new PluginContext(run);
    Chromosomes coding = new Chromosomes(run.problem);
    return genes ->
        guarded(
            operator.getClass().getName(),
            () -> {
              Chromosome child = coding.of(genes);
              operator.mutate(child, context);
              return coding.genes(child);
            });
  }

  private static Plugin create(UserCode.Role role, Run run) {
    UserCode.Versioned wanted = Objects.requireNonNull(run.parameters.code().classes().get(role));
    Plugin plugin = create(role, wanted.name());
    if (plugin.version() != wanted.version()) {
      throw new BadInputException(
          "the run is of version %s of %s, and the class here has version %s. Use the jar of that version."
              .formatted(wanted.version(), wanted.name(), plugin.version()));
    }
    return plugin;
  }

  /** No code of a class runs before it is known to be a plug-in. */
  private static Plugin create(UserCode.Role role, String className) {
    Class<? extends Plugin> kind =
        switch (role) {
          case ALGORITHM -> SearchAlgorithm.class;
          case CROSSOVER -> CrossoverOperator.class;
          case MUTATION -> MutationOperator.class;
        };
    try {
      Class<?> type = find(className);
      if (!kind.isAssignableFrom(type)) {
        throw new BadInputException(
            "%s cannot be the %s, as it does not implement %s. If it does, leave Wattspan's own classes out of its jar."
                .formatted(className, role.parameter(), kind.getName()));
      }
      return type.asSubclass(kind).getConstructor().newInstance();
    } catch (ClassNotFoundException e) {
      throw new BadInputException(
          "there is no class %s. Name its jar under \"jars\" or with --jars, and give the class with its package.%s"
              .formatted(
                  quote(className),
                  role == UserCode.Role.ALGORITHM
                      ? " Built in: " + String.join(", ", Parameters.ALGORITHM.choices()) + "."
                      : ""));
    } catch (InvocationTargetException e) {
      throw failure(className, Objects.requireNonNullElse(e.getCause(), e));
    } catch (ReflectiveOperationException e) {
      throw new BadInputException(
          className
              + " cannot be made. It must be a public class, with a public constructor of no"
              + " arguments.");
    } catch (UnsupportedClassVersionError e) {
      throw new BadInputException(
          className + " was compiled for a later Java. Compile it with --release 17.");
    } catch (LinkageError e) {
      throw failure(className, e);
    }
  }

  private static Class<?> find(String className) throws ClassNotFoundException {
    try {
      return Class.forName(className, false, Thread.currentThread().getContextClassLoader());
    } catch (ClassNotFoundException e) {
      return Class.forName(className, false, PluginAdapters.class.getClassLoader());
    }
  }

  /**
   * Calls a user's code. What it throws is told with its place in that code, and without a stack
   * trace.
   */
  static <T> T guarded(String className, Supplier<T> call) {
    try {
      return call.get();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw failure(className, e);
    }
  }

  private static BadInputException failure(String className, Throwable fault) {
    Throwable cause =
        fault instanceof ExceptionInInitializerError
            ? Objects.requireNonNullElse(fault.getCause(), fault)
            : fault;
    String outer = className.replaceFirst("[^.]*$", "");
    String place =
        Stream.of(cause.getStackTrace())
            .filter(
                frame ->
                    frame.getClassName().startsWith(outer.isEmpty() ? className : outer)
                        && frame.getFileName() != null)
            .findFirst()
            .map(frame -> " (%s, line %s)".formatted(frame.getFileName(), frame.getLineNumber()))
            .orElse("");
    return new BadInputException(
        "%s%s: %s"
            .formatted(
                className,
                place,
                cause instanceof BadInputException
                    ? cause.getMessage()
                    : cause instanceof NoClassDefFoundError
                        ? "it needs the class %s. Add the jar that has it."
                            .formatted(cause.getMessage())
                        : cause.toString()));
  }
}
