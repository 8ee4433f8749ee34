#!/usr/bin/env python3
"""Times ag-lsp from an edit to its diagnostics, against ag-opt on the same grammar, and watches its memory.

Run it in the top folder of a project. Each edit adds or removes an empty line at the end of FILE,
and does so in the server's buffer only.
"""
import argparse
import json
import pathlib
import statistics
import subprocess
import time


class Server:
    def __init__(self, program: pathlib.Path, grammar: str, file: pathlib.Path) -> None:
        self.process = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.uri = file.absolute().as_uri()
        self.text = file.read_text(errors="replace")
        self.send("initialize", {"rootUri": pathlib.Path.cwd().as_uri(), "initializationOptions": {"grammar": grammar}},
                  id=0)
        self.send("textDocument/didOpen", {"textDocument": {"uri": self.uri, "version": 0, "text": self.text}})
        self.wait_for(0)

    def send(self, method: str, params: object, **more: int) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def wait_for(self, version: int) -> None:
        assert self.process.stdout
        while True:
            length = int(self.process.stdout.readline().split(b":")[1])
            params = json.loads(self.process.stdout.read(length + 2)).get("params", {})
            if (params.get("uri"), params.get("version")) == (self.uri, version):
                faults = [each for each in params["diagnostics"] if (each["severity"], each["code"]) == (1, "input")]
                assert not faults, f"a check that stops at bad input is no measure: {faults[0]}"
                return

    def edit(self, version: int) -> None:
        self.send("textDocument/didChange", {"textDocument": {"uri": self.uri, "version": version},
                                             "contentChanges": [{"text": self.text + "\n" * (1 + version % 2)}]})
        self.wait_for(version)

    def resident_mib(self) -> int:
        return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.process.pid)])) // 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bin", type=pathlib.Path, help="the folder of ag-opt and ag-lsp")
    parser.add_argument("file", type=pathlib.Path)
    parser.add_argument("arguments", nargs="+", help="after '--', what makes ag-opt check the file's grammar")
    parser.add_argument("--grammar", default="", help="the JastAdd specification that the server should take")
    parser.add_argument("--runs", type=int, default=9, help="timed runs of each program, in turns")
    parser.add_argument("--edits", type=int, default=0, help="further edits, for the memory")
    args = parser.parse_args()

    server = Server(args.bin / "ag-lsp", args.grammar, args.file)
    edits, commands = [], []
    for version in range(1, args.runs + 1):
        start = time.perf_counter()
        run = subprocess.run([args.bin / "ag-opt", "-circularity", *args.arguments], capture_output=True)
        assert run.returncode in (0, 1, 3), run.stderr
        middle = time.perf_counter()
        server.edit(version)
        commands.append(middle - start)
        edits.append(time.perf_counter() - middle)
    edit, command = statistics.median(edits), statistics.median(commands)
    print(f"edit {edit * 1000:.0f} ms, command line {command * 1000:.0f} ms, ratio {edit / command:.2f}", flush=True)
    samples = []
    for count in range(1, args.edits + 1):
        server.edit(args.runs + count)
        samples.append(server.resident_mib())
        if count % max(args.edits // 10, 1) == 0 or count == args.edits:
            print(f"up to edit {count}: {min(samples)} to {max(samples)} MiB, median {statistics.median(samples):.0f}",
                  flush=True)
            samples.clear()
    server.process.kill()


if __name__ == "__main__":
    main()
