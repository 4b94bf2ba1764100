"""Reads a token's claims by their types."""
from __future__ import annotations

import math
from typing import Any, Optional

Claims = dict[str, Any]


class BadToken(Exception):
    """A token that does not count. ``fault`` names the claim, or is ``key``."""

    def __init__(self, fault: str, sentence: str) -> None:
        super().__init__(sentence)
        self.fault = fault


def bad_claim(name: str) -> BadToken:
    return BadToken(name, f"Its {name} is missing or of the wrong type.")


def text(claims: Claims, name: str) -> str:
    value = claims.get(name)
    if not isinstance(value, str) or not value:
        raise bad_claim(name)

    return value


def optional_text(claims: Claims, name: str) -> Optional[str]:
    return None if claims.get(name) is None else text(claims, name)


def number(claims: Claims, name: str) -> float:
    value: Any = claims.get(name)
    if not is_number(value):
        raise bad_claim(name)

    return float(value)


def optional_number(claims: Claims, name: str) -> Optional[float]:
    return None if claims.get(name) is None else number(claims, name)


def flag(claims: Claims, name: str) -> bool:
    value = claims.get(name, False)
    if not isinstance(value, bool):
        raise bad_claim(name)

    return value


def mapping(claims: Claims, name: str) -> Claims:
    value = claims.get(name, {})
    if not isinstance(value, dict):
        raise bad_claim(name)

    return value


def is_number(value: object) -> bool:
    return type(value) is int or (type(value) is float and math.isfinite(value))


def without_absent(claims: Claims) -> Claims:
    return {name: value for name, value in claims.items() if value is not None}
