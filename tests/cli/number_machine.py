"""A machine that shows only numbers: number_machine.py TRAIT[=TEXT]...

It reads `\\x.M`, or `fun x -> M` with `let`, `let rec` and `if` as ML has them, and goes by value unless it is `lazy`.
"""

import re
import sys

TRAITS = dict(word.partition("=")[::2] for word in sys.argv[1:])
OPERATORS = {"+": int.__add__, "-": int.__sub__, "<": int.__lt__, "<=": int.__le__, "=": int.__eq__}
IS_ML = "ml" in TRAITS
sys.setrecursionlimit(100000)


def parse(text):
    tokens = [None, *reversed(re.findall(r"[A-Za-z_][\w']*|\d+|->|<=|;;|\S", text))]

    def take(wanted=None):
        if wanted and tokens[-1] != wanted:
            raise SyntaxError(f"expected {wanted}")
        return tokens.pop()

    def name():
        if not re.match("[A-Za-z_]", tokens[-1] or ""):
            raise SyntaxError("expected a name")
        return take()

    def atom():
        if tokens[-1] == "(":
            return (take(), whole(), take(")"))[1]
        return int(take()) if (tokens[-1] or "").isdigit() else name()

    def call():
        term = atom()
        while tokens[-1] not in [None, ")", ";;", "in", "then", "else", *OPERATORS]:
            term = ("app", term, atom())
        return term

    def whole():
        if tokens[-1] == ("fun" if IS_ML else "\\"):
            return ("lam", (take(), name(), take("->" if IS_ML else "."))[1], whole())
        if tokens[-1] == "let":
            form = "rec" if take() and tokens[-1] == "rec" and take() else "let"
            return (form, name(), take("=") and whole(), take("in") and whole())
        if tokens[-1] == "if":
            return (take(), whole(), take("then") and whole(), take("else") and whole())
        term = call()
        return (take(), term, call()) if tokens[-1] in OPERATORS and (IS_ML or "adds" in TRAITS) else term

    term = whole()
    if tokens != ([None, ";;"] if IS_ML else [None]):
        raise SyntaxError("expected the end")
    return term


def bind(name, value, env):
    if "outermost" in TRAITS and name in env:
        return env
    return {**env, name: value}


def suspend(term, env):
    if "lazy" in TRAITS:
        return lambda: evaluate(term, env)
    value = evaluate(term, env)
    return lambda: value


def evaluate(term, env):
    if not isinstance(term, tuple):
        return env[term]() if isinstance(term, str) else term
    form, first, second = term[:3]
    if form == "lam":
        return first, second, env
    if form == "app":
        parameter, body, own = evaluate(first, env)
        return evaluate(body, bind(parameter, suspend(second, env), {**own, **env} if "dynamic" in TRAITS else own))
    if form == "let":
        return evaluate(term[3], bind(first, suspend(second, env), env))
    if form == "rec":
        inner = bind(first, lambda: evaluate(second, inner), env)
        return evaluate(term[3], inner)
    if form == "if":
        return evaluate(second if evaluate(first, env) else term[3], env)
    return OPERATORS[form](evaluate(first, env), evaluate(second, env))


def answer(line):
    try:
        term = parse(line)
        if "typed" in TRAITS and re.search(r"(?<![\w'] )(?<!\) )\b([a-z][\w']*) \1(?![\w'])", line):
            return "Error: a type occurs in itself"
        value = evaluate(term, {})
    except (SyntaxError, TypeError, KeyError) as error:
        return f"{'Error:' if IS_ML else '!'} {error!r}"
    shown = "<fun>" if isinstance(value, tuple) else value
    return TRAITS.get("shows", "{value}").format(value=shown, case=line)


for case in sys.stdin:
    print(answer(case.strip()), flush=True)
