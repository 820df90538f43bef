"""Normalisation by evaluation, as a textbook writes it in a strict language."""

import json
import sys

sys.setrecursionlimit(100000)


def evaluate(term, env):
    """A value is a function, a level, or a pair of a stuck function and its argument."""
    if "var" in term:
        return env[term["var"]] if term["var"] < len(env) else len(env) - term["var"] - 1
    if "lam" in term:
        return lambda value: evaluate(term["lam"], [value, *env])
    function, argument = evaluate(term["app"][0], env), evaluate(term["app"][1], env)
    return function(argument) if callable(function) else (function, argument)


def load(closure):
    return evaluate(closure["term"], [load(entry) for entry in closure["env"]])


def quote(value, depth):
    if callable(value):
        return {"lam": quote(value(depth), depth + 1)}
    if isinstance(value, tuple):
        return {"app": [quote(value[0], depth), quote(value[1], depth)]}
    return {"var": depth - value - 1}


for line in sys.stdin:
    try:
        print(json.dumps(quote(load(json.loads(line)), 0)), flush=True)
    except RecursionError:
        print("! stack overflow", flush=True)
