"""A Krivine machine that goes wrong from some size on.

threshold_machine.py FAULT THRESHOLD [LONGEST LINE]
"""

import sys

FAULT, THRESHOLD = sys.argv[1], int(sys.argv[2])
LONGEST_LINE = int(sys.argv[3]) if len(sys.argv) > 3 else None
sys.setrecursionlimit(100000)


def is_past(fault, number):
    return FAULT == fault and number >= THRESHOLD


def parse(words):
    """An S-expression, as nested tuples."""
    lists = [[]]
    for word in words:
        if word == "(":
            lists.append([])
        elif word == ")":
            done = tuple(lists.pop())
            lists[-1].append(done)
        else:
            lists[-1].append(int(word) if word.isdigit() else word)
    return lists[0][0]


def load(closure):
    return closure[1], [load(entry) for entry in closure[2][1:]]


def read_back(term, env, depth, shift, captured):
    if isinstance(term, tuple):
        inner = depth + (term[0] == "lam" and not is_past("binders", depth))
        parts = [read_back(part, env, inner, shift, captured) for part in term[1:]]
        return f"({term[0]} {' '.join(parts)})"
    if term < depth or term - depth >= len(env):
        return str(term if term < depth else term - len(env) + shift)
    position = term - depth
    if is_past("captured", captured.setdefault(position, len(captured))):
        position = 0
    return read_back(*env[position], 0, shift + depth, {})


def evaluate(term, env):
    stack = []
    for _ in range(THRESHOLD if FAULT == "steps" else 10**8):
        if isinstance(term, int) and term < len(env):
            term, env = env[0 if is_past("entries", term) else term]
        elif isinstance(term, int) or (term[0] == "lam" and not stack):
            break
        elif term[0] == "lam":
            term, env = term[1], [stack.pop(), *env]
        else:
            if FAULT != "arguments" or len(stack) != THRESHOLD:
                stack.append((term[2], env))
            term = term[1]
    parts = [read_back(*closure, 0, 0, {}) + ")" for closure in reversed(stack)]
    return " ".join(["(app " * len(stack) + read_back(term, env, 0, 0, {}), *parts])


for line in sys.stdin:
    if LONGEST_LINE and len(line) > LONGEST_LINE:
        print("! line too long", flush=True)
    else:
        print(evaluate(*load(parse(line.replace("(", " ( ").replace(")", " ) ").split()))), flush=True)
