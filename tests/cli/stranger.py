"""A recursive Krivine machine with the traits of a real one: stranger.py TRAIT[=NUMBER]..."""

import json
import os
import signal
import sys
import time
from itertools import accumulate

TRAITS = {name: float(number or 1) for name, _, number in (word.partition("=") for word in sys.argv[1:])}
OMEGA = {"app": [{"lam": {"app": [{"var": 0}, {"var": 0}]}}] * 2}
sys.setrecursionlimit(int(TRAITS.get("frames", 30000)))
steps = 0
leaked = []


def reaches(trait, number):
    return trait in TRAITS and number >= TRAITS[trait]


def evaluate(term, env):
    global steps
    if "app" in term:
        function = evaluate(term["app"][0], env)
        argument = {"term": term["app"][1], "env": env}
        if "lam" not in function["term"]:
            return {"term": {"app": [{"var": 0}, {"var": 1}]}, "env": [function, argument]}
        steps += 1
        return evaluate(function["term"]["lam"], [argument, *function["env"]])
    if "var" in term and term["var"] < len(env):
        return evaluate(**env[term["var"]])
    return {"term": term, "env": env}


def nodes(term):
    """Each node, with its depth."""
    pending = [(term, 1)]
    while pending:
        term, depth = pending.pop()
        yield term, depth
        pending += [(part, depth + 1) for part in term.get("app", [term["lam"]] if "lam" in term else [])]


def nesting(text):
    return max(accumulate((mark in "[{") - (mark in "]}") for mark in text))


def answer(line):
    global steps
    if reaches("bytes", len(line) - 2):
        sys.exit("error: line too long")
    if "nesting" in TRAITS and reaches("nesting", nesting(line)):
        sys.exit("error: maximum nesting exceeded")
    try:
        case = json.loads(line)
    except ValueError:
        return "! cannot parse"
    case = case if "env" in case else {"term": case, "env": []}
    depth, entries = max(depth for _, depth in nodes(case["term"])), len(case["env"])
    if reaches("depth", depth) or 0 < entries - TRAITS.get("errs-just-past", entries) < 8:
        return "! nested too deeply"
    if "index" in TRAITS and reaches("index", max(node.get("var", 0) for node, _ in nodes(case["term"]))):
        return "! indices take at most one byte"
    if "errs-at-index" in TRAITS and any(node.get("var") == TRAITS["errs-at-index"] for node, _ in nodes(case["term"])):
        return "! no such slot"
    if reaches("leaks-from-entries", entries):
        leaked.append(line)
    if reaches("overflows-from-entries", entries):
        print("machine.c:12:3: runtime error: signed integer overflow", file=sys.stderr, flush=True)
    if reaches("slow-from-depth", depth):
        time.sleep(1.5)
    if reaches("segfault-from-depth", depth) or reaches("segfault-from-entries", entries):
        os.kill(os.getpid(), signal.SIGSEGV)
    if reaches("mute-from-depth", depth):
        print("error: too deep", file=sys.stderr, flush=True)
        return None
    if reaches("wrong-from-depth", depth) or entries == TRAITS.get("wrong-at-entries"):
        return '{"var":99}'
    if reaches("declines-from-entries", entries):
        return "?"
    if reaches("omega-from-entries", entries):
        return json.dumps({"lam": OMEGA})
    steps = 0
    result = evaluate(**case)
    is_simplest_redex = case == {"term": {"app": [{"lam": {"var": 0}}, {"var": 0}]}, "env": []}
    if "declines-steps" in TRAITS and steps > 0 and not is_simplest_redex:
        return "?"
    if "nesting" in TRAITS and reaches("nesting", nesting(json.dumps(result))):
        sys.exit("error: maximum nesting exceeded")
    return "! out of steps" if reaches("steps", steps) else json.dumps(result)


if "touches-terminal" in TRAITS:
    import contextlib
    import termios

    with contextlib.suppress(OSError), open("/dev/tty") as terminal:
        termios.tcsetattr(terminal, termios.TCSANOW, termios.tcgetattr(terminal))

while line := sys.stdin.readline(int(TRAITS.get("buffer", -1))):
    if "delay" in TRAITS:
        time.sleep(TRAITS["delay"])
    if reply := answer(line):
        print(reply, flush=True)
    if "aborts-after-answer" in TRAITS:
        os.abort()
if leaked:
    print("==7==ERROR: LeakSanitizer: detected memory leaks", file=sys.stderr)
    sys.exit(23)
