"""Configuration of the lit suite. lit supplies `config`."""
import os
import shutil

import lit.formats

config = globals()["config"]
config.name = "ag-opt"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".ag", ".test", ".y", ".g4"]
config.excludes = ["Inputs", "unit", "fuzz"]
config.test_source_root = os.path.join(config.source_root, "test")
config.test_exec_root = os.path.join(config.build_root, "test")

config.environment["PATH"] = os.pathsep.join(
    [os.path.join(config.build_root, "bin"), config.llvm_tools, os.environ["PATH"]])
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"
# A sanitizer's own status would pass for "a check found a fault".
config.environment["UBSAN_OPTIONS"] = "exitcode=99"
if config.sanitized:
    config.available_features.add("sanitized")
if shutil.which("javac") and os.path.exists(os.path.join(config.build_root, "share/ag-opt/ag-runner.jar")):
    config.available_features.add("runner")

# "%exit 2 ag-opt ..." passes only if the command exits with exactly that status.
config.substitutions.append(("%exit", f"sh '{config.test_source_root}/Inputs/expect-exit.sh'"))
config.substitutions.append(("%python", f"'{config.python}'"))
config.substitutions.append(("%root", config.source_root))
