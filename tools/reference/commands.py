"""The commands and options of yangsmith, read from its own help so that they have one source."""
import re
import subprocess
from dataclasses import dataclass
from typing import Iterator, Optional


@dataclass
class Option:
    names: list[str]
    # Such as DIR; empty for a flag.
    value: str
    help: str
    choices: list[str]


@dataclass
class Command:
    words: list[str]
    summary: str
    usage: str
    examples: list[str]
    options: list[Option]
    subcommands: list["Command"]

    @property
    def path(self) -> str:
        return " ".join(self.words)

    def walk(self) -> Iterator["Command"]:
        yield self
        for subcommand in self.subcommands:
            yield from subcommand.walk()


def file_kind(placeholders: str) -> Optional[list[str]]:
    """The file extensions for placeholders such as MODULE: ["*"] for any file, [] for a folder, None for no path."""
    extensions = []
    for word in re.findall(r"[A-Z][A-Z:=-]*(?:\.sid)?", placeholders.replace("[OPTIONS]", "")):
        if word == "DIR":
            return []
        extensions += (["sid"] if word.endswith(".sid") else ["ypkg"] if word.endswith("PKG")
                       else {"MODULE": ["yang", "yin"], "FILE": ["*"]}.get(word, []))
    return sorted(set(extensions)) or None


def section(text: str, title: str) -> list[str]:
    """The rows of a section of the help, each joined with its continuation lines."""
    found = re.search(rf"^{title}:\n((?:  .*\n)+)", text, re.M)
    return [row.strip() for row in re.sub(r"\n {3,}", "  ", found[1]).splitlines()] if found else []


def parse_option(row: str) -> Option:
    term, _, rest = row.partition("  ")
    text = " ".join(rest.split())
    names = re.findall(r"(?<!\S)-[\w-]+", term)
    listed = re.search(r" \(([a-z][\w-]*(?: \| [\w-]+)*)\)$", text)
    return Option(names, term.rpartition(names[-1])[2].strip(), text[:listed.start()] if listed else text,
                  listed[1].split(" | ") if listed else [])


def read_command(program: str, *words: str) -> Command:
    text = subprocess.check_output([program, *words, "--help"], text=True)
    return Command(["yangsmith", *words], text.partition(".\n")[0], text.partition("\nUsage: ")[2].partition("\n")[0],
                   section(text, "Examples"), list(map(parse_option, section(text, "Options"))),
                   [read_command(program, *words, row.split()[0]) for row in section(text, "Commands")])
