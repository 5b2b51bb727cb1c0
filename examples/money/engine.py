"""An engine for `model check --engine`: two functions of Shop.lean, in Python."""

import json
import sys


def total(lines):
    return str(sum(int(line["cents"]) * int(line["quantity"]) for line in lines))


def tax(cents):
    return str((int(cents) * 825 + 5000) // 10000)


FUNCTIONS = {"total": total, "tax": tax}

for text in sys.stdin.buffer:
    request = json.loads(text)
    try:
        reply = {"result": FUNCTIONS[request["function"]](*request["arguments"])}
    except Exception as error:
        reply = {"error": repr(error)}
    print(json.dumps({"id": request["id"], **reply}), flush=True)
