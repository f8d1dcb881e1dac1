"""Mail sent through an SMTP server."""

import smtplib
import ssl
from contextlib import closing, suppress
from dataclasses import dataclass, field
from email.message import EmailMessage
from pathlib import Path
from urllib.parse import unquote, urlsplit

from shoalwatch.notify.errors import DeliveryError, RefusedError, UnreachableError

_PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}
_LOGIN_NEEDED = (530, 534, 535, 538)  # The server's objection is to us, not to the address.
_TOO_LARGE = 552


@dataclass(frozen=True)
class Server:
    scheme: str
    host: str
    port: int
    user: str = ""
    password: str = field(default="", repr=False)
    timeout: float = 30
    ca_file: Path | None = None

    def __str__(self) -> str:
        return f"{self.host}:{self.port}"


def parse_url(url: str) -> Server:
    """Raises `ValueError` without quoting the URL, which may hold a password."""
    try:
        parts = urlsplit(url)
        port = parts.port or _PORTS[parts.scheme]
        if parts.scheme in _PORTS and parts.hostname and url.count("@") == parts.netloc.count("@"):
            user, password = unquote(parts.username or ""), unquote(parts.password or "")
            return Server(parts.scheme, parts.hostname, port, user, password)
    except (KeyError, ValueError):
        pass
    raise ValueError(
        "write smtp://host:port, smtp+starttls://user@host:port or smtps://user@host:port"
    )


def send(server: Server, message: EmailMessage) -> None:
    """To one recipient, so that a refusal is never partial. Returns once the server accepts."""
    try:
        with closing(_connect(server)) as client:
            _introduce(client, server)
            _hand_over(client, server, message)
    except (OSError, UnicodeError) as error:
        raise UnreachableError(_failure(server, error)) from None


def _hand_over(client: smtplib.SMTP, server: Server, message: EmailMessage) -> None:
    """What goes wrong here may be this message's doing, and says nothing of the next."""
    try:
        client.send_message(message)
    except smtplib.SMTPRecipientsRefused as error:
        raise _refusal(server, *next(iter(error.recipients.values()))) from None
    except smtplib.SMTPDataError as error:
        raise _refusal(server, error.smtp_code, error.smtp_error) from None
    except OSError as error:
        too_large = getattr(error, "smtp_code", None) == _TOO_LARGE
        raise (RefusedError if too_large else DeliveryError)(_failure(server, error)) from None
    with suppress(OSError):  # It is accepted, however the conversation ends.
        client.quit()


def _connect(server: Server) -> smtplib.SMTP:
    if server.scheme == "smtps":
        context = _verifying(server)
        return smtplib.SMTP_SSL(server.host, server.port, timeout=server.timeout, context=context)
    return smtplib.SMTP(server.host, server.port, timeout=server.timeout)


def _introduce(client: smtplib.SMTP, server: Server) -> None:
    if server.scheme == "smtp+starttls":
        client.starttls(context=_verifying(server))
    if server.user:
        client.login(server.user, server.password)


def _verifying(server: Server) -> ssl.SSLContext:
    """Left to itself, smtplib accepts any certificate."""
    return ssl.create_default_context(cafile=server.ca_file)


def _refusal(server: Server, code: int, text: bytes | str) -> DeliveryError:
    for_good = code >= 500 and code not in _LOGIN_NEEDED
    return (RefusedError if for_good else DeliveryError)(_answer(server, code, text))


def _failure(server: Server, error: Exception) -> str:
    if isinstance(error, smtplib.SMTPResponseException):
        return _answer(server, error.smtp_code, error.smtp_error)
    cause = "the login must be in ASCII" if isinstance(error, UnicodeEncodeError) else error
    return f"The mail server {server} cannot be used: {cause}"


def _answer(server: Server, code: int, text: bytes | str) -> str:
    said = text.decode(errors="replace") if isinstance(text, bytes) else text
    said = said.replace(server.password, "…") if server.password else said
    return f"The mail server {server} answered {code} {' '.join(said.replace(chr(0), ' ').split())}"
