package ag.reproduce;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingDeque;

/** A worker for each core. They end with this JVM, and their files are removed. */
final class Pool {
  private final Path folder = Files.createTempDirectory("ag-runner");
  private final List<WorkerProcess> all = new ArrayList<>();
  private final BlockingDeque<WorkerProcess> idle = new LinkedBlockingDeque<>();
  private final ExecutorService threads;

  Pool(Plan plan) throws IOException {
    int cores = Runtime.getRuntime().availableProcessors();
    for (int i = 0; i < cores; i++) {
      all.add(new WorkerProcess(plan, folder.resolve(String.valueOf(i))));
    }
    idle.addAll(all);
    threads = Executors.newFixedThreadPool(cores);
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  private void close() {
    try {
      for (WorkerProcess each : all) {
        each.close();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    delete(folder.toFile());
  }

  private static void delete(File file) {
    File[] inner = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    for (File each : inner == null ? new File[0] : inner) {
      delete(each);
    }
    file.delete();
  }

  Future<Task.Result> start(Task task) {
    return threads.submit(() -> {
      // The worker that was used last is the warmest.
      WorkerProcess worker = idle.takeFirst();
      try {
        return worker.run(task);
      } finally {
        idle.addFirst(worker);
      }
    });
  }

  static Task.Result finish(Future<Task.Result> started) throws InterruptedException, Refusal {
    try {
      return started.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Refusal ? (Refusal) e.getCause()
          : new Refusal("cannot run a JVM for the user's classes: " + e.getCause());
    }
  }
}
