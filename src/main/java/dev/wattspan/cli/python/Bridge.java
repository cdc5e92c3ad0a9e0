package dev.wattspan.cli.python;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import dev.wattspan.cli.frame.Failures;
import dev.wattspan.cli.frame.SparkOptions;
import dev.wattspan.io.FileSystems;
import dev.wattspan.results.SparkTables;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.sweep.ProgressListener;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * One call from Python, on a thread of its own. The question and each event are a line of JSON, and
 * the last event is {@code end}. On a notebook's session, Py4J calls this class by reflection.
 */
public final class Bridge implements ProgressListener {
  private static final long NANOS_BETWEEN_EVENTS = 200_000_000;
  private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
  private final String group = "wattspan-" + UUID.randomUUID();
  private final SparkOptions embedded = new SparkOptions();
  private @Nullable SparkSession given;
  private volatile @Nullable SparkSession used;
  private @Nullable Thread interruptible;
  private volatile boolean cancelled;
  private long lastEvent = System.nanoTime();

  /** With no session, it starts embedded Spark when that is needed, and leaves it running. */
  public void start(@Nullable SparkSession session, String json) {
    given = session;
    Question question = new Gson().fromJson(json, Question.class);
    Thread thread = new Thread(() -> emit("end", answer(question)), "wattspan-call");
    thread.setDaemon(true);
    // Spark finds our classes through it, where the jar was added to a running session.
    thread.setContextClassLoader(Bridge.class.getClassLoader());
    allowInterrupts(thread);
    thread.start();
  }

  /** Waits for the next event. */
  public String next() throws InterruptedException {
    return events.take();
  }

  /** An interrupt could leave Spark half started, so a call gets one only until it uses Spark. */
  public synchronized void cancel() {
    cancelled = true;
    Optional.ofNullable(interruptible).ifPresent(Thread::interrupt);
    Optional.ofNullable(used).ifPresent(spark -> spark.sparkContext().cancelJobGroup(group));
  }

  private synchronized void allowInterrupts(@Nullable Thread thread) {
    interruptible = thread;
  }

  private Map<String, Object> answer(Question question) {
    try {
      FileSystems files =
          new FileSystems(() -> given == null ? embedded.hadoop() : SparkTables.hadoop(given));
      return Map.of("answer", new Answers(question, files, this).give());
    } catch (Throwable fault) {
      StringWriter trace = new StringWriter();
      if (question.debug()) {
        fault.printStackTrace(new PrintWriter(trace.append('\n')));
      }
      return Map.of(
          "error",
          Failures.describe(fault) + trace,
          "bad_input",
          fault instanceof BadInputException);
    }
  }

  SparkSession spark() {
    SparkSession spark = used;
    if (spark == null) {
      allowInterrupts(null);
      heedCancel();
      if (given == null && SparkSession.getDefaultSession().isEmpty()) {
        emit("note", Map.of("message", "Starting Spark."));
      }
      spark = given == null ? embedded.start("notebook") : given;
      // The group is of this thread alone.
      spark.sparkContext().setJobGroup(group, "Wattspan", true);
      used = spark;
    }
    return spark;
  }

  void warn(String message) {
    emit("warning", Map.of("message", message));
  }

  @Override
  public void planned(int runs, int stored) {
    heedCancel();
    emit("planned", Map.of("runs", runs, "stored", stored));
  }

  @Override
  public void advanced(int done, int missing, double share) {
    heedCancel();
    if (done == missing || System.nanoTime() - lastEvent > NANOS_BETWEEN_EVENTS) {
      lastEvent = System.nanoTime();
      emit("advanced", Map.of("done", done));
    }
  }

  @Override
  public void note(String message) {
    heedCancel();
    emit("note", Map.of("message", message));
  }

  void heedCancel() {
    if (cancelled) {
      throw new CancellationException("the call was interrupted");
    }
  }

  private void emit(String kind, Map<String, Object> fields) {
    Map<String, Object> event = new TreeMap<>(fields);
    event.put("event", kind);
    events.add(new Gson().toJson(event));
  }

  static boolean isLast(String event) {
    return JsonParser.parseString(event).getAsJsonObject().get("event").getAsString().equals("end");
  }
}
