"""check_docs.py LIST_OPTIONS: the schema, the manuals and the completion agree with the tables."""
from __future__ import annotations

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any, Dict, Iterator

Row = Dict[str, Any]
ROOT = Path(__file__).resolve().parents[3]


def read(path: str) -> str:
    return (ROOT / path).read_text(encoding="utf-8")


def schema_of(row: Row) -> Row:
    kind, (fewest, most) = row["type"], row["counts"]
    if kind in ("bool", "switch"):
        return {"type": "boolean"}
    if kind == "text":
        return {"type": ["string", "integer"]}
    if kind == "names":
        return {"type": ["string", "array"], "items": {"type": "string"}, "maxItems": 64}
    if kind in ("rgb", "color"):
        return {"type": "array", "items": {"type": "number"}, "minItems": 3, "maxItems": 4}
    number = {"type": kind, **row["limits"]}
    if row["choices"]:
        choices = {"enum": sorted(row["choices"])}
        return {"oneOf": [choices, number]} if row["limits"] else choices
    if most == 1:
        return number
    return {"type": "array", "items": number, "minItems": fewest, "maxItems": most}


def resolved(part: Row, schema: Row) -> Row:
    """Without references and descriptions."""
    if "allOf" in part:
        return resolved(part["allOf"][0], schema)
    if "$ref" in part:
        return resolved(schema["definitions"][part["$ref"].split("/")[-1]], schema)
    return {key: sorted(value) if key == "enum" else value
            for key, value in part.items() if key != "description"}


def check_schema(tables: dict[str, list[Row]]) -> Iterator[str]:
    schema = json.loads(read("docs/scene.schema.json"))
    for table in "render", "load", "camera", "material":
        keys = schema["definitions"].get(table, schema)["properties"]
        for row in tables[table]:
            if row["key"] and resolved(keys.get(row["name"], {}), schema) != schema_of(row):
                yield f'scene.schema.json needs "{row["name"]}": {json.dumps(schema_of(row))}'


def check_entry(document: str, name: str, entries: list[str], row: Row) -> Iterator[str]:
    """An entry gives every choice, and an upper limit with its lower one if that is not 0."""
    if not entries:
        yield f"{document} lacks {name}"
        return
    text = re.sub(r"(?<=\d),(?=\d{3})", "", " ".join(entries))
    limits = list(row["limits"].values())
    for fact in row["choices"] + [limit for limit in limits if limit and len(limits) == 2]:
        if not re.search(rf"(?<![\w-]){fact}(?!\w)", text):
            yield f"{document} does not say {fact} of {name}"


def markdown_entries(text: str, name: str) -> list[str]:
    """The rows of tables whose first cell has the name."""
    return re.findall(rf"^\|[^|]*`{name}[ `].*", text, re.M)


def check_flags(rows: list[Row]) -> Iterator[str]:
    manual = read("docs/command-line.md")
    page = read("docs/rastrum.1").replace("\\-", "-").split(".SH SCENE FLAGS")[1]
    completion = dict(re.findall(r"^ +(--[\w-]+)\) echo (.*) ;;",
                                 read("src/apps/cli/desktop/completion.bash"), re.M))
    for row in rows:
        name = row["name"].replace("_", "-")
        for flag in [f"--{name}"] + [f"--no-{name}"] * (row["type"] == "switch"):
            yield from check_entry("command-line.md", flag, markdown_entries(manual, flag), row)
            entries = re.findall(rf"^\.BI? .*{flag}(?![\w-]).*\n.*", page, re.M)
            yield from check_entry("rastrum.1", flag, entries, row)
        words = sorted(map(str, row["choices"]))
        if words and sorted(completion.get(f"--{name}", "").split()) != words:
            yield f"completion.bash needs --{name}) echo {' '.join(words)} ;;"


def check_keys(tables: dict[str, list[Row]]) -> Iterator[str]:
    sections = {section.split("\n")[0]: section
                for section in re.split(r"^#+ ", read("docs/scene-file.md"), flags=re.M)}
    for table, title in dict(render="Top level", load="Top level", camera="Camera",
                             material="Materials").items():
        for row in tables[table]:
            if row["key"]:
                # The page says once, for all of them, that colours run from 0 to 1.
                facts = dict(row, limits={}) if row["type"] == "color" else row
                entries = markdown_entries(sections[title], row["name"])
                yield from check_entry("scene-file.md", row["name"], entries, facts)


def check_keywords(rows: list[Row]) -> Iterator[str]:
    page = read("docs/python.md")
    yield from (f"python.md lacks {row['name']}"
                for row in rows if row["keyword"] and f"`{row['name']}`" not in page)


def main() -> int:
    tables = json.loads(subprocess.check_output(sys.argv[1:]))
    faults = [*check_schema(tables), *check_keys(tables),
              *check_flags(tables["render"] + tables["camera"] + tables["load"]
                           + tables["context"]),
              *check_keywords(tables["render"] + tables["load"])]
    print("\n".join(faults))
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
