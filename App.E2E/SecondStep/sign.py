"""Takes a key and a JSON array of { header, claims }, and prints a token for each."""
import json
import sys

import jwt

key, wanted = sys.argv[1:]
for token in json.loads(wanted):
    print(jwt.encode(token["claims"], key, algorithm="HS256", headers=token["header"]))
