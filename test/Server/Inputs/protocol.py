"""Sends what a faulty client might, and edits faster than checks can follow."""
import pathlib
import signal
import urllib.parse

from client import Client, uri_of

signal.alarm(300)
client = Client()


def expect_error(code: int, request: object = None) -> None:
    reply = client.receive()
    assert (reply["error"]["code"], reply["id"]) == (code, request), reply


assert client.ask("textDocument/hover")["error"]["code"] == -32002
client.start()
assert client.ask("initialize")["error"]["code"] == -32600
assert client.ask("no/such")["error"]["code"] == -32601
assert client.ask("textDocument/hover", textDocument=7)["error"]["code"] == -32602
assert client.ask("workspace/executeCommand", command="ag.assume", arguments=[1])["error"]["code"] == -32602
for body in b"{", b"", b'"\xff"', b"[" * 1000000:
    client.write_body(body)
    expect_error(-32700)
for body in b"[]", b'{"method": "shutdown", "id": {}}':
    client.write_body(body)
    expect_error(-32600)
client.send(id="x", method=3)
expect_error(-32600, "x")
for header in b"Content-Length: many", b"Content-Length: 99999999999", b"Content-Type: text":
    client.write(header + b"\r\n\r\n{}")
    expect_error(-32700)
client.send(method="textDocument/didChange", params={"textDocument": {"uri": uri_of("closed.ag")}})
assert "ignored 'textDocument/didChange'" in client.receive()["params"]["message"]
for name in "a%00.ag", "a/" * 100000 + "a.ag":
    client.send(method="textDocument/didOpen", params={"textDocument": {"uri": uri_of(".") + "/" + name, "text": ""}})
    assert "ignored 'textDocument/didOpen'" in client.receive()["params"]["message"]

# A question that follows the opening at once waits for the first check. The file need not exist.
GRAMMAR = "S { syn int a; }; S : P() { $$.a = %s; };"
client.set_text("new.ag", GRAMMAR % "$$.a")
document = {"uri": uri_of("new.ag")}
answer = client.ask("textDocument/hover", textDocument=document, position=client.locate("new.ag", "$$.^a"))
assert "**circular**" in answer["result"]["contents"]["value"], answer
for line, character in (0, 10**9), (10**9, 0):
    assert client.ask("textDocument/hover", textDocument=document,
                      position={"line": line, "character": character})["result"] is None

# A finding links to its section of the manual.
finding = client.notices[-1]["params"]["diagnostics"][0]
link = urllib.parse.urlparse(finding["codeDescription"]["href"])
assert (link.scheme, link.fragment, finding["code"]) == ("file", "circularity", "circularity"), finding
assert "\n## circularity\n" in pathlib.Path(urllib.parse.unquote(link.path)).read_text()

# A quick fix that was offered for one cycle does not accept the one that has taken its place.
fix = client.ask("textDocument/codeAction", textDocument=document, range=finding["range"])["result"][0]
client.set_text("new.ag", GRAMMAR % "1 + $$.a")
assert "the cycle has changed" in client.ask("workspace/executeCommand", **fix["command"])["error"]["message"]
assert not pathlib.Path("new.ag.accepted").exists()

# Whatever is published belongs to the version that it names.
client.wait_for("new.ag", client.set_text("new.ag", GRAMMAR % "0"))
client.notices.clear()
is_circular = {client.set_text("new.ag", GRAMMAR % value): value == "$$.a" for value in ["$$.a", "0"] * 100}
client.wait_for("new.ag", max(is_circular))
for notice in client.notices:
    assert bool(notice["params"]["diagnostics"]) == is_circular[notice["params"]["version"]], notice

client.ask("shutdown")
assert client.ask("textDocument/hover")["error"]["code"] == -32600
client.send(method="exit")
assert client.server.wait() == 0
