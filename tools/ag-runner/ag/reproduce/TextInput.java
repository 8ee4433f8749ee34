package ag.reproduce;

import ag.runner.Grammar;
import ag.runner.Sample;
import ag.runner.Values;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A program that came from a sample. The loader gets it in a file of the sample's name. */
final class TextInput implements Input {
  private final Subject subject;
  private final Path sample;
  private final Path file;
  private final String text;
  private final Values values;

  TextInput(Subject subject, Path sample, Path scratch, String text, Values values) {
    this.subject = subject;
    this.sample = sample;
    this.file = scratch.resolve(sample.getFileName());
    this.text = text;
    this.values = values;
  }

  @Override
  public Object create(Grammar target) throws IOException, ReflectiveOperationException {
    Files.write(file, text.getBytes(StandardCharsets.UTF_8));
    ClassLoader classes = target.base().getClassLoader();
    Thread.currentThread().setContextClassLoader(classes);
    return Sample.findLoad(classes.loadClass(subject.plan.loader)).invoke(null, file);
  }

  @Override
  public Values values() {
    return values;
  }

  @Override
  public int size() {
    return Text.split(text).size();
  }

  @Override
  public boolean isCheap() {
    return false;
  }

  private TextInput with(String other) {
    return new TextInput(subject, sample, file.getParent(), other, values);
  }

  @Override
  public Input shrink(Predicate<Input> test) {
    return with(new TextShrinker(text, each -> test.test(with(each))).shrink());
  }

  @Override
  public void describe(Map<String, Object> json) {
    json.put("text", text);
    json.put("sample", sample.toString());
  }

  @Override
  public List<String> spell() {
    String base = subject.grammar.base().getSimpleName();
    return Arrays.asList(
        "String program = " + Values.spell(text) + ";",
        "java.nio.file.Path folder = java.nio.file.Files.createTempDirectory(\"cycle\");",
        "java.nio.file.Path file = folder.resolve(" + Values.spell(file.getFileName() + "") + ");",
        "folder.toFile().deleteOnExit();",
        "file.toFile().deleteOnExit();",
        "java.nio.file.Files.write(file, program.getBytes(\"UTF-8\"));",
        base + "<?> root = (" + base + "<?>) " + subject.plan.loader.replace('$', '.')
            + ".load(file);");
  }
}
