package ag.reproduce;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The supervisor's end of a {@link Worker}. It starts another if one dies or gets stuck. */
final class WorkerProcess {
  private static final int POLL_MILLISECONDS = 100;
  /** Setting up and checking run no code of the user's, but may be slow on a busy machine. */
  private static final int SECONDS_TO_SET_UP = 120;

  private final Plan plan;
  private final Path folder;
  private final Heartbeat heartbeat;
  private Process process;
  private Channel channel;
  /** An empty one means that the worker is gone. */
  private BlockingQueue<Optional<Object>> answers;
  private boolean isClosed;
  /** How the last worker ended. */
  private String fate;

  WorkerProcess(Plan plan, Path folder) throws IOException {
    this.plan = plan;
    this.folder = Files.createDirectories(folder);
    heartbeat = new Heartbeat(folder);
  }

  private synchronized void launch() throws IOException {
    if (isClosed) {
      throw new IOException("the search was ended");
    }
    // A run is too short for the optimizing compiler to pay, with all cores taken.
    process = new ProcessBuilder(Paths.get(System.getProperty("java.home"), "bin", "java") + "",
        "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1",
        "-XX:-UsePerfData", "-XX:ReservedCodeCacheSize=128m", "-Xmx512m", "-Xmn64m",
        "-XX:ErrorFile=" + folder.resolve("crash.log"), "-Djava.awt.headless=true",
        "-Djava.io.tmpdir=" + folder, "-Dfile.encoding=UTF-8",
        "-Dsun.reflect.inflationThreshold=2147483647", "-Djdk.reflect.useNativeAccessorOnly=true",
        "-cp", System.getProperty("java.class.path"), Worker.class.getName(), folder.toString())
        .redirectErrorStream(true).start();
    Channel own = channel = new Channel(process.getInputStream(), process.getOutputStream());
    BlockingQueue<Optional<Object>> queue = answers = new LinkedBlockingQueue<>();
    Thread reader = new Thread(() -> {
      try {
        for (Object answer = own.receive(); answer != null; answer = own.receive()) {
          queue.add(Optional.of(answer));
        }
      } finally {
        queue.add(Optional.empty());
      }
    });
    reader.setDaemon(true);
    reader.start();
  }

  /** The result is empty if the task brings down each worker that tries it. */
  Task.Result run(Task task) throws IOException, InterruptedException, Refusal {
    Tally losses = new Tally();
    Task.Result result;
    do {
      if (process == null) {
        launch();
        if (ask(plan, SECONDS_TO_SET_UP) == null) {
          throw new Refusal("the runner's JVM did not start: "
              + (channel.chatter.isEmpty() ? fate : channel.chatter));
        }
      }
      heartbeat.setTrial(-1);
      boolean isCheck = task instanceof Task.Check;
      result = ask(task, isCheck ? SECONDS_TO_SET_UP : plan.timeoutSeconds);
      if (result == null && isCheck) {
        throw new Refusal("cannot load the classes: " + fate);
      }
      if (result == null) {
        losses.failures.merge(fate, 1L, Long::sum);
        losses.noTree = fate;
      }
    } while (result == null && task.avoid(heartbeat.trial(), heartbeat.attribute()));
    result = result == null ? new Task.Result() : result;
    losses.ruinous.addAll(task.ruinous);
    result.tally.add(losses);
    if (result.tally.failures.containsKey(OutOfMemoryError.class.getSimpleName())) {
      // The user's classes may be holding on to it.
      kill();
    }
    return result;
  }

  /** Null if the worker dies, or shows no life for so many seconds. */
  private Task.Result ask(Object message, int seconds) throws InterruptedException, Refusal {
    Optional<Object> answer = null;
    try {
      channel.send(message);
    } catch (IOException e) {
      // The reader sees the end too, after the worker's last words.
    }
    long pollsLeft = 0;
    for (int beats = heartbeat.beats() - 1; answer == null; pollsLeft--) {
      if (beats != heartbeat.beats()) {
        beats = heartbeat.beats();
        pollsLeft = seconds * 1000L / POLL_MILLISECONDS;
      } else if (pollsLeft <= 0) {
        break;
      }
      answer = answers.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
    }
    if (answer == null || !answer.isPresent()) {
      fate = answer == null ? "a wait of more than " + seconds + " s" : "the end of the JVM";
      kill();
      return null;
    }
    if (answer.get() instanceof Refusal) {
      throw (Refusal) answer.get();
    }
    return (Task.Result) answer.get();
  }

  private synchronized void kill() throws InterruptedException {
    if (process != null) {
      process.destroyForcibly().waitFor();
      process = isClosed ? process : null;
    }
  }

  /** Ends the worker for good. Any thread may call this. */
  synchronized void close() throws InterruptedException {
    isClosed = true;
    kill();
  }
}
