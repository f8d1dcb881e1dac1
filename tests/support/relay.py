"""A loopback relay in front of PostgreSQL. Cutting it is what a restart looks like to a client."""

import select
import socket
import threading
from contextlib import suppress

import sqlalchemy as sa

from tests.support.servers import free_port


class Relay:
    def __init__(self, database_url):
        url, self._port = sa.make_url(database_url), free_port()
        self._server = (url.host, url.port or 5432)
        self.url = url.set(host="127.0.0.1", port=self._port).render_as_string(hide_password=False)
        self.restore()

    def restore(self):
        self._cut, listener = threading.Event(), socket.create_server(("127.0.0.1", self._port))
        self._thread = threading.Thread(target=self._relay, args=[listener], daemon=True)
        self._thread.start()

    def cut(self):
        self._cut.set()
        self._thread.join()

    def _relay(self, listener):
        peers = {}
        while not self._cut.is_set():
            for ready in select.select([listener, *peers], [], [], 0.01)[0]:
                if ready is listener:
                    client, server = listener.accept()[0], socket.create_connection(self._server)
                    peers |= {client: server, server: client}
                elif ready in peers and not _pass_on(ready, peers[ready]):
                    peers.pop(other := peers.pop(ready)).close()
                    other.close()
        for each in (listener, *peers):
            each.close()


def _pass_on(source, target):
    target.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    with suppress(OSError):
        data = source.recv(65_536)
        target.sendall(data)
        return bool(data)
    return False
