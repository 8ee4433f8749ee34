"""usage: compile.py SPECIFICATION CLASSES [--package=NAME] [--visitCheck=false]

Compiles a folder's .ast, .jrag and .java files. The generator is JastAdd if AG_JASTADD_JAR names its jar. Otherwise it
is the stand-in below, which gives classes the shape that JastAdd does. It takes one declaration on a line, and knows
classes, children, lists and tokens; uncached syn, inh and eq; and plain methods.
"""
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

QUICK = "-XX:TieredStopAtLevel=1"
PREDEFINED = {
    "ASTNodeAnnotation": """import java.lang.annotation.*;
public class ASTNodeAnnotation {
  @Retention(RetentionPolicy.RUNTIME) public @interface Token { String name(); }
  @Retention(RetentionPolicy.RUNTIME) public @interface Constructor { String[] name(); String[] kind(); }
  @Retention(RetentionPolicy.RUNTIME) public @interface Attribute { String kind(); boolean isCircular() default false; }
}""",
    "List": """public class List<T extends ASTNode> extends ASTNode<T> implements Iterable<T> {
  @SafeVarargs public List(T... all) { for (T each : all) addChild(each); }
  public List() { }
  public void init$Children() { }
  public java.util.Iterator<T> iterator() { return children.iterator(); }
}""",
}
BASE = """protected ASTNode parent;
protected final java.util.ArrayList<T> children = new java.util.ArrayList<>();
protected final java.util.Set<Object> visited = new java.util.HashSet<>();
public void init$Children() { }
public T getChild(int i) { return children.get(i); }
public T getChildNoTransform(int i) { return children.get(i); }
public int getNumChildNoTransform() { return children.size(); }
public void addChild(T node) { children.add(node); node.parent = this; }"""


def names_of(parameters):
    return [each.split()[-1] for each in parameters.split(",") if each.strip()]


def as_block(body):
    return "{ return " + body[1:] + " }" if body.startswith("=") else body


