"""As much of Lox as the dialect writes, with its static rules: lox.py [late-binding] FILE"""

import operator
import re
import sys

LEVELS = [["or"], ["and"], ["=="], ["<", "<=", ">"], ["+", "-"]]
OPERATORS = {"==": operator.eq, "<": operator.lt, "<=": operator.le, ">": operator.gt, "+": operator.add, "-": operator.sub}
tokens = re.findall(r"\w+|[<=]=|\S", re.sub("//.*", "", open(sys.argv[-1]).read()))[::-1]
# For each open scope, whether each of its names has its value yet. A frame is a list of dictionaries, one for each.
scopes = [{}]


def takes(*words):
    return tokens and tokens[-1] in words and tokens.pop()


def then(word, result=None):
    assert takes(word), f"expected {word} before {tokens[-1]}"
    return result


def declare(name, is_ready):
    assert len(scopes) == 1 or name not in scopes[-1], "Already a variable with this name in this scope."
    scopes[-1][name] = is_ready
    return name


def holder(name):
    depth = max(place for place, scope in enumerate(scopes) if name in scope)
    assert scopes[depth][name], "Can't read local variable in its own initializer."
    if "late-binding" in sys.argv:
        return lambda frame: next(scope for scope in reversed(frame) if name in scope)
    return lambda frame: frame[depth]


def listed(item):
    items = []
    while not takes(")"):
        items.append(item())
        takes(",")
    return items


def primary():
    word = tokens.pop()
    if word == "(":
        return then(")", expression())
    if word == "-":
        number = -float(tokens.pop())
        return lambda frame: number
    if word == "nil":
        return nothing
    if word.isdigit() or word == "true":
        return lambda frame: word == "true" or float(word)
    find = holder(word)
    if not takes("="):
        return lambda frame: find(frame)[word]
    value = expression()
    return lambda frame: find(frame).update({word: value(frame)})


def combined(sign, left, right):
    if sign == "(":
        return lambda frame: left(frame)(*[argument(frame) for argument in right])
    if sign in OPERATORS:
        return lambda frame: OPERATORS[sign](left(frame), right(frame))
    return lambda frame: first if ((first := left(frame)) is False) == (sign == "and") else right(frame)


def expression(level=0):
    is_call = level == len(LEVELS)
    left = primary() if is_call else expression(level + 1)
    while sign := takes(*["("] if is_call else LEVELS[level]):
        left = combined(sign, left, listed(expression) if is_call else expression(level + 1))
    return left


def in_scope(parse, names=()):
    scopes.append({})
    for name in names:
        declare(name, True)
    code = parse()
    scopes.pop()
    return lambda frame, values=(): code([*frame, dict(zip(names, values, strict=True))])


def statements():
    """A statement gives None, or what its function returns."""
    body = []
    while tokens and not takes("}"):
        body.append(statement())
    return lambda frame: next((result for one in body if (result := one(frame)) is not None), None)


def loop(start, test, step, body):
    def run(frame):
        start(frame)
        while test(frame):
            if (result := body(frame)) is not None:
                return result
            step(frame)
    return run


def nothing(frame):
    return None


def counted():
    return loop(nothing if takes(";") else statement(), then(";", expression()), nothing if takes(")") else then(")", expression()), statement())


def statement():
    word = takes("{", "var", "fun", "print", "return", "if", "while", "for")
    if word == "{":
        return in_scope(statements)
    if word == "var":
        name = declare(tokens.pop(), False)
        value = then(";", expression() if takes("=") else nothing)
        scopes[-1][name] = True
        return lambda frame: frame[-1].update({name: value(frame)})
    if word == "fun":
        name = then("(", declare(tokens.pop(), True))
        code = in_scope(statements, then("{", listed(tokens.pop)))
        return lambda frame: frame[-1].update({name: lambda *values: code(frame, values)})
    if word == "for":
        return then("(") or in_scope(counted)
    if word in ["if", "while"]:
        test, body = then("(") or then(")", expression()), statement()
        otherwise = statement() if word == "if" and takes("else") else nothing
        return loop(nothing, test, nothing, body) if word == "while" else lambda frame: (body if test(frame) else otherwise)(frame)
    value = then(";", expression())
    if word == "print":
        return lambda frame: print(f"{value(frame):g}")
    return value if word == "return" else lambda frame: [value(frame), None][1]


statements()([{}])
