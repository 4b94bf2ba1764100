"""Signs the client's tokens, and checks the server's."""
from __future__ import annotations

import base64
import hmac
import json
from dataclasses import dataclass, field

import jwt

from .claims import BadToken, Claims, number, without_absent

LIFETIME = 120
LEEWAY = 60


@dataclass(frozen=True)
class Client:
    server_url: str
    id: str
    key: str = field(repr=False)

    def sign(self, kind: str, claims: Claims, now: float) -> str:
        issued_at = round(now, 3)
        envelope = {"iss": self.id, "aud": self.server_url, "iat": issued_at, "exp": round(issued_at + LIFETIME, 3)}
        payload = json.dumps({**without_absent(claims), **envelope}, separators=(",", ":"), ensure_ascii=False)
        return jwt.PyJWS().encode(payload.encode(errors="replace"), self.key, "HS256", {"typ": kind})

    def read(self, kind: str, token: str) -> Claims:
        """Checks all but its time, which an answer to a request does not need."""
        try:
            signed = jwt.PyJWS().decode_complete(token, self.key, ["HS256"])
            claims = json.loads(signed["payload"])
        except (jwt.InvalidTokenError, ValueError) as error:
            raise BadToken("key", "It is no token, or is not signed with this client's key.") from error

        if "crit" in signed["header"]:
            raise BadToken("crit", "It has a crit header.")

        if signed["header"].get("typ") != kind or not isinstance(claims, dict):
            raise BadToken("typ", "It is another kind of token.")

        if claims.get("iss") != self.server_url:
            raise BadToken("iss", f"It is from another server than {self.server_url}.")

        if claims.get("aud") not in (self.id, [self.id]):
            raise BadToken("aud", f"It is for another client than {self.id}.")

        if round(number(claims, "exp") - number(claims, "iat"), 3) > LIFETIME:
            raise BadToken("exp", "It claims to last too long.")

        return claims

    def digest(self, text: str) -> str:
        """Tells nothing of the text to whoever lacks the key."""
        digest = hmac.digest(self.key.encode(), text.encode(errors="replace"), "sha256")
        return base64.urlsafe_b64encode(digest).decode().rstrip("=")


def is_in_time(claims: Claims, now: float) -> bool:
    return number(claims, "iat") - LEEWAY <= now <= number(claims, "exp") + LEEWAY
