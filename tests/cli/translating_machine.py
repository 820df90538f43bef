"""Runs programs by translating them to Python or to Scheme, whose own closures then do the work.

translating_machine.py python|scheme; it takes JSON with unique names."""

import itertools
import json
import subprocess
import sys

fresh = (f"t{number}" for number in itertools.count())


def indented(lines):
    return ["    " + line for line in lines or ["pass"]]


def named(tree, heads):
    """The variables that constructs with these heads name, outside any function."""
    if not isinstance(tree, list) or tree[:1] == ["fun"]:
        return set()
    own = set()
    if tree and tree[0] in heads:
        own = {one[0] for one in tree[1:]} if tree[0] == "rec" else set(tree[1]) if tree[0] == "unpack" else {tree[1]}
    return own.union(*(named(part, heads) for part in tree if not (tree[0] in ["for", "while"] and "let" in heads)))


class Python:
    """A function becomes a `def` before its statement. So does a loop's body, whose variables would be shared."""

    def define(self, name, head, own, body, lines):
        outer = named(body, ["set"]) - named(body, ["let", "rec", "unpack", "catch"]) - own - self.in_loops(body)
        return [f"def {name}({head}):", *indented([f"nonlocal v_{one}" for one in outer] + lines)]

    def in_loops(self, body):
        """The variables that loops bind, which belong to their own functions."""
        if not isinstance(body, list) or body[:1] == ["fun"]:
            return set()
        own = set()
        if body[:1] in [["for"], ["while"]]:
            own = named(body[2:], ["let", "rec", "unpack", "catch"]) | ({body[1]} if body[0] == "for" else set())
        return own.union(*map(self.in_loops, body))

    def function(self, parameters, body, result, before):
        head, lines, own = [], [], set()
        for parameter in parameters:
            kind, name, *value = ["plain", parameter] if isinstance(parameter, str) else parameter
            own.add(name)
            head.append({"plain": f"v_{name}", "default": f"v_{name}=None", "rest": f"*v_{name}"}[kind])
            if value:
                lines += [f"if v_{name} is None:", *indented(self.block([["let", name, *value]], False))]
        name = next(fresh)
        before += self.define(name, ", ".join(head), own, body, lines + self.block([*body, ["return", result]], False))
        return name

    def expression(self, tree, before):
        if not isinstance(tree, list):
            return f"v_{tree}" if isinstance(tree, str) else f"({tree})"
        if tree[0] == "fun":
            return self.function(tree[1], tree[2:-1], tree[-1], before)
        parts = [self.expression(part, before) for part in tree[1:]]
        if tree[0] in ["call", "pair", "list"]:
            return f"{parts[0]}({', '.join(parts[1:])})" if tree[0] == "call" else f"[{', '.join(parts)}]"
        return {"choose": "({1} if {0} else {2})", "first": "{}[0]", "second": "{}[1]", "length": "len({})", "item": "{}[{}]",
                "spread": "*{}", "=": "({} == {})"}.get(tree[0], "({} %s {})" % tree[0]).format(*parts)

    def loop(self, head, variable, body, is_turn):
        turn, argument = next(fresh), f"v_{variable}" if variable else ""
        return [*self.define(turn, argument, {variable}, body, self.block(body, True)), head,
                *indented([f"left = {turn}({'count' if variable else ''})", "if left == 'break': break",
                           f"if left: return left{'' if is_turn else '[0]'}"])]

    def block(self, statements, is_turn):
        lines = []
        for statement in statements:
            lines += self.statement(statement, is_turn, lambda tree: self.expression(tree, lines))
        return lines

    def statement(self, statement, is_turn, value):
        def inner(body):
            return indented(self.block(body, is_turn))

        match statement:
            case ["let" | "set", name, tree]: return [f"v_{name} = {value(tree)}"]
            case ["rec", *functions]: return [f"v_{name} = {value(tree)}" for name, tree in functions]
            case ["unpack", [first, second], tree]: return [f"v_{first}, v_{second} = {value(tree)}"]
            case ["if", test, [_, *then], [_, *otherwise]]: return [f"if {value(test)}:", *inner(then), "else:", *inner(otherwise)]
            case ["block", *body]: return self.block(body, is_turn)
            case ["for", name, start, end, *body]: return self.loop(f"for count in range({value(start)}, {value(end)}):", name, body, is_turn)
            case ["while", test, *body]: return self.loop(f"while {value(test)}:", None, body, is_turn)
            case ["try", *body, [_, name, *handler]]:
                return ["try:", *inner(body), "except LookupError as thrown:", f"    v_{name} = thrown.args[0]", *inner(handler)]
        return [{"emit": "output.append({})", "do": "{}", "break": "return 'break'", "continue": "return", "throw": "raise LookupError({})",
                 "return": "return [{}]" if is_turn else "return {}", "set-first": "{}.__setitem__(0, {})",
                 "set-second": "{}.__setitem__(1, {})"}[statement[0]].format(*map(value, statement[1:]))]

    def run(self, program):
        output = []
        exec("\n".join([*self.define("main", "", set(), program, self.block(program, False)), "main()"]), {"output": output})
        return " ".join(map(str, output))


