package ag.reproduce;

import ag.runner.Json;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;

/**
 * The supervisor, which ag-opt starts. It reads a {@link Plan}, and writes lines that begin with
 * "progress", and last one that begins with "result" or "error".
 */
public final class Main {
  private Main() {}

  /** Takes no arguments. It ends with its standard input, so it does not outlive ag-opt. */
  public static void main(String[] arguments) throws IOException {
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, "UTF-8");
    try {
      Plan plan = new Plan(System.in);
      Pool pool = new Pool(plan);
      Thread lifeline = new Thread(Main::exitWithInput);
      lifeline.setDaemon(true);
      lifeline.start();
      Search search = new Search(plan, pool,
          (trials, crashes) -> out.println("\nprogress " + trials + " " + crashes));
      out.println("\nresult " + Json.write(search.run()).replace("\n", ""));
    } catch (Refusal e) {
      out.println("\nerror " + e.getMessage().replace('\n', ' '));
    } catch (IOException | InterruptedException | RuntimeException e) {
      out.println("\nerror the runner has failed: " + e.toString().replace('\n', ' '));
    } finally {
      System.exit(0);
    }
  }

  private static void exitWithInput() {
    try {
      while (System.in.read() >= 0) {
        Thread.yield();
      }
    } catch (IOException e) {
      // That is an end too.
    }
    System.exit(1);
  }
}
