"""Join an ES module and all that it imports into one script, so that users need no build step."""

import json
import re
from functools import cache
from pathlib import Path

import numpy as np
import orjson

FOLDER = Path(__file__).parent

_IMPORT = re.compile(
    r'^import\s+(?P<names>\{[^}]*\}|\* as \w+|\w+)\s+from\s+"(?P<path>[^"]+)"'
    r'(?:\s+with\s+\{\s*type:\s*"css"\s*\})?;',
    re.MULTILINE,
)
_EXPORT = re.compile(r"^export ((?:async )?function\*?|const|class) (\w+)", re.MULTILINE)
_UNSUPPORTED = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


@cache
def bundle(entry: Path) -> str:
    """A JavaScript expression whose value is the exports of the module `entry`.

    It is safe inside a script element. A module imports by relative path, and exports by putting
    `export` before `function`, `const` or `class`. Any other form raises a ValueError, and so does
    the import of a name that is not exported.
    """
    definitions: dict[Path, str] = {}
    _define(entry.resolve(), definitions, importers=())
    lines = [f"const module{index} = {code};" for index, code in enumerate(definitions.values())]
    script = "\n".join(
        ['(() => {\n"use strict";', *lines, f"return module{len(lines) - 1};\n}})()"]
    )
    return re.sub(r"<(?=/script|!--)", r"\\x3C", script, flags=re.IGNORECASE)


def as_json(value: object) -> bytes:
    """In UTF-8. The standard library would take ten times as long over a scene's numbers."""
    return orjson.dumps(value, default=np.ndarray.tolist, option=orjson.OPT_SERIALIZE_NUMPY)


def script_json(value: object) -> str:
    """`value` as JSON that is safe inside a script element, whatever text it holds."""
    # Unlike `as_json`, this refuses NaN, so that no file is written with a hole in a picture.
    written = json.dumps(value, allow_nan=False, separators=(",", ":"), default=np.ndarray.tolist)
    return written.replace("<", "\\u003c")


def _define(path: Path, definitions: dict[Path, str], importers: tuple[Path, ...]) -> str:
    """Add the module after those that it imports, and return the name of its exports."""
    if path in importers:
        raise ValueError(f"{path.name} and {importers[-1].name} import each other.")

    def declaration(found: re.Match[str]) -> str:
        if not found["path"].startswith("."):
            raise ValueError(f"{path.name} imports {found['path']}, which is not a relative path.")
        imported = (path.parent / found["path"]).resolve()
        _check_import(path, imported, found["names"])
        module = _define(imported, definitions, (*importers, path))
        names = re.sub(r"\s+as\s+", ": ", found["names"].removeprefix("* as "))
        return f"const {names} = {module};"

    if path not in definitions:
        source = path.read_text(encoding="utf-8")
        if path.suffix == ".css":
            code = f"const sheet = new CSSStyleSheet();\nsheet.replaceSync({json.dumps(source)});"
            result = "sheet"
        else:
            result = "{ " + ", ".join(_exports(path)) + " }"
            code = _EXPORT.sub(r"\1 \2", _IMPORT.sub(declaration, source))
            if unsupported := _UNSUPPORTED.search(code):
                raise ValueError(f"{path.name} has a form that cannot be joined: {unsupported[0]}")
        definitions[path] = f"(() => {{\n{code}\nreturn {result};\n}})()"
    return f"module{list(definitions).index(path)}"


def _check_import(importer: Path, imported: Path, clause: str) -> None:
    """Refuse what a browser refuses. In the joined script it would only be `undefined`."""
    if not imported.is_file():
        raise ValueError(f"{importer.name} imports {imported.name}, which does not exist.")
    if clause.startswith("{"):
        wanted = [item.split()[0] for item in clause.strip("{}").split(",") if item.strip()]
    else:
        wanted = [] if clause.startswith("*") else ["default"]
    offered = _exports(imported)
    for name in wanted:
        if name not in offered:
            raise ValueError(
                f"{importer.name} imports {name}, which {imported.name} does not export."
            )


def _exports(path: Path) -> list[str]:
    if path.suffix == ".css":
        return ["default"]
    return [name for _, name in _EXPORT.findall(path.read_text(encoding="utf-8"))]
