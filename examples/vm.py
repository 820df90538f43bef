"""A machine for programs: closurecheck check --cases programs --syntax json -- python3 vm.py"""

import json
import operator
import sys
from typing import Any

# A scope maps names to cells. A cell is a list of one value, so that closures can share it.
Scope = dict[str, list[Any]]
OPERATORS = {"+": operator.add, "-": operator.sub, "<": operator.lt, "<=": operator.le, "=": operator.eq}
output: list[int] = []


class Break(Exception):
    pass


class Continue(Exception):
    pass


def evaluate(expression: Any, scope: Scope) -> Any:
    match expression:
        case int():
            return expression
        case str():
            return scope[expression][0]
        case ["choose", test, then, otherwise]:
            return evaluate(then if evaluate(test, scope) else otherwise, scope)
        case ["fun", parameters, *body, result]:
            def closure(*arguments: Any) -> Any:
                inner = scope | {name: [value] for name, value in zip(parameters, arguments, strict=True)}
                return evaluate(result, run(body, inner))
            return closure
        case ["call", function, *arguments]:
            return evaluate(function, scope)(*[evaluate(one, scope) for one in arguments])
        case ["+" | "-" | "<" | "<=" | "=", left, right]:
            return OPERATORS[expression[0]](evaluate(left, scope), evaluate(right, scope))
    raise NotImplementedError(expression[0])


def turn(body: list[Any], scope: Scope) -> bool:
    """Says whether the loop goes on."""
    try:
        run(body, scope)
    except Break:
        return False
    except Continue:
        pass
    return True


def run(statements: list[Any], scope: Scope) -> Scope:
    """Gives the scope after the last statement."""
    for statement in statements:
        match statement:
            case ["let", name, value]:
                scope = scope | {name: [evaluate(value, scope)]}
            case ["set", name, value]:
                scope[name][0] = evaluate(value, scope)
            case ["emit", value]:
                output.append(evaluate(value, scope))
            case ["do", value]:
                evaluate(value, scope)
            case ["if", test, ["then", *then], ["else", *otherwise]]:
                run(then if evaluate(test, scope) else otherwise, scope)
            case ["block", *body]:
                run(body, scope)
            case ["for", name, start, end, *body]:
                for count in range(evaluate(start, scope), evaluate(end, scope)):
                    if not turn(body, scope | {name: [count]}):
                        break
            case ["while", test, *body]:
                while evaluate(test, scope) and turn(body, scope):
                    pass
            case ["break"]:
                raise Break
            case ["continue"]:
                raise Continue
            case ["rec", *functions]:
                scope = scope | {name: [None] for name, _ in functions}
                for name, function in functions:
                    scope[name][0] = evaluate(function, scope)
            case _:
                raise NotImplementedError(statement[0])
    return scope


for line in sys.stdin:
    output.clear()
    try:
        run(json.loads(line)["program"], {})
        print(*output, flush=True)
    except Exception as error:
        print("!", repr(error), flush=True)
