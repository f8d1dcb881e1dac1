"""Real servers on loopback."""

import socket
from contextlib import contextmanager

from aiosmtpd.controller import Controller

from tests.support.workspaces import parse_mail


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Mailbox:
    """Keeps what it accepts. `refusals` maps an address to the answer that it gets instead."""

    def __init__(self, port):
        self.port, self.url = port, f"smtp://127.0.0.1:{port}"
        self.messages, self.refusals = [], {}

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refusals:
            return self.refusals[address]
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.messages.append(parse_mail(envelope.content))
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
