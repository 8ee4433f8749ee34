package ag.reproduce;

import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** The process that runs the user's code. It gets a plan and then tasks, and answers each. */
public final class Worker {
  /** Large enough for the probe's deepest stack, and small enough to overflow soon. */
  private static final long STACK_BYTES = 2 << 20;

  final Subject subject;
  private final Input.Source source;

  private Worker(Plan plan, Path folder) throws IOException, ReflectiveOperationException, Refusal {
    Probe.reportTo(new Heartbeat(folder));
    subject = new Subject(plan);
    source = plan.samples.isEmpty() ? new RandomTrees(subject)
        : new Mutants(subject, folder.resolve("sample"));
    Thread.currentThread().setContextClassLoader(subject.loader);
  }

  Trial draw(int number, Tally tally) {
    return new Trial(subject, source, number, tally);
  }

  /** Takes a folder of its own. It ends with its standard input, whatever it is doing. */
  public static void main(String[] arguments) {
    Channel channel = new Channel(System.in, new FileOutputStream(FileDescriptor.out));
    System.setIn(new ByteArrayInputStream(new byte[0]));
    System.setOut(new PrintStream(new OutputStream() {
      @Override
      public void write(int ignored) {}

      @Override
      public void write(byte[] ignored, int offset, int length) {}
    }));
    System.setErr(System.out);
    BlockingQueue<Object> messages = new LinkedBlockingQueue<>();
    new Thread(null, () -> {
      try {
        serve(messages, channel, Paths.get(arguments[0]));
      } catch (IOException | InterruptedException e) {
        // The supervisor is gone, or will see that this worker is.
      } finally {
        Runtime.getRuntime().halt(1);
      }
    }, "worker", STACK_BYTES).start();
    try {
      for (Object message = channel.receive(); message != null; message = channel.receive()) {
        messages.add(message);
      }
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private static void serve(BlockingQueue<Object> messages, Channel channel, Path folder)
      throws IOException, InterruptedException {
    try {
      Worker worker = new Worker((Plan) messages.take(), folder);
      channel.send(new Task.Result());
      while (true) {
        Task.Result result = new Task.Result();
        ((Task) messages.take()).run(worker, result);
        // The user's code may have set the flag.
        Thread.interrupted();
        channel.send(result);
      }
    } catch (Refusal e) {
      channel.send(e);
    } catch (IOException | UncheckedIOException | java.nio.file.InvalidPathException e) {
      channel.send(new Refusal(e instanceof java.nio.file.AccessDeniedException
          ? "cannot read '" + e.getMessage() + "'" : e.getMessage()));
    } catch (LinkageError e) {
      channel.send(new Refusal("cannot load the classes: " + Tally.explain(e)));
    } catch (ReflectiveOperationException e) {
      channel.send(new Refusal("the classes are not as JastAdd 2.2 to 2.4 generate them: " + e));
    } catch (RuntimeException e) {
      channel.send(new Refusal("the runner has failed: " + e + " at " + e.getStackTrace()[0]));
    }
  }
}
