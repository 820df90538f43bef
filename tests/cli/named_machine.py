"""Normalises named terms by substitution: named_machine.py right|collides SUFFIX.

With `collides`, a fresh name may be the very variable that is being substituted. With `overlooks`, an inner binder may have it.
With a `stem`, a counter makes the names, and nothing checks that they are new."""

import itertools
import re
import sys

sys.setrecursionlimit(10000)


def parse_tokens(tokens):
    term = None
    while tokens and tokens[-1] != ")":
        token = tokens.pop()
        if token in "\\λ":
            part = ("lam", tokens.pop(), parse_tokens(tokens))
        elif token == "(":
            part = parse_tokens(tokens)
            tokens.pop()
        else:
            part = token
        term = part if term is None else ("app", term, part)
    return term


def parse(line):
    return parse_tokens(re.findall(r"[\\λ()]|[\w']+", line)[::-1])


def free(term):
    if isinstance(term, str):
        return {term}
    return free(term[2]) - {term[1]} if term[0] == "lam" else free(term[1]) | free(term[2])


class Normaliser:
    def __init__(self, collides, digits=True, suffix="", overlooks=False, stem=None):
        self.collides, self.digits, self.suffix, self.overlooks = collides, digits, suffix, overlooks
        self.stem, self.count, self.fuel = stem, itertools.count(), float("inf")

    def substitute(self, term, name, value, loose):
        if isinstance(term, str):
            return value if term == name else term
        if term[0] == "app":
            return ("app", self.substitute(term[1], name, value, loose), self.substitute(term[2], name, value, loose))
        _, bound, body = term
        if bound == name:
            return term
        if bound in loose:
            taken = loose | free(body) | (set() if self.collides else {name})
            names = (bound + self.suffix + (str(n) if self.digits else "'" * n) for n in itertools.count(1))
            if self.stem:
                names, taken = (f"{self.stem}{n}" for n in self.count), set()
            fresh = next(candidate for candidate in names if candidate not in taken)
            bound, body = fresh, self.substitute(body, bound, fresh, set() if self.overlooks else {fresh})
        return ("lam", bound, self.substitute(body, name, value, loose))

    def weak(self, term):
        while term[0] == "app" and not isinstance(term, str):
            function = self.weak(term[1])
            if isinstance(function, str) or function[0] != "lam":
                return ("app", function, term[2])
            self.fuel -= 1
            if self.fuel < 0:
                raise TimeoutError
            term = self.substitute(function[2], function[1], term[2], free(term[2]))
        return term

    def text(self, term, prepare=lambda part: part):
        term = prepare(term)
        if isinstance(term, str):
            return term
        if term[0] == "lam":
            return f"(\\{term[1]}.{self.text(term[2], prepare)})"
        return f"({self.text(term[1], prepare)} {self.text(term[2], prepare)})"

    def normal(self, term):
        return self.text(term, self.weak)


if __name__ == "__main__":
    machine = Normaliser(sys.argv[1] != "right", sys.argv[2] == "digits")
    for line in sys.stdin:
        print(machine.normal(parse(line)), flush=True)
