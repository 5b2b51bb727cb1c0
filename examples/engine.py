"""A Gödel Mirror engine to start from.

    godel-mirror conform --engine 'python3 engine.py'

A term here is one list: its wrappers, outermost first, and then its leaf.
"""

import json
import sys


def is_label(part):
    return isinstance(part, dict)


def is_paradox(term):
    return len(term) == 2 and is_label(term[0]) and term[1] == "self_ref"


def paper(term, guarded):
    """The state and next term under the paper's rules; `guarded` keeps Reentry's condition."""
    state = "Paradox" if is_paradox(term) else {"cap": "Integrate", "enter": "Reentry"}.get(str(term[0]), "Normal")
    depth = 0
    while is_label(term[depth]) and term[depth + 1] != "self_ref":
        depth += 1
    labels, (head, *body) = term[:depth], term[depth:]
    if is_label(head):
        return state, [*labels, "cap", head, *body]
    if head == "cap":
        return state, [*labels, "enter", *body]
    if head == "enter" and not (guarded and is_paradox(body)):
        return state, [*labels, "node", *body]
    if head == "node":
        return state, [*labels, "node", "node", *body]
    return state, None


def upstream(term):
    """The state and next term under the behaviour of the author's code."""
    if term[-1] == "self_ref" and "cap" not in term:
        return "Paradox", ["cap", *term]
    inner = term[next(i for i, part in enumerate(term) if not is_label(part)):]
    if inner[0] == "cap" and inner[-1] == "self_ref" and "cap" not in inner[1:]:
        return "Integrate", ["enter", *term]
    return "Reentry" if inner[:2] == ["enter", "cap"] else "Normal", ["node", *term]


def answer(request):
    term = [*request["term"]["wrappers"], request["term"]["leaf"]]
    semantics = request["semantics"]
    state, after = upstream(term) if semantics == "upstream" else paper(term, semantics == "literal")
    return {"id": request["id"], "state": state, "next": after and {"wrappers": after[:-1], "leaf": after[-1]}}


if __name__ == "__main__":
    # Bytes, because requests are UTF-8 whatever the locale is.
    for line in sys.stdin.buffer:
        print(json.dumps(answer(json.loads(line))), flush=True)