class StandIn:
    def __init__(self, checks_visits):
        self.checks_visits = checks_visits
        self.heads = {"ASTNode": "class ASTNode<T extends ASTNode>"}
        self.members = {"ASTNode": [BASE]}
        self.components = {"ASTNode<ASTNode>": []}
        self.types = {}
        self.equations = {}

    def add_class(self, abstract, name, parent, parts):
        parent = parent or "ASTNode<ASTNode>"
        self.heads[name] = f"{abstract or ''}class {name} extends {parent}"
        members = self.members[name] = [f"public {name}() {{ }} public void init$Children() {{ }}"]
        components = self.components[name] = list(self.components[parent])
        for part in (parts or "").split():
            label, _, held = part.strip("<>*").partition(":")
            index = sum(kind != "Token" for kind, _, _ in components)
            if part.startswith("<"):
                held = held or "String"
                components.append(("Token", label, held))
                members.append(f'{held} token{label}; public void set{label}({held} v) {{ token{label} = v; }}'
                               f'@ASTNodeAnnotation.Token(name="{label}")'
                               f"public {held} get{label}() {{ return token{label}; }}")
            elif part.endswith("*"):
                held = held or label
                components.append(("List", label, f"List<{held}>"))
                members.append(f"public List<{held}> get{label}List() {{ return (List) getChild({index}); }}"
                               f"public {held} get{label}(int i) {{ return get{label}List().getChild(i); }}")
            else:
                held = held or label
                components.append(("Child", label, held))
                members.append(f"public {held} get{label}() {{ return ({held}) getChild({index}); }}")
        if components:
            kinds, labels = (", ".join(f'"{each[i]}"' for each in components) for i in (0, 1))
            members.append(f"@ASTNodeAnnotation.Constructor(name={{{labels}}}, kind={{{kinds}}}) public {name}("
                           + ", ".join(f"{held} p{label}" for _, label, held in components) + ") {"
                           + "".join(f"set{label}(p{label});" if kind == "Token" else f"addChild(p{label});"
                                     for kind, label, _ in components) + "}")

    def add_attribute(self, host, name, parameters, body):
        head = f'@ASTNodeAnnotation.Attribute(kind="") public {self.types[name]} {name}({parameters})'
        if body == ";":
            self.members[host].append(head.replace("public", "public abstract") + ";")
            return
        if self.checks_visits:
            key = "java.util.Arrays.asList(" + ", ".join([f'"{host}.{name}"'] + names_of(parameters)) + ")"
            types = ",".join(each.split()[0] for each in parameters.split(",") if each)
            body = (f'{{ Object key = {key}; if (!visited.add(key)) throw new RuntimeException("Circular definition of '
                    f'attribute {host}.{name}({types})."); try {as_block(body)} finally {{ visited.remove(key); }} }}')
        self.members[host].append(head + as_block(body))

    def add_member(self, line):
        if found := re.fullmatch(r"(syn|inh|public) (\S+) (\w+)\.(\w+)\((.*?)\) ?(.*)", line):
            kind, result, host, name, parameters, body = found.groups()
            self.types[name] = result
            if kind == "public":
                self.members[host].append(f"public {result} {name}({parameters}) {body}")
                return
            if kind == "inh":
                body = "= parent.Define_%s(%s);" % (name, ", ".join(["this"] + names_of(parameters)))
                self.members["ASTNode"].append(
                    f"{result} Define_{name}(ASTNode from{parameters and ', '}{parameters}) {as_block(body)}")
            self.add_attribute(host, name, parameters, body)
        elif found := re.fullmatch(r"eq (\w+)\.get(\w+)\(\)\.(\w+)\((.*?)\) ?(.*)", line):
            host, child, name, parameters, body = found.groups()
            index = [label for kind, label, _ in self.components[host] if kind != "Token"].index(child)
            self.equations.setdefault((host, name, parameters), []).append(
                f"if (from == getChild({index})) {as_block(body)}")
        elif found := re.fullmatch(r"eq (\w+)\.(\w+)\((.*?)\) ?(.*)", line):
            self.add_attribute(*found.groups())
        elif not re.fullmatch(r"aspect \w+ \{|\}|(//.*)?", line):
            sys.exit(f"the stand-in cannot read: {line}")

    def sources(self):
        for (host, name, parameters), cases in self.equations.items():
            self.members[host].append(
                f"{self.types[name]} Define_{name}(ASTNode from{parameters and ', '}{parameters}) {{ {' '.join(cases)} "
                f"return super.Define_{name}({', '.join(['from'] + names_of(parameters))}); }}")
        return {**PREDEFINED, **{name: f"public {head} {{\n" + "\n".join(self.members[name]) + "\n}"
                                 for name, head in self.heads.items()}}


def generate(files, folder, options):
    stand_in = StandIn("--visitCheck=false" not in options)
    for file in files:
        for line in file.read_text(encoding="utf-8").splitlines():
            if file.suffix == ".jrag":
                stand_in.add_member(line.strip())
            elif line:
                stand_in.add_class(*re.fullmatch(r"(abstract )?(\w+)(?: : (\w+))?(?: ::= (.*))?;", line).groups())
    package = "".join(f"package {each[10:]};" for each in options if each.startswith("--package="))
    for name, text in stand_in.sources().items():
        (folder / f"{name}.java").write_text(package + text, encoding="utf-8")


def main(specification, classes, *options):
    files = sorted(Path(specification).glob("*.ast")) + sorted(Path(specification).glob("*.jrag"))
    with tempfile.TemporaryDirectory() as folder:
        if jar := os.environ.get("AG_JASTADD_JAR"):
            subprocess.run(["java", QUICK, "-jar", jar, f"--o={folder}", *options, *files], check=True)
        else:
            generate(files, Path(folder), options)
        Path(classes).mkdir(parents=True, exist_ok=True)
        subprocess.run(["javac", "-J" + QUICK, "-nowarn", "-encoding", "UTF-8", "-d", classes,
                        *Path(folder).rglob("*.java"), *Path(specification).rglob("*.java")], check=True)


main(*sys.argv[1:])
