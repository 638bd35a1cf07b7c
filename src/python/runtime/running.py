"""Runs steps of code and reports what each printed, gave and raised."""

import ast
import builtins
import io
import signal
import sys
import warnings
from types import CodeType, ModuleType
from typing import Literal, NoReturn, TypedDict

from .describing import OWN_FILE, Raised, Value, describe_error, describe_value

# A private copy, so that an answer which rebinds `len` or `repr` changes only its own code.
__builtins__ = PRISTINE = dict(vars(builtins))

Stop = Literal["time", "output", "exit"]
Compiled = tuple[CodeType, CodeType | None]


class RequiredStep(TypedDict):
    source: str
    want: Literal["effects", "value", "truth", "syntax"]


class Step(RequiredStep, total=False):
    own: bool
    fresh: bool


class Outcome(TypedDict):
    stdout: str
    value: Value | None
    error: Raised | None


class Run(TypedDict):
    outcomes: list[Outcome]
    stopped: Stop | None


class LimitReached(BaseException):
    """Not an Exception, so that `except Exception` lets it pass."""


class Watch(io.TextIOBase):
    """Stands in for standard output, and remembers the first limit that the run broke."""

    def __init__(self, limit: int) -> None:
        self.room = limit
        self.parts: list[str] = []
        self.stopped: Stop | None = None

    def writable(self) -> bool:
        return True

    def write(self, text: str, /) -> int:
        if self.room > 0:
            self.parts.append(str(text[: self.room]))
        self.room -= len(text)
        if self.room < 0:
            self.stop("output")
        return len(text)

    def stop(self, reason: Stop) -> NoReturn:
        self.stopped = self.stopped or reason
        raise LimitReached

    def take(self) -> str:
        text = "".join(self.parts)
        self.parts.clear()
        return text


def run(steps: list[Step], output_limit: int) -> Run:
    watch = Watch(output_limit)
    signal.signal(signal.SIGINT, lambda _number, _frame: watch.stop("time"))
    warnings.simplefilter("ignore")
    sys.stdin, sys.stdout, sys.stderr = io.StringIO(), watch, watch

    names = new_main()
    own_lines: list[str] = []
    outcomes: list[Outcome] = []
    # Compiled before any step runs, and so before any could have patched what compiling uses.
    for step, compiled in [(step, compile_step(step)) for step in steps]:
        if step.get("fresh"):
            names = new_main()
        if step.get("own"):
            own_lines = step["source"].split("\n")
        value, error = None, None
        try:
            value = perform(step, compiled, names)
        except BaseException as raised:
            if isinstance(raised, MemoryError):
                names.clear()
            if isinstance(raised, SystemExit):
                watch.stopped = watch.stopped or "exit"
            error = describe_error(raised, own_lines)
        outcomes.append({"stdout": watch.take(), "value": value, "error": error})
        if watch.stopped:
            break
    builtins.__dict__.update(PRISTINE)
    return {"outcomes": outcomes, "stopped": watch.stopped}


def new_main() -> dict[str, object]:
    """A real module, as dataclasses and pickle look a class up by its module's name."""
    main = sys.modules["__main__"] = ModuleType("__main__")
    vars(main)["__builtins__"] = builtins
    return vars(main)


def perform(step: Step, compiled: Compiled | Exception, names: dict[str, object]) -> Value | None:
    if isinstance(compiled, Exception):
        raise compiled
    body, final = compiled
    if step["want"] == "syntax":
        return None
    exec(body, names)
    if final is None:
        return None
    result = eval(final, names)
    return describe_value(bool(result) if step["want"] == "truth" else result)


def compile_step(step: Step) -> Compiled | Exception:
    """The statements, and apart from them the final expression if its value is wanted."""
    file = OWN_FILE if step.get("own") else "<lesson>"
    try:
        tree = ast.parse(step["source"], file)
        final = None
        last = tree.body[-1] if tree.body else None
        if step["want"] in ("value", "truth") and isinstance(last, ast.Expr):
            tree.body.pop()
            final = compile(ast.Expression(last.value), file, "eval")
        return compile(tree, file, "exec"), final
    except Exception as error:
        return error
