"""What the scripts in completions/ need to know of each command, in the language of each shell."""
import shlex
from typing import Optional

from commands import Command, Option, file_kind


def operand_kind(command: Command) -> Optional[list[str]]:
    return None if command.subcommands else file_kind(command.usage)


def value_kind(option: Option) -> Optional[list[str]]:
    return None if option.choices else file_kind(option.value)


def bash(command: Command) -> list[str]:
    def case(keys: list[str], words: list[str], kind: Optional[list[str]], more: str = "") -> str:
        files = "" if kind is None else " ".join(kind) or "/"
        return f"    {' | '.join(map(shlex.quote, keys))}) words='{' '.join(words)}' files='{files}'{more} ;;"

    names = " ".join(name for option in command.options for name in option.names)
    return [case([command.path], [part.words[-1] for part in command.subcommands], operand_kind(command),
                 f" options='{names}'"),
            *(case([f"{command.path} {name}" for name in option.names], option.choices, value_kind(option))
              for option in command.options if option.value)]


def zsh(command: Command) -> list[str]:
    def action(kind: Optional[list[str]]) -> str:
        if kind is None or kind == ["*"]:
            return " " if kind is None else "_files"
        return f'_files -g "*.({"|".join(kind)})(-.)"' if kind else "_files -/"

    def escaped(text: str) -> str:
        return "".join("\\" + c if c in "[]:\\" else c for c in text)

    specs = []
    for option in command.options:
        values = f"({' '.join(option.choices)})" if option.choices else action(value_kind(option))
        for name in option.names:
            mark, rest = ("=" if name.startswith("--") else "+", f":{escaped(option.value)}:{values}")
            specs.append(f"*{name}{mark * bool(option.value)}[{escaped(option.help)}]{rest * bool(option.value)}")
    if not command.subcommands:
        specs.append(f"*:operand:{action(operand_kind(command))}")
    parts = (shlex.quote(f"{part.words[-1]}:{part.summary}") for part in command.subcommands)
    return [f"    {shlex.quote(command.path)})", f"        subcommands=({' '.join(parts)})", "        specs=(",
            *("            " + shlex.quote(spec) for spec in specs), "        ) ;;"]


def fish(command: Command) -> list[str]:
    def quoted(text: str) -> str:
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"

    def files(kind: Optional[list[str]]) -> str:
        if kind is None or kind == ["*"]:
            return "" if kind is None else " -F"
        return f" -a '({' '.join(['__yangsmith_files', *kind])})'"

    start = f"complete -c yangsmith -n '__yangsmith_is {command.path}'"
    lines = [f"set -ga __yangsmith_commands {quoted(command.path)}"]
    lines += [f"{start} -a {part.words[-1]} -d {quoted(part.summary)}" for part in command.subcommands]
    lines += [start + files(operand_kind(command))] if operand_kind(command) else []
    for option in command.options:
        names = " ".join(f"-l {name[2:]}" if name.startswith("--") else f"-s {name[1:]}" for name in option.names)
        values = f" -a '{' '.join(option.choices)}'" if option.choices else files(value_kind(option))
        takes = "" if not option.value else " -r" if values == " -F" else " -x"
        lines.append(f"{start} {names}{takes}{values} -d {quoted(option.help)}")
    return lines
