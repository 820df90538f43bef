"""named_machine.py behind the manners of a REPL: repl.py TRAIT[=TEXT]... [FILE]"""

import itertools
import os
import re
import sys
import time

from named_machine import Normaliser, parse

TRAITS = dict(word.partition("=")[::2] for word in sys.argv[1:])
machine = Normaliser(collides="collides" in TRAITS, suffix=TRAITS.get("suffix", ""), overlooks="overlooks" in TRAITS,
                     stem=TRAITS.get("stem"))
prompts, answers = itertools.count(1), itertools.count(1)


def say(text, end="\n"):
    print(text, end=end, file=sys.stderr if "stderr" in TRAITS else sys.stdout, flush="buffers" not in TRAITS)


def stumble(term):
    """Fails in its way on a variable that is applied to itself."""
    if not re.search(r"\(([\w']+) \1\)", term):
        return
    if "crashes" in TRAITS:
        os.abort()
    if "hangs" in TRAITS:
        time.sleep(3600)


def as_in_textbook(term, is_part=False):
    if isinstance(term, str):
        return term
    if term[0] == "app":
        return f"({as_in_textbook(term[1], True)} {as_in_textbook(term[2], True)})"
    text = f"\\{term[1]}.{as_in_textbook(term[2])}"
    return f"({text})" if is_part else text


def in_constructors(term, forms):
    if isinstance(term, str):
        return forms[0].format(term)
    parts = [term[1] if term[0] == "lam" else in_constructors(term[1], forms), in_constructors(term[2], forms)]
    return forms[1 if term[0] == "lam" else 2].format(*parts)


def with_indices(term, bound=()):
    """As Haskell shows a term whose variables are bare numbers."""
    if isinstance(term, str):
        return str(bound.index(term)) if term in bound else term
    if term[0] == "lam":
        return f"(Abs {with_indices(term[2], (term[1], *bound))})"
    return f"(App {with_indices(term[1], bound)} {with_indices(term[2], bound)})"


def with_definitions(text):
    text = re.sub(r"\(\\([\w']+)\.\1\)", "I", text)
    text = re.sub(r"\(\\([\w']+)\.\(\\(?!\1\.)[\w']+\.\1\)\)", "TRUE", text)
    return re.sub(r"\(\\([\w']+)\.\(\\(?!\1\.)([\w']+)\.\(\1 \(\1 \2\)\)\)\)", "2", text)


def by_value(term):
    if isinstance(term, str):
        raise NameError
    if term[0] == "lam":
        return term
    (_, name, body), argument = by_value(term[1]), by_value(term[2])
    return by_value(machine.substitute(body, name, argument, set()))


def answer(line):
    if "echo" in TRAITS:
        say(line)
    if "insists" in TRAITS and not line.startswith(TRAITS["command"]):
        return say(TRAITS["insists"])
    line = line.removeprefix(TRAITS.get("command", "")).removesuffix(TRAITS.get("end", ""))
    if "arrows" in TRAITS and "\\" in line or "letters" in TRAITS and re.search(r"[a-z][\w']", line):
        return say("Error: bad syntax")
    if "reserves" in TRAITS and re.search(TRAITS["reserves"], line):
        return say("Error: reserved name")
    if "floods" in TRAITS and "." not in line:
        return say("Error: bad syntax")
    if "fussy" in TRAITS and line != as_in_textbook(parse(line)):
        return say("Error: bad syntax")
    if len(line) > int(TRAITS.get("bytes", len(line))):
        return say("Error: line too long")
    term = parse(line.replace("fun ", "\\"))
    machine.count = itertools.count()
    machine.fuel = 3000 if "gives-up" in TRAITS else float("inf")
    try:
        result = (machine.text(term) if "asleep" in TRAITS else
                  machine.text(by_value(term)) if "by-value" in TRAITS else machine.normal(term))
    except NameError:
        return say("Error: unbound variable")
    except TimeoutError:
        return say(TRAITS["gives-up"])
    stumble(result)
    if "aliases" in TRAITS:
        result = re.sub(r"^\(\\(\w+)\.\((\\(?!\1)\w+\.|\1 )\1\)\)$", "COMBINATOR", result)
    if "defines" in TRAITS:
        result = with_definitions(result)
    if "matches" in TRAITS:
        result = result.replace(r"(\x.x)", "ID")
    if "constructors" in TRAITS:
        result = in_constructors(parse(result), TRAITS["constructors"].split("|"))
    if "indices" in TRAITS:
        result = with_indices(parse(result))
    if "wraps" in TRAITS:
        import textwrap  # It would slow every other start.
        result = "\n".join(re.findall(".{1,78}", result) if TRAITS["wraps"] else textwrap.wrap(result, 78, break_long_words=False))
    if "cuts" in TRAITS:
        result = result[:78]
    if "numbers" in TRAITS:
        say(f"Out[{next(answers)}]: ", end="")
    if "recalls" in TRAITS:
        say(machine.text(term), end=TRAITS["recalls"] or "\n")
    if "steps" in TRAITS:
        say(f"step 0: {machine.text(term)}\nstep 1 (beta): ", end="")
    if "arrows" in TRAITS:
        result = result.replace("\\", "fun ").replace(".", " -> ")
    if "chains" in TRAITS:
        result = re.sub(r"\.\(\\([\w']+\.[\w']+)\)", r".\1", result)
    say(f"\x1b[1m{TRAITS['mark']}\x1b[0m {result} [3 ms]" if "mark" in TRAITS else result)


while time.process_time() < float(TRAITS.get("warms-up", 0)):
    pass
if "file" in TRAITS:
    with open(sys.argv[-2] if sys.argv[-1] == "last" else sys.argv[-1]) as file:
        lines = file.read().splitlines()[1:]
    if "tells" in TRAITS:
        with open(TRAITS["tells"], "a") as log:
            print(sys.argv[-1], oct(os.stat(os.path.dirname(sys.argv[-1])).st_mode)[-3:], file=log)
    if "refuses" in TRAITS and any(re.search(r"\b(\w+) \1\b", line) for line in lines):
        sys.exit("syntax error")
else:
    lines = sys.stdin
if "grumbles" in TRAITS:
    print("warning: error loading 2 files of history", file=sys.stderr, flush=True)
if "banner" in TRAITS:
    say("Welcome to version 1.0\nType a term such as \\x.x")
say(TRAITS.get("prompt", "").format(next(prompts)), end="")
for line in lines:
    if line.strip() == ":wake":
        del TRAITS["asleep"]
    else:
        answer(line.strip())
    say(TRAITS.get("prompt", "").format(next(prompts)), end="")
while "floods" in TRAITS:
    say("Error: no input\n" + TRAITS.get("prompt", ""), end="")
