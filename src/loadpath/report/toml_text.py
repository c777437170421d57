"""Keys and values as lines of a project file."""

import re

from loadpath.review.assumptions import Line

WIDTH = 116


def toml_value(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{name} = {toml_value(each)}' for name, each in value.items())} }}"
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(toml_value, value))}]"
    if not isinstance(value, str):
        return repr(value)
    if value.isprintable() and "'" not in value and re.search(r'["\\]', value):
        return f"'{value}'"
    return f'"{_escaped(value)}"'


def setting_line(line: Line) -> str:
    remark = "  # an example: put in your own" if line.is_example else ""
    return f"{line.key.name} = {toml_value(line.value)}{remark}"


def select_lines(selector: str) -> list[str]:
    """A long selector is folded between its terms and GlobalIds."""
    line = f"select = {toml_value(selector)}"
    if len(line) <= WIDTH:
        return [line]
    lines = [""]
    for piece in re.split(r"(?<=\|)|(?<= \+ )", _escaped(selector)):
        if lines[-1] and len(lines[-1] + piece) > WIDTH - 3:
            lines.append("")
        lines[-1] += piece
    return ['select = """\\', *(f"  {line}\\" for line in lines), '"""']


def _escaped(text: str) -> str:
    text = text.encode("utf-8", "replace").decode().replace("\\", "\\\\").replace('"', '\\"')
    return "".join(sign if sign.isprintable() else f"\\U{ord(sign):08X}" for sign in text)
