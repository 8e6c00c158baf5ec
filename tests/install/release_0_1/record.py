"""Usage: record.py PROGRAM

Given the program of release 0.1.0, writes written/ and promised.json. The tests need only those.
"""
import json
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
LINES = [line for line in (FOLDER / "commands.txt").read_text().splitlines() if not line.startswith("#")]
WRITING = """\
design examples/design.toml --tol 0.01 -o written/design.txt
probe examples/blade.txt --tol 0.2 --corners auto -o written/plan.csv
slice examples/blade.txt --sections 4 -o written/sections.txt
channel examples/impeller.toml --optimize -o written/better.toml
impeller examples/impeller.toml -o written/turbo.inf"""
FIGURES = "volume", "diameter", "blade_count", "length", "areas"
KINDS = {bool: "bool", int: "number", float: "number", str: "text", list: "list", dict: "object",
         type(None): "null"}


def keys_of(value, path=""):
    """The path to each key, with the kind of its value."""
    if isinstance(value, list):
        return {key for item in value for key in keys_of(item, path + "[]")}
    if not isinstance(value, dict):
        return set()
    own = {f"{path}.{key} {KINDS[type(item)]}" for key, item in value.items()}
    return own.union(*(keys_of(item, f"{path}.{key}") for key, item in value.items()))


def options_of(program, command):
    """Each option, alone and with each of its choices."""
    text = subprocess.run([program, command, "--help"], check=True, capture_output=True, text=True).stdout
    options = set()
    for name, kind in re.findall(r"^  (?:-.,)?(--[a-z-]+) ?(\S*)", text, re.M):
        options |= {name, *(f"{name} {choice}" for choice in re.findall(r"-?[a-z]+", kind))}
    return options


def run_line(program, line):
    """The JSON that it prints, and that which it writes."""
    arguments = [*shlex.split(line), "--json", *([] if "--out-dir" in line else ["-o", "all.json"])]
    with tempfile.TemporaryDirectory() as scratch:
        for name in "examples", "written":
            Path(scratch, name).symlink_to(FOLDER / name)
        result = subprocess.run([program, *arguments], cwd=scratch, capture_output=True, text=True)
        assert result.returncode == 0, f"{line}\n{result.stderr}"
        outputs = [Path(scratch, name) for flag, name in zip(arguments, arguments[1:]) if flag == "-o"]
        assert all(path.stat().st_size > 0 for path in outputs)
        return json.loads(result.stdout), json.loads(outputs[-1].read_text()) if outputs else {}


def behaviour_of(program, command):
    printed_keys, written_keys, figures = set(), set(), {}
    for line in LINES:
        if line.split()[0] == command:
            printed, written = run_line(program, line)
            printed_keys |= keys_of(printed)
            written_keys |= keys_of(written)
            first = printed.get("curves", [printed])[0]
            figures[line] = {key: printed[key] for key in ("format", "version", "unit")}
            figures[line] |= {key: first[key] for key in FIGURES if key in first}
    return {"options": options_of(program, command), "printed": printed_keys, "written": written_keys,
            "figures": figures}


if __name__ == "__main__":
    released = Path(sys.argv[1]).resolve()
    for step in WRITING.splitlines():
        subprocess.run([released, *shlex.split(step)], cwd=FOLDER, check=True)
    promised = {name: behaviour_of(released, name) for name in sorted({line.split()[0] for line in LINES})}
    for behaviour in promised.values():
        behaviour["written"] -= behaviour["printed"]
    rows = [json.dumps(name) + ": {\n" + ",\n".join(f' "{key}": {json.dumps(part, default=sorted)}'
                                                    for key, part in behaviour.items()) + "}"
            for name, behaviour in promised.items()]
    (FOLDER / "promised.json").write_text("{" + ",\n".join(rows) + "}\n")
