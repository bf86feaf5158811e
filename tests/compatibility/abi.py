#!/usr/bin/env python3
"""Records the shared libraries' ABI, and checks it against the records in abi/.

    abi.py record|check INCLUDE_FOLDER BUILD_FOLDER

A record is named for its SONAME and has a line for each fact: `KIND NAME: VALUE`. The functions are
those that the library exports. Their types are read by abidw from a probe that is compiled against
the public headers alone. So it sees what a user's compiler sees, and never an opaque type's
insides. abidw does not tell `const void *` from `void *`.
"""
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

Facts = dict[str, str]

RECORDS = Path(__file__).resolve().parent / "abi"


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def read_probe(include: str, headers: list[str], functions: list[str]) -> Element:
    source = [f"#include <rastrum/{header}>" for header in headers] + ["int probe;"]
    source += [f"__typeof__({name}) *probe_{name};" for name in functions]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "probe.c").write_text("\n".join(source) + "\n")
        run("gcc", "-std=c11", "-g", "-fno-eliminate-unused-debug-types", "-shared", "-fPIC",
            "-I", include, f"{folder}/probe.c", "-o", f"{folder}/probe.so")
        return ElementTree.fromstring(run("abidw", "--load-all-types", f"{folder}/probe.so"))


def child(node: Element, tag: str) -> Element:
    return node.findall(tag)[0]


def spell(types: dict[str, Element], user: Element) -> str:
    """The type that `user` refers to. As in C, but read from the right: `char const *`."""
    node = types[user.attrib["type-id"]]
    if node.tag == "function-type":
        parameters = [spell(types, p) if p.get("type-id") else "..."
                      for p in node.findall("parameter")]
        return f"{spell(types, child(node, 'return'))} ({', '.join(parameters)})"
    if node.get("name"):
        return node.attrib["name"]
    inner = spell(types, node)
    if node.tag == "array-type-def":
        return inner + "".join(f"[{bound.get('length')}]" for bound in node.findall("subrange"))
    if node.tag == "qualified-type-def":
        return " ".join([inner] + [word for word in ("const", "volatile") if node.get(word)])
    return inner + " *"


def describe(include: str, headers: list[str], functions: list[str]) -> Facts:
    probe = read_probe(include, headers, functions)
    types = {node.attrib["id"]: node for node in probe.iter() if node.get("id")}
    facts = {}
    for node in probe.iter():
        name = node.get("name", "")
        if node.tag == "var-decl" and name.startswith("probe_"):
            pointer = types[node.attrib["type-id"]]
            facts["function " + name.removeprefix("probe_")] = spell(types, pointer)
        elif node.tag == "enumerator" and name.startswith("RST_"):
            facts["constant " + name] = node.attrib["value"]
        elif node.tag == "typedef-decl" and name.startswith("rst_"):
            facts["typedef " + name] = spell(types, node)
        elif node.tag == "enum-decl" and name.startswith("rst_"):
            underlying = types[child(node, "underlying-type").attrib["type-id"]]
            facts["size " + name] = str(int(underlying.attrib["size-in-bits"]) // 8)
        elif node.tag in ("class-decl", "union-decl") and name.startswith("rst_") and len(node):
            facts["size " + name] = str(int(node.attrib["size-in-bits"]) // 8)
            for place, member in enumerate(node.findall("data-member"), 1):
                variable = child(member, "var-decl")
                offset = int(member.get("layout-offset-in-bits", 0)) / 8
                facts[f"member {name}.{variable.get('name')}"] = (
                    f"#{place} {spell(types, variable)} at {offset:g}")
    if not all("function " + name in facts for name in functions):
        sys.exit("abidw left out some of the functions")
    return {key: value for key, value in facts.items() if key != "typedef " + value}


def describe_libraries(include: str, build: str) -> Iterator[tuple[str, Facts]]:
    """Yields each SONAME with its facts. Types that both libraries use count as the core's."""
    all_headers = sorted(path.name for path in Path(include, "rastrum").glob("*.h"))
    core: Facts = {}
    for library, headers in ("librastrum.so", ["rastrum.h"]), ("librastrum-scene.so", all_headers):
        path = Path(build, library)
        soname = re.findall(r"soname: \[(.*)\]", run("readelf", "--dynamic", path))[0]
        exports = run("nm", "--dynamic", "--defined-only", "--just-symbols", path).split()
        facts = describe(include, headers, exports)
        yield soname, {key: value for key, value in facts.items() if key not in core}
        core = facts


def write_record(path: Path, facts: Facts) -> None:
    def by_name_then_place(key: str) -> tuple[bool, bool, str, int]:
        kind, name = key.split()
        place = int(facts[key].split()[0][1:]) if kind == "member" else 0
        return kind == "constant", kind == "function", name.split(".")[0], place

    keys = sorted(facts, key=by_name_then_place)
    path.write_text("".join(f"{key}: {facts[key]}\n" for key in keys))


def read_record(path: Path) -> Facts:
    return dict(line.split(": ") for line in path.read_text().splitlines())


def without_layout(facts: Facts) -> Facts:
    """What source code relies on. Appending a member moves the sizes and offsets round it."""
    return {key: value.split(" at ")[0] for key, value in facts.items() if key.split()[0] != "size"}


def changes(old: Facts, new: Facts) -> list[str]:
    return [f"{key} was {value}, and is {new.get(key, 'gone')}"
            for key, value in old.items() if new.get(key) != value]


def has_grown(key: str, old: str, new: str) -> bool:
    """Whether a limit has risen, an array lengthened or a mask widened, and nothing else changed.

    Source code that fitted the old one fits the new."""
    size = r"(?<=\[)\d+(?=\])|(?<=uint)\d+(?=_t$)" if key.startswith("member ") else r"^\d+$"
    return (key.startswith(("member ", "constant RST_MAX_"))
            and re.sub(size, "", old, count=1) == re.sub(size, "", new, count=1)
            and all(int(a) <= int(b) for a, b in zip(re.findall(size, old), re.findall(size, new))))


def source_changes(old: Facts, new: Facts) -> list[str]:
    old, new = without_layout(old), without_layout(new)
    return changes({key: value for key, value in old.items()
                    if not has_grown(key, value, new.get(key, ""))}, new)


def new_members(old: Facts, new: Facts) -> list[str]:
    """Even one that fits in padding is a break, since an old program leaves rubbish there."""
    return [f"{key} is new" for key in new if key.startswith("member ") and key not in old
            and "size " + key.split()[1].split(".")[0] in old]


def check(soname: str, facts: Facts) -> list[str]:
    faults = []
    if not (RECORDS / f"{soname}.txt").exists():
        faults.append(f"{soname} has no record: run scripts/record-abi")
    for path in sorted(RECORDS.glob(soname.split(".so")[0] + ".so.*.txt")):
        old = read_record(path)
        if path.stem == soname:
            faults += [f"{soname} has changed, which needs a new SONAME: {fault}"
                       for fault in changes(old, facts) + new_members(old, facts)]
        else:
            faults += [f"{soname} breaks programs written for {path.stem}: {fault}"
                       for fault in source_changes(old, facts)]
    return faults


def main() -> None:
    if len(sys.argv) != 4 or sys.argv[1] not in ("record", "check"):
        sys.exit(__doc__)
    faults = []
    for soname, facts in describe_libraries(*sys.argv[2:]):
        if sys.argv[1] == "record":
            write_record(RECORDS / f"{soname}.txt", facts)
        else:
            faults += check(soname, facts)
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