class Scheme:
    """A body becomes nested `let`s, and a jump an escape. Operands are put in order with `let*`."""

    WORDS = {"pair": "cons", "first": "car", "second": "cdr", "item": "list-ref", "set-first": "set-car!", "set-second": "set-cdr!",
             "emit": "emit", "do": "begin", "throw": "throw 'thrown", "call": ""}

    def __init__(self):
        loop = "(let next () (let ((form (read))) (unless (eof-object? form) (primitive-eval form) (newline) (force-output) (next))))"
        self.process = subprocess.Popen(["guile", "--no-auto-compile", "-c", f'(define (emit n) (display n) (display " ")) {loop}'],
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def block(self, statements, last="#f"):
        for statement in reversed(statements):
            match statement:
                case ["let", name, tree]: last = f"(let ((v_{name} {self.form(tree)})) {last})"
                case ["rec", *functions]: last = f"(letrec ({''.join(f'(v_{name} {self.form(tree)})' for name, tree in functions)}) {last})"
                case ["unpack", [first, second], tree]: last = f"(let* ((p {self.form(tree)}) (v_{first} (car p)) (v_{second} (cdr p))) {last})"
                case _: last = f"(begin {self.form(statement)} {last})"
        return last

    def turn(self, body):
        return f"(call/cc (lambda (continue) {self.block(body)}))"

    def parameter(self, parameter):
        if isinstance(parameter, str):
            return f"(v_{parameter} (car given)) (given (cdr given))"
        if parameter[0] == "rest":
            return f"(v_{parameter[1]} given)"
        return f"(v_{parameter[1]} (if (null? given) {self.form(parameter[2])} (car given))) (given (if (null? given) given (cdr given)))"

    def form(self, tree):
        match tree:
            case int(): return str(tree)
            case str(): return f"v_{tree}"
            case ["fun", parameters, *body, result]:
                return (f"(lambda given (let* ({' '.join(map(self.parameter, parameters))}) "
                        f"(call/cc (lambda (return) {self.block(body, self.form(result))}))))")
            case ["choose", *parts]: return f"(if {' '.join(map(self.form, parts))})"
            case ["if", test, [_, *then], [_, *otherwise]]: return f"(if {self.form(test)} {self.block(then)} {self.block(otherwise)})"
            case ["set", name, value]: return f"(set! v_{name} {self.form(value)})"
            case ["block", *body]: return self.block(body)
            case ["for", name, start, end, *body]:
                return (f"(let* ((start {self.form(start)}) (end {self.form(end)})) (call/cc (lambda (break) "
                        f"(do ((count start (+ count 1))) ((>= count end)) (let ((v_{name} count)) {self.turn(body)})))))")
            case ["while", test, *body]: return f"(call/cc (lambda (break) (do () ((not {self.form(test)})) {self.turn(body)})))"
            case ["break" | "continue" as jump]: return f"({jump} #f)"
            case ["try", *body, [_, name, *handler]]:
                return f"(catch 'thrown (lambda () {self.block(body)}) (lambda (key v_{name}) {self.block(handler)}))"
        head, *parts = tree
        if head == "call" and isinstance(parts[-1], list) and parts[-1][0] == "spread":
            head, parts = "apply", [*parts[:-1], parts[-1][1]]
        names = [next(fresh) for _ in parts]
        bindings = "".join(f"({name} {self.form(part)})" for name, part in zip(names, parts))
        return f"(let* ({bindings}) ({self.WORDS.get(head, head)} {' '.join(names)}))"

    def run(self, program):
        print(self.block(program), file=self.process.stdin, flush=True)
        return self.process.stdout.readline().strip()


sys.setrecursionlimit(20_000)
language = {"python": Python, "scheme": Scheme}[sys.argv[1]]()
for line in sys.stdin:
    try:
        print(language.run(json.loads(line)["program"]), flush=True)
    except (SyntaxError, RecursionError, MemoryError) as error:
        print("!", repr(error).split(", (")[0], flush=True)
