"""Normalises named terms by substitution: named_machine.py right|collides SUFFIX.

With `collides`, a fresh name may be the very variable that is being substituted."""

import itertools
import re
import sys

sys.setrecursionlimit(10000)


def parse(tokens):
    term = None
    while tokens and tokens[-1] != ")":
        token = tokens.pop()
        if token in "\\λ":
            part = ("lam", tokens.pop(), parse(tokens))
        elif token == "(":
            part = parse(tokens)
            tokens.pop()
        else:
            part = token
        term = part if term is None else ("app", term, part)
    return term


def free(term):
    if isinstance(term, str):
        return {term}
    return free(term[2]) - {term[1]} if term[0] == "lam" else free(term[1]) | free(term[2])


def substitute(term, name, value, loose):
    if isinstance(term, str):
        return value if term == name else term
    if term[0] == "app":
        return ("app", substitute(term[1], name, value, loose), substitute(term[2], name, value, loose))
    _, bound, body = term
    if bound == name:
        return term
    if bound in loose:
        taken = loose | free(body) | ({name} if sys.argv[1] == "right" else set())
        names = (bound + (str(n) if sys.argv[2] == "digits" else "'" * n) for n in itertools.count(1))
        fresh = next(candidate for candidate in names if candidate not in taken)
        bound, body = fresh, substitute(body, bound, fresh, {fresh})
    return ("lam", bound, substitute(body, name, value, loose))


def weak(term):
    while term[0] == "app" and not isinstance(term, str):
        function = weak(term[1])
        if isinstance(function, str) or function[0] != "lam":
            return ("app", function, term[2])
        term = substitute(function[2], function[1], term[2], free(term[2]))
    return term


def normal(term):
    term = weak(term)
    if isinstance(term, str):
        return term
    if term[0] == "lam":
        return f"(\\{term[1]}.{normal(term[2])})"
    return f"({normal(term[1])} {normal(term[2])})"


for line in sys.stdin:
    print(normal(parse(re.findall(r"[\\λ()]|[\w']+", line)[::-1])), flush=True)
