"""Builds the site in build/docs, and checks the manual. `./dev docs` installs what it needs.

Usage: build.py BUILD [--update]   BUILD holds the built target `manual_programs`.
"""

import difflib
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import headers
import options
import outputs
import pages

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
WORK = ROOT / "build/docs-work"
SOURCE = WORK / "source"
SITE = ROOT / "build/docs"
OPTIONS = ROOT / "docs/tool/options.md"
REFERENCE = ROOT / "docs/reference/headers.md"
LANGUAGES = {".cpp": "cpp", ".hpp": "cpp", ".ipp": "cpp", ".py": "python", ".json": "json"}


def write(file: Path, text: str) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text, "utf-8")


def settle(file: Path, text: str, update: bool) -> Iterator[str]:
    """Writes the text that the file should have, or else says how the file differs."""
    old = pages.read(file) if file.exists() else ""
    if old != text and update:
        write(file, text)
    elif old != text:
        lines = list(difflib.unified_diff(old.splitlines(), text.splitlines(), n=0, lineterm=""))
        shown = "\n".join(line[:120] for line in lines[2:22])
        yield f"{file.relative_to(ROOT)} is out of date (`./dev docs --update`):\n{shown}"


def output_faults(programs: Path, update: bool) -> Iterator[str]:
    shell = outputs.Shell(ROOT / "examples/cli/demo", programs, WORK / "demo")
    reference = options.page(shell)
    yield from settle(OPTIONS, reference, update)
    for name, plot in outputs.plots(shell).items():
        yield from settle(ROOT / "docs/images" / name, plot, update)
    if update:
        outputs.photograph_report(shell, ROOT / "docs/images/report.png")
    for page in pages.all_pages(ROOT):
        try:
            yield from settle(page, outputs.with_outputs(pages.read(page), shell), update)
        except outputs.CommandError as fault:
            yield f"{page.relative_to(ROOT)} {fault}"
        if page.parent == OPTIONS.parent:
            for flag in sorted(options.unknown_flags(pages.prose(page), reference)):
                yield f"{page.relative_to(ROOT)} names {flag}, which the tool does not have"


def staged(file: Path) -> tuple[Path, str]:
    """The page, and any anchor, that stands for a file of the project in the site's source."""
    path = file.relative_to(ROOT)
    public = re.fullmatch(r"include/latewood/(?!detail)(\w+)/(\w+\.hpp)", path.as_posix())
    if public:
        return SOURCE / f"docs/reference/headers/{public[1]}.md", "#" + pages.anchor_of(public[2])
    if path == Path("README.md"):
        return SOURCE / "index.md", ""
    is_listing = file.suffix not in (".md", ".svg", ".png")
    return SOURCE / (f"{path}.md" if is_listing else path), ""


def stage(file: Path) -> None:
    """Copies a file, and whatever it links to, so that every link of the site stays inside it."""
    place, _ = staged(file)
    if place.exists() or not file.is_file():
        return
    place.parent.mkdir(parents=True, exist_ok=True)
    if place.suffix != ".md":
        shutil.copy(file, place)
    elif file.suffix != ".md":
        listing = f"````{LANGUAGES.get(file.suffix, '')}\n{pages.read(file)}````\n"
        title = f"# {file.relative_to(ROOT).as_posix()}"
        write(place, f"---\norphan: true\nnosearch: true\n---\n{title}\n\n{listing}")
    else:
        linked = {target for target, _ in pages.links(file) if target.is_relative_to(ROOT)}

        def moved(link: re.Match[str]) -> str:
            target = (file.parent / link[1]).resolve()
            if target not in linked:
                return link[0]
            page, anchor = staged(target)
            return Path(os.path.relpath(page, place.parent)).as_posix() + (link[2] or anchor)

        write(place, "---\norphan: true\n---\n" + pages.LINK.sub(moved, pages.read(file)))
        for target in linked:
            stage(target)


def add_navigation(page: Path, entries: list[str], option: str) -> None:
    listed = "\n".join(entries)
    write(page, f"{pages.read(page)}\n```{{toctree}}\n{option}\n\n{listed}\n```\n")


def build_site(reference: dict[str, str]) -> bool:
    for folder, text in reference.items():
        write(SOURCE / f"docs/reference/headers/{folder}.md", text)
    stage(ROOT / "README.md")
    add_navigation(staged(REFERENCE)[0], [f"headers/{name}" for name in reference], ":hidden:")
    add_navigation(SOURCE / "index.md", ["Contents <docs/README>"], ":hidden:")
    for name, group in pages.groups(ROOT).items():
        entries = [page.relative_to(ROOT).as_posix() for page in group]
        add_navigation(SOURCE / "index.md", entries, f":hidden:\n:caption: {name}")
    sphinx = [sys.executable, "-m", "sphinx", "--quiet", "--fail-on-warning", "--conf-dir", HERE]
    done = subprocess.run([*map(str, sphinx), "--doctree-dir", WORK / "trees", SOURCE, SITE])
    return done.returncode == 0


def main(programs: Path, update: bool) -> str | None:
    for folder in (WORK, SITE):
        shutil.rmtree(folder, ignore_errors=True)
    WORK.mkdir(parents=True)
    faults = []
    if subprocess.run(["doxygen", HERE / "Doxyfile"], cwd=ROOT).returncode != 0:
        faults.append("Doxygen found the faults above in the headers' comments")
    entries = headers.read(WORK / "xml")
    faults += output_faults(programs, update)
    faults += pages.faults(ROOT, headers.homes(entries))
    if not build_site(headers.pages(entries)):
        faults.append("Sphinx found the faults above")
    print(f"Open {SITE.relative_to(ROOT)}/index.html")
    return "\n".join(faults) or None


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[2:] not in ([], ["--update"]):
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]).resolve(), update=len(sys.argv) == 3))
