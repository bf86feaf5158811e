#!/usr/bin/env python3
"""all_ran.py BUILD_DIR: after a whole run of CTest, fails if any test of the tree did not run.

A test may skip itself, or CMake may never register it, for want of a library or by an oversight. So
this starts from the files: each must be reached from a command that CTest ran, or from a CI script.
"""
from __future__ import annotations

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[1]
BUILT_APART = "tests/package/*", "tests/fuzz/libfuzzer.c"  # by .ci/package and scripts/fuzz


def commands_of_tests(build: Path) -> Iterator[str]:
    listing = subprocess.check_output(["ctest", "--test-dir", str(build), "--show-only=json-v1"])
    for test in json.loads(listing)["tests"]:
        if not any(each["name"] == "DISABLED" and each["value"] for each in test["properties"]):
            yield " ".join(test.get("command", []))


def reached_scripts(scripts: list[Path], commands: str) -> set[Path]:
    """One that is reached may name others beside it, and pytest runs all of a folder's tests."""
    reached = {path for path in scripts if str(path.relative_to(ROOT)) in commands}
    waiting = list(reached)
    while waiting:
        caller = waiting.pop()
        text = caller.read_text(encoding="utf-8")
        for path in set(scripts) - reached:
            beside = path.parent == caller.parent
            collected = beside and "-m pytest" in text and re.match("test_|conftest", path.name)
            if collected or (path.name if beside else f"{path.parent.name}/{path.name}") in text:
                reached.add(path)
                waiting.append(path)
    return reached


def never_registered(build: Path) -> Iterator[Path]:
    commands = "\n".join(commands_of_tests(build))
    by_ci = "\n".join(path.read_text(encoding="utf-8") for path in (ROOT / ".ci").iterdir()
                      if path.is_file())
    files = sorted(path for folder in ("tests", "examples") for path in (ROOT / folder).rglob("*"))
    # The benchmarks' own scripts are measurements, and no tests.
    scripts = [path for path in files if path.suffix in (".sh", ".py", ".js")
               and not path.match("bench/python_*.py")]
    yield from sorted(set(scripts) - reached_scripts(scripts, commands + by_ci))

    targets: dict[Path, list[str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        targets.setdefault(Path(entry["file"]), []).extend(
            re.findall(r"CMakeFiles/([^/ ]+)\.dir/", entry["command"]))
    programs = {Path(word).name for word in commands.split()}
    for path in files:
        if path.name.endswith("_test.c") and not programs.intersection(targets.get(path, [])):
            yield path
        elif path.suffix == ".c" and path not in targets and not any(map(path.match, BUILT_APART)):
            yield path

    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]:
        if str(page) not in commands:
            yield page


def skipped(build: Path) -> Iterator[str]:
    """Whole tests, and the cases that cmocka and pytest skip inside them."""
    yield from re.findall(r'<testcase name="([^"]*)"[^>]* status="(?:notrun|disabled)"',
                          (build / "results.xml").read_text(encoding="utf-8"))
    log = (build / "Testing/Temporary/LastTest.log").read_text(encoding="utf-8", errors="replace")
    yield from re.findall(r"^\[  SKIPPED \] (\w+)$", log, re.M)
    yield from re.findall(r"^\d+ passed, \d+ skipped.*", log, re.M)


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    # Listing the tests replaces the log, so that is read first.
    faults = [f"skipped: {name}" for name in dict.fromkeys(skipped(build))]
    faults += [f"no test runs {path.relative_to(ROOT)}" for path in never_registered(build)]
    print("\n".join(faults) or "every test ran")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
