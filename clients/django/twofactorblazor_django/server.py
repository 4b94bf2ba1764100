"""The TwoFactorBlazor server: the two tokens, and whether it is up."""
from __future__ import annotations

import base64
import hmac
import time
from dataclasses import dataclass
from http.client import HTTPException
from typing import Any, Literal, Optional
from urllib.request import urlopen

import jwt

from .conf import Conf
from .users import details_of

Purpose = Literal["sign_in", "recheck", "step_up", "security"]

# Its claims, but for the nonce and the lifetime.
HandOff = dict[str, Any]

LIFETIME = 120
LEEWAY = 60
LONGEST_NAME = 255
HEALTH_TIMEOUT = 2
PAUSE_WHEN_DOWN = 30


@dataclass(frozen=True)
class Verdict:
    """The server's yes."""

    #: The primary key of the user that it is for, as text.
    user_id: str
    #: ``none``, ``authenticator``, ``backup_code``, ``passkey`` or ``trusted_browser``.
    proof: str
    #: By this project's clock, as from ``time.time()``. None if no factor was given.
    factor_given_at: Optional[float]
    #: What it was begun for. Only ``sign_in`` followed a password, so only that should earn a new token.
    purpose: Purpose = "sign_in"


@dataclass(frozen=True)
class SignedVerdict:
    verdict: Verdict
    nonce: str
    resume: str


class BadVerdict(Exception):
    """A verdict that does not count, and why, for the log."""


class Server:
    def __init__(self, conf: Conf) -> None:
        self._conf = conf
        self._down_until = 0.0

    def hand_off(
        self, user: Any, purpose: Purpose, signed_in_at: Optional[float], resume: Optional[str] = None
    ) -> HandOff:
        details = details_of(self._conf, user)
        claims = {
            "sub": str(user.pk),
            "purpose": purpose,
            "email": details.confirmed_email or None,
            "name": details.name if len(details.name or "") <= LONGEST_NAME else None,
            "locale": details.locale or None,
            "roles": list(details.roles),
            "required_from": details.required_from and max(0, int(details.required_from.timestamp())),
            "auth_time": signed_in_at and int(signed_in_at),
            "password_version": self._disguise(details.password_version),
            "resume": resume,
        }
        return {name: value for name, value in claims.items() if value is not None}

    def url_for(self, hand_off: HandOff, nonce: str) -> str:
        conf, now = self._conf, int(time.time())
        claims = {**hand_off, "nonce": nonce, "iss": conf.client_id, "aud": conf.url, "iat": now, "exp": now + LIFETIME}
        token = jwt.encode(claims, conf.key, algorithm="HS256", headers={"typ": "handoff+jwt"})
        return f"{conf.url}/second-step?handoff={token}"

    def read(self, token: str) -> SignedVerdict:
        claims = self._verify(token)

        # By its age, so that a difference between the two clocks cannot make a new factor look old.
        given_at = time.time() - (claims["iat"] - claims["auth_time"]) if "auth_time" in claims else None
        verdict = Verdict(_text(claims, "sub"), _text(claims, "proof"), given_at)
        return SignedVerdict(verdict, _text(claims, "nonce"), _text(claims, "resume"))

    def is_ready(self) -> bool:
        if time.time() < self._down_until:
            return False

        try:
            with urlopen(f"{self._conf.url}/health/ready", timeout=HEALTH_TIMEOUT):
                return True
        except (OSError, HTTPException):
            self._down_until = time.time() + PAUSE_WHEN_DOWN
            return False

    def _verify(self, token: str) -> dict[str, Any]:
        try:
            claims = jwt.decode(
                token,
                self._conf.key,
                algorithms=["HS256"],
                issuer=self._conf.url,
                audience=self._conf.client_id,
                leeway=LEEWAY,
                options={"require": ["iat", "exp"]},
            )
        except jwt.InvalidTokenError as error:
            raise BadVerdict(f"It is too old, or not for this client and key ({type(error).__name__}).") from error

        if jwt.get_unverified_header(token).get("typ") != "verdict+jwt":
            raise BadVerdict("It is another kind of token.")

        if claims["exp"] - claims["iat"] > LIFETIME:
            raise BadVerdict("It claims to last too long.")

        return claims

    def _disguise(self, version: Optional[str]) -> Optional[str]:
        if version is None:
            return None

        digest = hmac.digest(self._conf.key.encode(), f"password version {version}".encode(), "sha256")
        return base64.urlsafe_b64encode(digest).decode().rstrip("=")


def _text(claims: dict[str, Any], name: str) -> str:
    text = claims.get(name)
    if not isinstance(text, str) or not text:
        raise BadVerdict(f"It has no {name}.")

    return text
