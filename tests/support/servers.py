"""Real servers on loopback."""

import asyncio
import socket
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

from aiosmtpd.controller import Controller

from tests.support.workspaces import parse_mail


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Mailbox:
    """Keeps what it accepts. `refusals` maps an address to the answer that it gets instead.

    In place of an answer, "hang" gives none, and "drop" keeps the message and then hangs up.
    """

    def __init__(self, port):
        self.port, self.url = port, f"smtp://127.0.0.1:{port}"
        self.messages, self.recipients, self.refusals = [], [], {}

    async def handle_RCPT(self, server, session, envelope, address, options):
        refusal = self.refusals.get(address)
        if refusal == "hang":
            await asyncio.Event().wait()
        if refusal and refusal != "drop":
            return refusal
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.messages.append(parse_mail(envelope.content))
        self.recipients += envelope.rcpt_tos
        if self.refusals.get(envelope.rcpt_tos[0]) == "drop":
            server.transport.abort()
        return "250 OK"


@contextmanager
def mail_server(port=None, **options):
    mailbox = Mailbox(port or free_port())
    controller = Controller(
        mailbox, "127.0.0.1", mailbox.port, server_hostname="localhost", ready_timeout=30, **options
    )
    controller.start()
    try:
        yield mailbox
    finally:
        controller.stop()


class _Receiving(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        received = self.server.received
        received.requests.append(SimpleNamespace(path=self.path, headers=self.headers, body=body))
        self.send_response(received.answers.pop(0) if received.answers else 204)
        self.send_header("Location", f"{received.url}/elsewhere")
        self.end_headers()

    do_GET = do_POST

    def log_message(self, *_):
        pass


@contextmanager
def web_server():
    """Keeps each request. It gives the statuses in `answers` first, and 204 after them."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Receiving) as server:
        url = f"http://127.0.0.1:{server.server_port}"
        server.received = SimpleNamespace(url=url, requests=[], answers=[])
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server.received
        finally:
            server.shutdown()
