"""A small REPL for the lambda calculus, with a banner, a prompt and a fault."""

import re
from typing import Union

Term = Union[str, tuple[str, "Term", "Term"]]


def parse(tokens: list[str]) -> Term:
    parts: list[Term] = []
    while tokens and (token := tokens.pop(0)) != ")":
        if token == "fun":
            name, _ = tokens.pop(0), tokens.pop(0)
            parts.append(("fun", name, parse(tokens)))
            break
        parts.append(parse(tokens) if token == "(" else token)
    while len(parts) > 1:
        parts[:2] = [("call", parts[0], parts[1])]
    return parts[0]


def free(term: Term) -> list[Term]:
    if isinstance(term, str):
        return [term]
    kind, left, right = term
    return [name for name in free(right) if name != left] if kind == "fun" else free(left) + free(right)


def substitute(term: Term, name: Term, value: Term) -> Term:
    if isinstance(term, str):
        return value if term == name else term
    kind, left, right = term
    if kind == "call":
        return (kind, substitute(left, name, value), substitute(right, name, value))
    if left == name or name not in free(right):
        return term
    fresh = left
    while fresh in free(value):
        fresh = f"{fresh}'"
    return (kind, fresh, substitute(substitute(right, left, fresh) if fresh != left else right, name, value))


def normal(term: Term, is_head: bool = False) -> Term:
    if isinstance(term, str):
        return term
    kind, left, right = term
    if kind == "fun":
        return term if is_head else (kind, left, normal(right))
    left = normal(left, True)
    if not isinstance(left, str) and left[0] == "fun":
        return normal(substitute(left[2], left[1], right), is_head)
    return (kind, left, right) if is_head else (kind, normal(left), normal(right))


def show(term: Term) -> str:
    if isinstance(term, str):
        return term
    return f"(fun {term[1]} -> {show(term[2])})" if term[0] == "fun" else f"({show(term[1])} {show(term[2])})"


print("A lambda REPL. End with Ctrl-D.")
while True:
    try:
        print("it =", show(normal(parse(re.findall(r"[\w']+|->|\S", input("> "))))))
    except (IndexError, RecursionError) as error:
        print("error:", error)
    except EOFError:
        print()
        break
