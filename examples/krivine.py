"""A Krivine machine for: closurecheck check --strategy whnf --syntax json -- python3 krivine.py"""

import json
import sys
from typing import Any

Json = dict[str, Any]


def evaluate(closure: Json) -> Json:
    term, env = closure["term"], closure["env"]
    stack: list[Json] = []
    while True:
        if "app" in term:
            stack.append({"term": term["app"][1], "env": env})
            term = term["app"][0]
        elif "lam" in term and stack:
            term, env = term["lam"], [stack.pop(), *env]
        elif "var" in term and term["var"] < len(env):
            entry = env[term["var"]]
            term, env = entry["term"], entry["env"]
        else:
            break
    # The state as one closure, which closurecheck reads back: entry 0 applied to the others.
    spine: Json = {"var": 0}
    for index in range(1, len(stack) + 1):
        spine = {"app": [spine, {"var": index}]}
    return {"term": spine, "env": [{"term": term, "env": env}, *reversed(stack)]}


for line in sys.stdin:
    print(json.dumps(evaluate(json.loads(line))), flush=True)
