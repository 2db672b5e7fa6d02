"""From a request's token to its caller, within the token's rate."""

from collections import defaultdict
from dataclasses import dataclass, field
from math import ceil

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request

from messages_catalog.texts import server as texts
from plaza_core.server.limits import Allowance
from plaza_core.server.responses import Error, TurnedAway
from plaza_core.storage.tokens import Tokens

_CHALLENGE = {"WWW-Authenticate": "Bearer"}


@dataclass(frozen=True)
class Caller:
    firm: str | None
    """None for an operator."""
    token_id: str
    allowance: Allowance
    secret: str = field(repr=False)


class Callers:
    def __init__(self, tokens: Tokens, rate: int) -> None:
        self._tokens = tokens
        self._allowances: defaultdict[str, Allowance] = defaultdict(lambda: Allowance(rate))

    async def of(self, request: Request) -> Caller:
        """The token is looked up every time, so that a revocation holds at once."""
        scheme, _, secret = request.headers.get("authorization", "").partition(" ")
        secret = secret.strip()
        if scheme.lower() != "bearer" or not secret:
            raise TurnedAway(Error.unauthorized, texts.NO_TOKEN(), _CHALLENGE)
        token = await run_in_threadpool(self._tokens.find, secret)
        if token is None:
            raise TurnedAway(Error.unauthorized, texts.BAD_TOKEN(), _CHALLENGE)
        allowance = self._allowances[token.id]
        require_room(allowance)
        return Caller(token.firm, token.id, allowance, secret)

    async def operator_of(self, request: Request) -> Caller:
        caller = await self.of(request)
        if caller.firm is not None:
            raise TurnedAway(Error.forbidden, texts.OPERATORS_ONLY())
        return caller


def require_room(allowance: Allowance) -> None:
    if wait := allowance.admit():
        raise TurnedAway(Error.too_many, texts.TOO_FAST(limit=allowance.rate), {"Retry-After": str(ceil(wait))})
