"""Turns the Markdown of docs/ into man(7). It knows paragraphs, lists, tables, code, links and bold text."""
import re
import textwrap

# The manual that has each page of docs/.
MANUALS = {"validate": "yangsmith-validate", "convert": "yangsmith-convert", "batch": "yangsmith-convert",
           "instance-data": "yangsmith-yid", "sid": "yangsmith-sid", "pkg": "yangsmith-pkg",
           "entitlements": "yangsmith-entitlements",
           "schema-commands": "yangsmith-schema", "data": "yangsmith-data", "coreconf": "yangsmith-convert",
           "licence-data": "yangsmith-entitlements", "command-line": "yangsmith", "tutorial": "yangsmith",
           "schemas": "yangsmith", "diagnostics": "yangsmith", "limits": "yangsmith"}


def literal(text: str) -> str:
    escapes = {"\\": r"\e", "-": r"\-", "'": r"\(aq", "`": r"\(ga", "^": r"\(ha", "~": r"\(ti", "§": r"\(sc"}
    return "".join(escapes.get(c, c if c.isascii() else rf"\[u{ord(c):04X}]") for c in text)


def link(found: re.Match[str]) -> str:
    label, page = found[1], found[2]
    place = f"**{MANUALS[page]}**(1)" if page in MANUALS else f"docs/{page}.md"
    is_its_name = label.endswith(".md") or f"yangsmith-{label}" == MANUALS.get(page)
    return place if is_its_name else f"{label} (see {place})"


def inline(text: str) -> str:
    text = re.sub(r"\[([^]]+)\]\(([\w-]+)\.md[#\w-]*\)", link, text)
    text = re.sub(r"\[([^]]+)\]\([^)]*\)", r"\1", text)
    pieces = re.split(r"`([^`]+)`|\*\*([^*]+)\*\*", text)
    return "".join(rf"\fB{literal(piece)}\fR" if n % 3 else literal(piece) for n, piece in enumerate(pieces) if piece)


def guarded(line: str) -> str:
    return r"\&" + line if line.startswith(".") else line


def prose(text: str) -> list[str]:
    lines = textwrap.wrap(inline(" ".join(text.split())), 76, break_long_words=False, break_on_hyphens=False)
    return list(map(guarded, lines))


def example(lines: list[str]) -> list[str]:
    return [".PP", ".RS 4", ".nf", *(guarded(literal(line.expandtabs(8))) for line in lines), ".fi", ".RE"]


def entry(term: str, text: str) -> list[str]:
    lines = prose(term)
    return [".TP", *lines, *prose(text)] if len(lines) == 1 else [".PP", *lines, ".RS", *prose(text), ".RE"]


def table(lines: list[str]) -> list[str]:
    """Each row becomes a paragraph under its first cell."""
    heading, _, *rows = ([cell.strip().replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
                         for line in lines)
    result = [".PP", *prose(f"With {heading[0]}:")] if heading[0].startswith("`") else []
    for term, *cells in rows:
        named = [f"{title}: {cell}" for title, cell in zip(heading[1:], cells) if cell]
        result += entry(term, cells[0] if len(cells) == 1 else ". ".join(named))
    return result


def from_markdown(text: str) -> list[str]:
    result: list[str] = []
    for block in re.findall(r"^```.*?^```|(?:^[^\n]+\n)+", text + "\n", re.M | re.S):
        lines = block.splitlines()
        if block.startswith("```") or block.startswith("    "):
            result += example(lines[1:-1] if block.startswith("```") else [line[4:] for line in lines])
        elif block.startswith("#"):
            words = literal(block.strip("# \n"))
            result.append(f'.SH "{words.upper()}"' if block.startswith("# ") else f'.SS "{words}"')
        elif block.startswith("|"):
            result += table(lines)
        elif re.match(r"- |1\. ", block):
            for mark, item in re.findall(r"^(-|\d+\.) (.*(?:\n +.*)*)", block, re.M):
                result += [r".IP \(bu 3" if mark == "-" else f".IP {mark} 3", *prose(item)]
        elif not block.startswith("!["):
            result += [".PP", *prose(block)]
    return result


def document(lines: list[str]) -> str:
    """Without the paragraph breaks that would follow a heading."""
    return re.sub(r"^(\.S[HS] .*\n)\.PP\n", r"\1", "\n".join(lines) + "\n", flags=re.M)
