"""What goes back to a caller: JSON without floats, in the language that it asked for."""

import json
import re
from enum import Enum
from http import HTTPStatus

from starlette.requests import Request
from starlette.responses import Response

from messages_catalog.replies import canonical_text
from messages_catalog.wording import Language, Phrase, find_language

_WEIGHT = re.compile(r"\s*q\s*=\s*([01](?:\.[0-9]{0,3})?)\s*", re.IGNORECASE)
_MOST_LANGUAGES = 32


class Error(Enum):
    """Why a request got no reply from the engine. A program reads the name; the value is its status and meaning."""

    bad_request = HTTPStatus.BAD_REQUEST, "The body or a parameter cannot be read, or is nested too deep"
    unauthorized = HTTPStatus.UNAUTHORIZED, "No token, or an unknown or revoked one"
    forbidden = HTTPStatus.FORBIDDEN, "The token may not do this"
    not_found = HTTPStatus.NOT_FOUND, "No such route or table"
    wrong_method = HTTPStatus.METHOD_NOT_ALLOWED, "The route takes another method"
    too_slow = HTTPStatus.REQUEST_TIMEOUT, "The body took too long to arrive"
    ahead_of_journal = HTTPStatus.CONFLICT, "The journal has no such entry: this is another database"
    too_large = HTTPStatus(413), "The body or the batch is over its limit"
    bad_controls = HTTPStatus(422), "The controls cannot be used, and the old ones stay"
    too_many = HTTPStatus.TOO_MANY_REQUESTS, "Over the token's rate, or its number of streams"
    internal = HTTPStatus.INTERNAL_SERVER_ERROR, "A fault of the server's own"
    unavailable = HTTPStatus.SERVICE_UNAVAILABLE, "The database has failed, and nothing was applied"
    in_doubt = HTTPStatus.SERVICE_UNAVAILABLE, "The database was lost during the commit, which may have landed"

    def __init__(self, status: HTTPStatus, meaning: str) -> None:
        self.status, self.meaning = int(status), meaning


class TurnedAway(Exception):
    """Ends a request with an error. A message that the venue refuses is none: it gets a reply."""

    def __init__(self, error: Error, phrase: Phrase, headers: dict[str, str] | None = None) -> None:
        self.error, self.phrase, self.headers = error, phrase, headers

    def response(self, request: Request) -> Response:
        body = {"ok": False, "error": self.error.name, "msg": self.phrase.say(language_of(request))}
        return respond(request, body, self.error.status, self.headers)


def language_of(request: Request) -> Language:
    """The best of ours in `Accept-Language`, else English: a reply does not depend on the server's locale."""
    best: Language = "en"
    most = 0.0
    for item in request.headers.get("accept-language", "").split(",")[:_MOST_LANGUAGES]:
        tag, _, parameter = item.partition(";")
        given = _WEIGHT.fullmatch(parameter if parameter.strip() else "q=1")
        found = "en" if tag.strip() == "*" else find_language(tag)
        if found and given and float(given[1]) > most:
            best, most = found, float(given[1])
    return best


_ENCODER = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=canonical_text)
# JSON allows these in a string, but a client that splits a stream into lines would break an event at them.
_LINE_BREAKS = re.compile("[\x85\u2028\u2029]")


def encode(value: object) -> bytes:
    """One line. Decimals and dates are strings."""
    text = _LINE_BREAKS.sub(lambda found: f"\\u{ord(found[0]):04x}", _ENCODER.encode(value))
    return text.encode(errors="backslashreplace")


def respond(request: Request, body: object, status: int = 200, headers: dict[str, str] | None = None) -> Response:
    usual = {"Content-Language": language_of(request), "Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}
    return Response(encode(body) + b"\n", status, usual | (headers or {}), "application/json")
