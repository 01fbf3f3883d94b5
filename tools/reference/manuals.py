"""A manual for the program and for each of its commands: their help, and their pages of docs/."""
import re
from pathlib import Path

import roff
from commands import Command

ROOT = Path(__file__).resolve().parents[2]
# A fixed date, so that the manuals change only when their text does.
DATE = "2026-12-20"


def options(command: Command) -> list[str]:
    lines = []
    for option in command.options:
        term = ", ".join(f"`{name}`" for name in option.names) + (f" {option.value}" if option.value else "")
        choices = ": " + ", ".join(f"`{choice}`" for choice in option.choices) if option.choices else ""
        lines += roff.entry(term, f"{option.help}{choices}.")
    return lines


def manual(command: Command, program: Command, version: str) -> str:
    name = "-".join(command.words)
    texts = {page: (ROOT / f"docs/{page}.md").read_text("utf-8") for page in roff.MANUALS}
    texts["command-line"], common = re.split(r"(?=^## Exit status)", texts["command-line"], flags=re.M)
    pages = [texts[page] for page, home in roff.MANUALS.items() if home == name]
    # What is in this manual needs no pointer to it.
    own = "|".join(page for page, home in roff.MANUALS.items() if home == name)
    pages = [re.sub(rf"\[([^]]+)\]\((?:{own})\.md[#\w-]*\)", r"\1", page) for page in pages]
    pages[0] = "# Description\n" + pages[0].partition("\n")[2]
    parts = [command] if command is program else command.subcommands or [command]

    lines = [f'.TH {name.upper()} 1 {DATE} "{version}" "User Commands"', ".nh", ".ad l", ".SH NAME",
             *roff.prose(f"{name} - {command.summary[0].lower()}{command.summary[1:]}"), ".SH SYNOPSIS", ".nf",
             *(rf"\fB{roff.literal(part.path)}\fR{roff.literal(part.usage[len(part.path):])}" for part in parts), ".fi"]
    if command.subcommands:
        lines.append(".SH COMMANDS")
        for part in command.subcommands:
            lines += roff.entry(f"`{part.words[-1]}`", part.summary + ".")
    lines += [".SH EXAMPLES", *roff.example([line for part in parts for line in part.examples])]
    lines += [*roff.from_markdown("\n".join(pages)), ".SH OPTIONS"]
    for part in parts:
        lines += [f'.SS "{part.path}"'] * (len(parts) > 1) + options(part)
    lines += [*roff.from_markdown(common.replace("## ", "# ")), '.SH "SEE ALSO"']
    others = [other for other in (program, *program.subcommands) if other is not command]
    return roff.document(lines + roff.prose(", ".join(f"**{'-'.join(other.words)}**(1)" for other in others)))
