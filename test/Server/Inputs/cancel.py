"""Holds a check at a known point, by having it read a named pipe, and edits the grammar meanwhile."""
import os
import pathlib
import signal
import threading

from client import Client, uri_of

signal.alarm(120)
CYCLE = "aspect A {{ syn int Node.{0}() = {0}(); }}"
pathlib.Path("a.ast").write_text("Node;")
pathlib.Path("a.jrag").write_text("aspect A {}")
for name in "first.jrag", "second.jrag":
    pathlib.Path(name).touch()
client = Client()
client.start()
assert client.wait_for("a.jrag", client.set_text("a.jrag", "aspect A {}")) == []
# The server now knows the grammar's files, and each check reads them in the order of their names.
for name in "first.jrag", "second.jrag":
    os.remove(name)
    os.mkfifo(name)
reads_of_second = 0


def serve_second() -> None:
    global reads_of_second
    with open("second.jrag", "w"):
        reads_of_second += 1


# Left alone, a check reads both pipes. Opening one returns once the check has opened it too, and the check goes on once
# it is closed. The server answers meanwhile.
threading.Thread(target=serve_second, daemon=True).start()
version = client.set_text("a.jrag", CYCLE.format("old"))
with open("first.jrag", "w"):
    assert "result" in client.ask("textDocument/documentSymbol", textDocument={"uri": uri_of("a.jrag")})
assert "old()" in client.wait_for("a.jrag", version)[0]["message"]
assert reads_of_second == 1

threading.Thread(target=serve_second, daemon=True).start()
client.notices.clear()
client.set_text("a.jrag", CYCLE.format("stale"))
with open("first.jrag", "w"):
    # The next check finds these texts in place of the pipes.
    for name in "first.jrag", "second.jrag":
        client.set_text(name, "")
    version = client.set_text("a.jrag", CYCLE.format("fresh"))
    # Messages are handled in order, so after this reply the server has seen the edits.
    client.ask("$/nothing")
assert "fresh()" in client.wait_for("a.jrag", version)[0]["message"]
assert len(client.notices) == 1, client.notices
client.finish()
assert reads_of_second == 1, "the check went on after the edit"
