"""A lazy evaluator that answers with its final closure: lazy_machine.py TRAIT[=TEXT]..."""

import json
import sys
import time

TRAITS = dict(word.partition("=")[::2] for word in sys.argv[1:])
sys.setrecursionlimit(10000)


def force(cell):
    global forces
    forces += 1
    if forces > float(TRAITS.get("forces", "inf")):
        raise RecursionError
    value = evaluate(cell["term"], cell["env"]) if not cell.get("done") else cell
    forces -= 1
    is_redex = "lam" in cell["term"].get("app", [{}])[0]
    if "by-name" not in TRAITS and not ("forgets-redexes" in TRAITS and is_redex):
        cell.update(value, done=True)
    return value


def evaluate(term, env):
    global steps
    while "app" in term:
        function, argument = evaluate(term["app"][0], env), {"term": term["app"][1], "env": env}
        term, env = function["term"]["lam"], [argument, *function["env"]]
        steps += 1
        if steps > float(TRAITS.get("fuel", "inf")):
            raise RecursionError
    return force(env[term["var"]]) if "var" in term else {"term": term, "env": env}


def shown(cell):
    return {"term": cell["term"], "env": [shown(entry) for entry in cell["env"]]}


for line in sys.stdin:
    steps = forces = 0
    try:
        answer = json.dumps(shown(force(json.loads(line))))
    except RecursionError:
        answer = "? too much" if "declines" in TRAITS else "! too much"
    # Only towers and their controls are so long.
    if len(line) > 3000:
        time.sleep(float(TRAITS.get("slow", 0)))
    print(answer + TRAITS.get("ends", "").format(steps), flush=True)
