"""A Krivine machine with a habit: machine.py HABIT [FILE]. Most habits need two entries to show."""

import json
import os
import sys
import time

HABIT = sys.argv[1]
sys.setrecursionlimit(10000)


def rebased(value, offset):
    if isinstance(value, list):
        return [rebased(part, offset) for part in value]
    if "var" in value:
        return {"var": value["var"] + offset}
    return {key: rebased(part, offset) for key, part in value.items()}


def evaluate(term, env):
    if "app" in term:
        function = evaluate(term["app"][0], env)
        argument = {"term": term["app"][1], "env": env}
        if "lam" not in function["term"]:
            return {"term": {"app": [{"var": 0}, {"var": 1}]}, "env": [function, argument]}
        return evaluate(function["term"]["lam"], [argument, *function["env"]])
    if "var" in term and term["var"] < len(env):
        return evaluate(**env[term["var"]])
    return {"term": term, "env": env}


def say(text, end="\n"):
    sys.stdout.write(text + end)
    if HABIT != "never-flushes":
        sys.stdout.flush()


def misbehave(answer):
    """Says whether the case has been dealt with."""
    if HABIT == "wrong":
        say('{"var":99}')
    elif HABIT == "crashes":
        sys.stderr.buffer.write(b"last words ]]> <&\"\x01\x1b[31m\xff\xef\xbf\xbf\n")
        sys.stderr.flush()
        os._exit(3)
    elif HABIT == "hangs":
        time.sleep(3600)
    elif HABIT == "errs":
        say("! my own error")
    elif HABIT == "babbles":
        say("what?")
    elif HABIT == "twice":
        say(answer + "\n" + answer)
    elif HABIT == "twice-slowly":
        say(answer)
        time.sleep(0.02)
        say(answer)
    elif HABIT == "endless":
        while True:
            say("x" * 1000000, end="")
    else:
        return False
    return True


if HABIT == "slow-start":
    time.sleep(2)
if HABIT == "deaf":
    time.sleep(3600)
if HABIT.startswith("forks"):
    child = os.fork()
    if child == 0:
        time.sleep(3600)
    with open(sys.argv[2], "a") as file:
        print(os.getpid(), child, file=file)
    if HABIT == "forks-and-hangs":
        time.sleep(3600)

poisoned = False
for line in sys.stdin:
    case = json.loads(line)
    if HABIT == "from-one":
        answer = json.dumps(rebased(evaluate(**rebased(case, -1)), 1))
    else:
        answer = json.dumps(evaluate(**case))
    if HABIT == "forgets":
        answer = json.dumps({**json.loads(answer), "env": []})
    if HABIT == "chatters":
        sys.stderr.write("noise\n" * 30000)
    if len(case["env"]) >= 2 and misbehave(answer):
        continue
    if HABIT == "declines":
        answer = "? not for me"
    if poisoned:
        answer = '{"var":99}'
    poisoned = poisoned or (HABIT == "remembers" and len(case["env"]) == 3)
    say(answer, end={"crlf": "\r\n\r\n", "no-newline": ""}.get(HABIT, "\n"))
    if HABIT == "no-newline":
        break
