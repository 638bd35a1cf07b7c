"""The border: one JSON request in, one JSON reply out. protocol.ts gives both shapes."""

import argparse
import ast
import functools
import gc
import importlib
import random
import sys
from json import JSONEncoder, loads

from .calling import call
from .explaining import Session
from .idioms import breaches
from .misreading import misread
from .mutating import mutants
from .reading import read
from .running import run

# Compiling these from the zipped library would take much of a run's time on a slow computer.
COMMON_MODULES = (
    "collections",
    "dataclasses",
    "datetime",
    "decimal",
    "enum",
    "fractions",
    "pathlib",
    "queue",
    "typing",
    "xml.etree.ElementTree",
)
BRIDGE_MODULES = ("js", "pyodide", "pyodide_js", "_pyodide", "_pyodide_core")

# Bound now, so that an answer which patches the json module does not garble its own reply.
encode = JSONEncoder().encode


@functools.cache
def session(file: str | None) -> Session:
    """It lasts as long as the interpreter's memory does: for one request, or for a playground."""
    random.seed()
    return Session(file)


def handle(message: str) -> str:
    request = loads(message)
    if request["op"] == "read":
        return encode({"readings": [read(text, request["question"]) for text in request["texts"]]})
    if request["op"] == "idioms":
        return encode(breaches(request["source"]))
    if request["op"] == "mutate":
        return encode(mutants(request["solution"], request["starter"]))
    if request["op"] == "explain":
        explain = session(request.get("file")).explain
        limits = request["stepLimit"], request["outputLimit"]
        return encode({"explanations": explain(request["entries"], *limits)})
    # Every run starts from the same memory, and would otherwise draw the same numbers.
    random.seed()
    if request["op"] == "misread":
        return encode(misread(request["questions"], request.get("holders"), request["outputLimit"]))
    if request["op"] == "call":
        return encode(call(request))
    return encode(run(request["steps"], request["outputLimit"]))


def warm_up() -> None:
    for name in COMMON_MODULES:
        importlib.import_module(name)
    # These import more on first use.
    ast.unparse(ast.Pass())
    argparse.ArgumentParser().parse_args([])
    gc.collect()


def shut_bridge() -> None:
    """Make importing Pyodide's own modules a plain ImportError. The gate is what disarms them."""
    sys.meta_path[:] = [f for f in sys.meta_path if not f.__module__.startswith("_pyodide")]
    for name in [*sys.modules, *BRIDGE_MODULES]:
        if name.partition(".")[0] in BRIDGE_MODULES:
            sys.modules[name] = None  # pyright: ignore[reportArgumentType]
    # Collecting one of the bridge's objects during a run would call through the closed gate.
    gc.freeze()
