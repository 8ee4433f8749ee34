// Readers, writers and their like. They keep what they read from or write to.
// Library.h explains the notation.
R"java(
package java.lang;
@Complete @Runs interface AutoCloseable { void close(); }
@Complete @Runs interface Appendable {
  Appendable append(char); Appendable append(@Run @Printed CharSequence);
  Appendable append(@Run @Printed CharSequence, int, int);
}

package java.io;
@Complete interface Closeable extends AutoCloseable {}
@Complete @Runs interface Flushable { void flush(); }
@Runs class InputStream implements Closeable {
  int read(); int read(byte[]); int read(byte[], int, int);
}
@Runs class OutputStream implements Closeable, Flushable {
  void write(int); void write(byte[], int, int);
}
@Runs class Reader implements Closeable { int read(); int read(char[], int, int); }
@Runs class Writer implements Appendable, Closeable, Flushable {
  void write(String); void write(char[], int, int);
}
@Runs class PrintStream extends OutputStream implements Appendable {
  void print(@Printed Object); void println(@Printed Object); void println();
  PrintStream printf(String, @Printed Object...);
  PrintStream printf(Locale, String, @Printed Object...);
  PrintStream format(String, @Printed Object...);
  PrintStream format(Locale, String, @Printed Object...);
}
@Runs class PrintWriter extends Writer {
  void print(@Printed Object); void println(@Printed Object); void println();
  PrintWriter printf(String, @Printed Object...);
  PrintWriter printf(Locale, String, @Printed Object...);
  PrintWriter format(String, @Printed Object...);
  PrintWriter format(Locale, String, @Printed Object...);
}
@Runs class BufferedReader extends Reader { String readLine(); }
class InputStreamReader extends Reader {} class OutputStreamWriter extends Writer {}
class BufferedWriter extends Writer {}
class BufferedInputStream extends InputStream {}
class BufferedOutputStream extends OutputStream {}
class DataInputStream extends InputStream {}
class DataOutputStream extends OutputStream {}
@Plain class FileReader extends InputStreamReader {}
@Plain class FileWriter extends OutputStreamWriter {}
@Plain class StringReader extends Reader {} @Plain class StringWriter extends Writer {}
@Plain class FileInputStream extends InputStream {}
@Plain class FileOutputStream extends OutputStream {}
@Plain class ByteArrayInputStream extends InputStream {}
@Plain class ByteArrayOutputStream extends OutputStream {}

package java.util.regex;
@Runs final class Matcher {
  boolean matches(); boolean find(); String group(); String group(int);
  String replaceAll(String); String replaceAll(@Run Function<MatchResult, String>);
}
)java",
" available charset checkError clearError getBuffer getChannel getEncoding"
" getFD lines mark markSupported newLine readAllAsString readAllBytes"
" readAllLines readBoolean readByte readChar readDouble readFloat readFully"
" readInt readLine readLong readNBytes readShort readUTF readUnsignedByte"
" readUnsignedShort ready reset setError size skip skipBytes skipNBytes"
" toByteArray transferTo writeBoolean writeByte writeBytes writeChar"
" writeChars writeDouble writeFloat writeInt writeLong writeShort writeTo"
" writeUTF "
