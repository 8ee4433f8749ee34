"""A client of ag-lsp in the current folder. As a program, it runs a script and prints the answers.

    open FILE | close FILE | save FILE       then waits for that file's diagnostics, and prints all that came
    edit FILE|OLD|NEW                        likewise; the file on disk stays as it is
    hover FILE|TEXT                          or definition, declaration, references; '^' in TEXT is the cursor
    outline FILE
    fix FILE|TEXT|TITLE                      lists the quick fixes, and runs the one whose title starts so

A range is printed with the text that it covers in the client's own buffer, counted in UTF-16.
"""
import json
import pathlib
import re
import signal
import subprocess
import sys
import urllib.parse
from typing import Any


def uri_of(name: str) -> str:
    return pathlib.Path(name).absolute().as_uri()


def name_of(uri: str) -> str:
    return str(pathlib.Path(urllib.parse.unquote(uri.removeprefix("file://"))).relative_to(pathlib.Path.cwd()))


class Client:
    def __init__(self, program: str = "ag-lsp") -> None:
        self.server = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.texts: dict[str, str] = {}
        self.serial = 0
        self.notices: list[Any] = []

    def write(self, data: bytes) -> None:
        assert self.server.stdin
        self.server.stdin.write(data)
        self.server.stdin.flush()

    def write_body(self, body: bytes) -> None:
        self.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def send(self, **members: object) -> None:
        self.write_body(json.dumps({"jsonrpc": "2.0", **members}).encode())

    def receive(self) -> Any:
        assert self.server.stdout
        length = int(self.server.stdout.readline().removeprefix(b"Content-Length:"))
        assert self.server.stdout.readline() == b"\r\n"
        return json.loads(self.server.stdout.read(length))

    def ask(self, method: str, **params: object) -> Any:
        self.serial += 1
        self.send(id=self.serial, method=method, params=params)
        while "id" not in (message := self.receive()):
            self.notices.append(message)
        assert message["id"] == self.serial, message
        return message

    def start(self, **options: str) -> None:
        self.ask("initialize", rootUri=uri_of("."), capabilities={}, initializationOptions=options)

    def finish(self) -> None:
        self.ask("shutdown")
        self.send(method="exit")
        assert self.server.wait() == 0

    def text_of(self, name: str) -> str:
        return self.texts[name] if name in self.texts else pathlib.Path(name).read_bytes().decode(errors="replace")

    def set_text(self, name: str, text: str) -> int:
        """Opens or changes a file, and returns its version."""
        self.serial += 1
        document = {"uri": uri_of(name), "version": self.serial}
        if name in self.texts:
            self.send(method="textDocument/didChange",
                      params={"textDocument": document, "contentChanges": [{"text": text}]})
        else:
            self.send(method="textDocument/didOpen", params={"textDocument": {**document, "text": text}})
        self.texts[name] = text
        return self.serial

    def wait_for(self, name: str, version: int = 0) -> Any:
        while True:
            self.notices.append(self.receive())
            params = self.notices[-1]["params"]
            if params.get("uri") == uri_of(name) and params.get("version", 0) >= version:
                return params["diagnostics"]

    def locate(self, name: str, marked: str) -> dict[str, int]:
        text = self.text_of(name)
        lines = re.split("\r\n|\n", text[:text.index(marked.replace("^", "")) + marked.index("^")])
        return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}

    def spell(self, uri: str, span: Any) -> str:
        start, end = span["start"], span["end"]
        line = re.split("\r\n|\n", self.text_of(name_of(uri)))[start["line"]].encode("utf-16-le")
        covered = line[2 * start["character"]:2 * end["character"] if end["line"] == start["line"] else None]
        return f"{name_of(uri)}:{start['line'] + 1} <{covered.decode('utf-16-le')}>"

    def print_notices(self) -> None:
        for notice in self.notices:
            params = notice["params"]
            if "message" in params:
                print("message:", params["message"])
            elif not params["diagnostics"]:
                print(name_of(params["uri"]), "is clean")
            for item in params.get("diagnostics", []):
                severity = ["error:", "warning:", "remark:"][item["severity"] - 1]
                print(self.spell(params["uri"], item["range"]), severity, item["message"])
                for note in item["relatedInformation"]:
                    print(" ", self.spell(note["location"]["uri"], note["location"]["range"]), note["message"])
        self.notices.clear()

    def run(self, verb: str, name: str, *rest: str) -> None:
        document = {"uri": uri_of(name)}
        if verb in ("open", "edit"):
            text = self.text_of(name) if name in self.texts or pathlib.Path(name).exists() else ""
            assert not rest or rest[0] in text
            self.wait_for(name, self.set_text(name, text.replace(rest[0], rest[1], 1) if rest else text))
        elif verb in ("close", "save"):
            if verb == "save":
                pathlib.Path(name).write_bytes(self.texts[name].encode())
            else:
                del self.texts[name]
            self.send(method=f"textDocument/did{verb.title()}", params={"textDocument": document})
            self.wait_for(name)
        elif verb == "outline":
            for item in self.ask("textDocument/documentSymbol", textDocument=document)["result"]:
                print(self.spell(item["location"]["uri"], item["location"]["range"]), item["name"], "in",
                      item["containerName"] or "nothing")
        elif verb == "fix":
            at = self.locate(name, rest[0])
            fixes = self.ask("textDocument/codeAction", textDocument=document, range={"start": at, "end": at})["result"]
            print("\n".join(fix["title"] for fix in fixes))
            chosen = next(fix["command"] for fix in fixes if fix["title"].startswith(rest[1]))
            if error := self.ask("workspace/executeCommand", **chosen).get("error"):
                print("refused:", error["message"])
            else:
                self.wait_for(name)
        else:
            result = self.ask("textDocument/" + verb, textDocument=document, position=self.locate(name, rest[0]),
                              context={"includeDeclaration": True})["result"]
            if verb == "hover":
                markdown = result["contents"]["value"] if result else "nothing"
                print(re.sub(r"\\(.)", r"\1", markdown).replace("\n\n", "\n"))
            else:
                print("\n".join(sorted(self.spell(each["uri"], each["range"]) for each in result)) or "nothing")
        # A check's diagnostics are all sent before any later reply.
        self.ask("$/nothing")
        self.print_notices()


if __name__ == "__main__":
    signal.alarm(300)
    client = Client()
    client.start(**dict(option.split("=") for option in sys.argv[1:]))
    for command in sys.stdin.read().splitlines():
        print(">", command)
        first, arguments = command.split(" ", 1)
        client.run(first, *arguments.replace("\\n", "\n").split("|"))
    print("> end")
    client.finish()
