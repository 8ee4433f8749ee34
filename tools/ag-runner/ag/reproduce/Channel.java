package ag.reproduce;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;

/**
 * Passes objects between the supervisor and a worker, each on a line with a mark. The JVM and the
 * user's code can write to the same stream, so all other lines are passed over.
 */
final class Channel {
  private static final String MARK = "\u0001ag-runner ";

  /** The first line that was no message. */
  volatile String chatter = "";
  private final BufferedReader in;
  private final OutputStream out;

  Channel(InputStream in, OutputStream out) {
    this.in = new BufferedReader(new InputStreamReader(in, StandardCharsets.ISO_8859_1));
    this.out = out;
  }

  void send(Object message) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream objects = new ObjectOutputStream(bytes)) {
      objects.writeObject(message);
    }
    out.write(("\n" + MARK + Base64.getEncoder().encodeToString(bytes.toByteArray()) + "\n")
        .getBytes(StandardCharsets.ISO_8859_1));
    out.flush();
  }

  /** Null once the other end is gone. */
  Object receive() {
    try {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.startsWith(MARK)) {
          return new ObjectInputStream(new ByteArrayInputStream(
              Base64.getDecoder().decode(line.substring(MARK.length())))).readObject();
        }
        if (chatter.isEmpty() && !line.startsWith("Picked up ")) {
          chatter = line;
        }
      }
      return null;
    } catch (IOException | ClassNotFoundException | IllegalArgumentException e) {
      return null;
    }
  }
}
