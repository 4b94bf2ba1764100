"""How the roster spells users and rules."""
from __future__ import annotations

import base64
import hashlib
import re
import unicodedata
import uuid
from functools import lru_cache
from typing import Iterable, Optional

EVERYONE = "everyone"

# Stands for every role's rule, where the client says nothing of a user's roles: an import may have given them any.
ANY_ROLE = "role*"

UUID = re.compile(r"[0-9a-f]{8}(-?)[0-9a-f]{4}\1[0-9a-f]{4}\1[0-9a-f]{4}\1[0-9a-f]{12}", re.IGNORECASE | re.ASCII)

# Unicode's White_Space. Python's own idea of it has four more.
WHITE_SPACE = "\t\n\v\f\r \x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B)))


def plain_sub(sub: str) -> str:
    return str(uuid.UUID(sub)) if UUID.fullmatch(sub) else sub


@lru_cache(maxsize=4096)
def account_key(client_id: str, sub: str) -> str:
    digest = hashlib.sha256(f"{client_id}:{plain_sub(sub)}".encode()).digest()
    return base64.urlsafe_b64encode(digest[:16]).decode().rstrip("=")


@lru_cache(maxsize=1024)
def role_rule_names(role: str) -> tuple[str, str]:
    visible = "".join(char for char in unicodedata.normalize("NFKC", role) if unicodedata.category(char) != "Cf")
    lower = "".join(char if char == "İ" else char.lower() for char in visible.strip(WHITE_SPACE))
    solid = "".join(char for char in lower if char not in WHITE_SPACE and unicodedata.category(char) != "Cc")
    return f"role:{solid}", f"role#{hashlib.sha256(lower.encode()).hexdigest()[:6]}"


def organisation_rule_name(organisation_id: str) -> str:
    return f"org:{organisation_id}"


def rule_names(roles: Optional[Iterable[str]], organisation_ids: Iterable[str]) -> frozenset[str]:
    of_roles = [ANY_ROLE] if roles is None else [name for role in roles for name in role_rule_names(role)]
    return frozenset([EVERYONE, *of_roles, *map(organisation_rule_name, organisation_ids)])
