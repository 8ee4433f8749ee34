package ag.reproduce;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Memory that a worker shares with its supervisor. It tells what the worker did last. */
final class Heartbeat {
  private static final int BEATS = 0;
  private static final int TRIAL = 4;
  private static final int ATTRIBUTE = 8;

  private final ByteBuffer shared;

  Heartbeat(Path folder) throws IOException {
    try (FileChannel file = FileChannel.open(folder.resolve("heartbeat"), StandardOpenOption.CREATE,
        StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      shared = file.map(FileChannel.MapMode.READ_WRITE, 0, ATTRIBUTE + 4);
    }
  }

  void beat() {
    shared.putInt(BEATS, beats() + 1);
  }

  int beats() {
    return shared.getInt(BEATS);
  }

  void setTrial(int trial) {
    shared.putInt(TRIAL, trial);
    setAttribute(-1);
  }

  int trial() {
    return shared.getInt(TRIAL);
  }

  /** Sets the attribute that is being asked for; -1 for none. */
  void setAttribute(int attribute) {
    shared.putInt(ATTRIBUTE, attribute);
  }

  int attribute() {
    return shared.getInt(ATTRIBUTE);
  }
}
