"""Runs each program of a JSON list in several worlds, and prints what each run ends with."""

import json
import random
import signal
import sys
import types
import warnings

WORLDS = 6


def other_module(seed):
    """Code that the evaluator can't see. It does to its arguments whatever it can."""
    chance, kept = random.Random(seed), []

    def touch(items):
        if chance.random() < 0.7:
            inner = [it for it in items if isinstance(it, list)]
            chance.choice(inner or [items]).append("touched")

    def fail():
        if chance.random() < 0.5:
            raise KeyError

    return types.SimpleNamespace(
        flag=lambda: chance.random() < 0.5,
        text=lambda: chance.choice(["", "a", "other"]),
        number=lambda: chance.randrange(-1, 3),
        same=lambda it: it,
        first=lambda items: items[0],
        call=lambda function, argument: function(argument),
        keep=kept.append,
        run=lambda: [function("later") for function in list(kept)],
        touch=touch,
        fail=fail,
    )


class Endless(BaseException):
    pass


def give_up(*_):
    raise Endless


def run(code, seed, names):
    sys.modules["other"] = other_module(seed)
    sys.modules["absent"] = sys if seed % 2 else None
    variables = {}
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.05)
    try:
        exec(code, variables)
        return json.dumps({name: variables[name] for name in names})
    except (Exception, Endless):
        return None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


warnings.simplefilter("ignore")
signal.signal(signal.SIGVTALRM, give_up)
for program in json.load(sys.stdin):
    try:
        code = compile(program, "conf.py", "exec")
    except SyntaxError:
        code = "raise ValueError"
    ends = {run(code, seed, sys.argv[1:]) for seed in range(WORLDS)} - {None}
    print(f"[{','.join(sorted(ends))}]")
