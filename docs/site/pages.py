"""Reads the manual's Markdown, and finds the faults that need no program to be run."""

import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from PIL import Image

Faults = Iterator[str]

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"(?<=\]\()([^)#\s]*)(#[^)\s]*)?(?=\))")
INCLUDE = re.compile(r"^#include <(latewood/.+)>\n", re.MULTILINE)
PLACEHOLDER = re.compile(r"@[A-Z_]+@|\b(?:TODO|TBD|FIXME|XXX)\b|(?i:lorem ipsum)")


def read(file: Path) -> str:
    return file.read_text("utf-8")


def all_pages(root: Path) -> list[Path]:
    return [root / "README.md", *sorted((root / "docs").rglob("*.md"))]


def prose(page: Path) -> str:
    return BLOCK.sub("", read(page))


def links(page: Path) -> Iterator[tuple[Path, str]]:
    """The file and the anchor of each link that stays in the project."""
    for path, anchor in LINK.findall(re.sub(r"`[^`\n]*`", "", prose(page))):
        if "://" not in path:
            yield (page.parent / path).resolve() if path else page, anchor[1:]


def anchor_of(heading: str) -> str:
    """As GitHub and MyST both make it."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def groups(root: Path) -> dict[str, list[Path]]:
    """The pages under each heading of docs/README.md, which is the site's navigation too."""
    parts = re.split(r"^## (.+)$", read(root / "docs/README.md"), flags=re.MULTILINE)[1:]
    return {
        name: [root / "docs" / path for path in re.findall(r"^\| \[.+?\]\((.+?)\)", text, re.M)]
        for name, text in zip(parts[::2], parts[1::2], strict=True)
    }


def link_faults(page: Path) -> Faults:
    for file, anchor in links(page):
        if not file.is_file():
            yield f"links to {file}, which is no file"
        elif anchor and anchor not in map(anchor_of, re.findall(r"^#+ (.+)$", prose(file), re.M)):
            yield f"links to #{anchor}, which is no heading of {file.name}"


def placeholder_faults(page: Path) -> Faults:
    yield from (f"has the placeholder {found}" for found in PLACEHOLDER.findall(read(page)))


def picture_faults(picture: Path) -> Faults:
    try:
        if picture.suffix != ".svg":
            with Image.open(picture) as image:
                image.load()
        elif ElementTree.parse(picture).getroot().tag != "{http://www.w3.org/2000/svg}svg":
            yield "is not SVG"
    except (OSError, SyntaxError) as fault:
        yield f"does not parse: {fault}"


def reachable(root: Path, headers: list[str]) -> set[str]:
    """These headers and those that they include, but not what only the header-only mode brings."""
    found: set[str] = set()
    waiting = list(headers)
    while waiting:
        header = waiting.pop()
        if header not in found and header.endswith(".hpp"):
            found.add(header)
            waiting += INCLUDE.findall(read(root / "include" / header))
    return found


def code_faults(page: Path, root: Path, homes: dict[str, set[str]]) -> Faults:
    """C++ is quoted from an example, and its page has shown the headers of its names by then."""

    def unindented(code: str) -> str:
        return re.sub(r"\n +", "\n", "\n" + code)

    programs = [*root.glob("examples/**/*.cpp"), *root.glob("tests/random/mpi.cpp")]
    examples = "".join(unindented(read(program)) for program in programs)
    shown: list[str] = []
    for language, block in BLOCK.findall(read(page)):
        if language != "cpp":
            continue
        for header in INCLUDE.findall(block):
            if (root / "include" / header).is_file():
                shown.append(header)
            else:
                yield f"includes {header}, which does not exist"
        code = INCLUDE.sub("", block).lstrip("\n")
        if unindented(code) not in examples:
            yield f"quotes code that no example holds:\n{code}"
        included = reachable(root, shown)
        for name in sorted(set(re.findall(r"\blw::(\w+)", code))):
            if name in homes and not homes[name] & included:
                yield f"uses lw::{name} without showing {' or '.join(sorted(homes[name]))}"


def mention_faults(source: Path, root: Path) -> Faults:
    for path in re.findall(r"\bdocs/[\w/-]+\.md", source.read_text("utf-8", "replace")):
        if not (root / path).is_file():
            yield f"names {path}, which does not exist"


def faults(root: Path, homes: dict[str, set[str]]) -> Faults:
    """`homes` has the headers that declare each public name."""

    def of(file: Path, *found: Faults) -> Faults:
        yield from (f"{file.relative_to(root)} {fault}" for kind in found for fault in kind)

    listed = {page for group in groups(root).values() for page in group}
    used = set()
    for page in all_pages(root):
        yield from of(page, link_faults(page), placeholder_faults(page))
        yield from of(page, code_faults(page, root, homes))
        if page not in listed and page.name != "README.md":
            yield from of(page, iter(["is not listed in docs/README.md"]))
        used |= {file for file, _ in links(page)}
    for picture in sorted(root.glob("docs/images/*")):
        yield from of(picture, picture_faults(picture))
        if picture not in used:
            yield from of(picture, iter(["is on no page"]))
    for folder in (".ci", "bench", "cmake", "examples", "include", "tests"):
        for source in sorted((root / folder).rglob("*")):
            is_code = source.suffix in ("", ".cpp", ".hpp", ".ipp", ".py", ".cmake")
            if is_code and source.is_file() and source.parent != root / "tests/docs":
                yield from of(source, mention_faults(source, root))
