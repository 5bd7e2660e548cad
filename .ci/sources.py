"""Checks the rules of docs/contributing.md that can be read off the sources."""

import re
import subprocess
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LIBRARY = ROOT / "include/latewood"
UMBRELLA = LIBRARY / "latewood.hpp"
CONFIG = LIBRARY / "core/config.hpp"
X11 = LIBRARY / "core/detail/x11.hpp"
SOURCE = LIBRARY / "src.hpp"
QUESTIONS = LIBRARY / "analysis/detail/questions/all.ipp"
TOOL = ROOT / "examples/cli"
HEADERS = sorted(set(LIBRARY.rglob("*.[hi]pp")) - {SOURCE})
PUBLIC = [header for header in HEADERS if "detail" not in header.relative_to(LIBRARY).parts]
PROGRAMS = sorted(file for name in ("examples", "bench") for file in (ROOT / name).rglob("*.?pp"))

# A header includes only from its own folder and those before it.
FOLDERS = (
    "core detail random copula distribution population sample estimation inference reliability "
    "duration design study analysis"
).split()
VECTOR_WORDS = r"\b(pack|pack_\w+|lanes|\w+_lanes|LATEWOOD_(SIMD|LANES)|_mm\d*_\w+|__m\d+\w*)\b"
QT_MACROS = ("slots", "signals", "emit", "foreach", "forever")

Faults = Iterator[tuple[Path, str]]


@cache
def code(file: Path) -> str:
    """The file without its comments, strings and includes."""
    text = re.sub(r"(?m)^#\s*include.*", "", file.read_text("utf-8"))
    strings = r"""R"(\w*)\(.*?\)\1"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])\'"""
    return re.sub(rf"(?s)//[^\n]*|/\*.*?\*/|{strings}", " ", text)


@cache
def includes(header: Path) -> list[str]:
    return re.findall(r'(?m)^#\s*include [<"](.+?)[>"]', header.read_text("utf-8"))


def reading_order(header: Path, seen: list[str]) -> list[str]:
    """Adds all that the header includes, in the order in which the preprocessor meets it."""
    for name in includes(header):
        if name not in seen:
            seen.append(name)
            if name.startswith("latewood/"):
                reading_order(LIBRARY.parent / name, seen)
    return seen


def has_public_name(header: Path) -> bool:
    internal = r"(?ms)^namespace ((?:latewood::)?detail[^{\n]*) \{$.*?^\}  // namespace \1$"
    text = re.sub(internal, "", header.read_text("utf-8"))
    return re.search(r"(?m)^(?!namespace|using namespace)[a-z\[]", text) is not None


def folder_faults() -> Faults:
    for header in HEADERS:
        own = header.relative_to(LIBRARY).parts[0]
        if header == UMBRELLA:
            continue
        if own not in FOLDERS:
            yield header, "is in none of the library's folders"
            continue
        allowed = FOLDERS[: FOLDERS.index(own) + 1]
        for name in includes(header):
            if ".." in name or (name.startswith("latewood/") and name.split("/")[1] not in allowed):
                yield header, f"includes {name}, which comes later in the order of folders"


def public_faults() -> Faults:
    # A released path stays, even if its names have moved to a header that it includes.
    released = (ROOT / "tests/release/headers.txt").read_text("utf-8").split()
    offered = reading_order(UMBRELLA, ["latewood/latewood.hpp", "latewood/random/mpi.hpp"])
    # The whole questions are slow to compile, so a program includes the one that it asks.
    reading_order(QUESTIONS, offered)
    for header in PUBLIC:
        name = header.relative_to(LIBRARY.parent).as_posix()
        if not has_public_name(header) and name not in released:
            yield header, "has no public name, so it belongs under detail/"
        if name not in offered:
            yield header, "is missing from latewood.hpp"
        order = reading_order(header, [name])
        first = next((x for x in order if re.match(r"boost/|Eigen/|latewood/core/config", x)), "")
        if first and LIBRARY.parent / first != CONFIG:
            yield header, f"reads {first} before core/config.hpp, which shields it from X11"


def core_faults() -> Faults:
    guarded = r"#ifndef LATEWOOD_SEPARATE_COMPILATION\n#include <(.+)>\n#endif"
    for header in HEADERS:
        cores = re.findall(guarded, header.read_text("utf-8"))
        for name in includes(header):
            if name in cores and name not in includes(SOURCE) + includes(QUESTIONS):
                yield header, f"includes {name}, which is missing from src.hpp"
            heavy = name.endswith(".ipp") or name.startswith("boost/") and "fwd" not in name
            if heavy and header.suffix == ".hpp" and name not in cores and header != X11:
                yield header, f"includes {name} in the compiled mode too"
        if header.suffix == ".ipp" and header in PUBLIC:
            yield header, "belongs under detail/"


def tool_faults() -> Faults:
    parser = "".join(file.read_text("utf-8") for file in (TOOL / "app").iterdir())
    for file in TOOL.rglob("*.?pp"):
        text = re.sub(r"(?m)^\s*//.*", "", file.read_text("utf-8"))
        if "detail::" in code(file) or any("/detail/" in name for name in includes(file)):
            yield file, "uses the library's private names"
        if file.parent.name != "app" and re.search(r'"[^"\n]*(?<![!-])--[a-z]', text):
            yield file, "spells a flag, which only app/ may do"
        for name in re.findall(r'\boption\("([a-z ]+)"', text):
            if not re.search(rf'[",]--{name.replace(" ", "-")}[",]', parser):
                yield file, f"names the option {name}, which the parser lacks"


def vector_faults() -> Faults:
    for file in HEADERS + PROGRAMS:
        found = {match[0] for match in re.finditer(VECTOR_WORDS, code(file))}
        if found and not file.is_relative_to(LIBRARY / "detail/simd"):
            yield file, f"names {', '.join(sorted(found))} outside detail/simd/"


def macros_added(compiler: str, *headers: str) -> set[str]:
    """The macros that headers add to the standard library's. Those with arguments end in "("."""

    def defined(*names: str) -> set[str]:
        command = [compiler, "-std=c++20", "-dM", "-E", "-x", "c++", "-"]
        source = "".join(f"#include <{name}>\n" for name in ("bits/stdc++.h", *names))
        dump = subprocess.run(command, input=source, capture_output=True, text=True, check=True)
        return set(re.findall(r"(?m)^#define ([A-Za-z]\w*\(?)", dump.stdout))

    return defined(*headers) - defined()


def macro_faults() -> Faults:
    hosts = {
        "Qt": set(QT_MACROS),
        # MinGW's standard library switches off min and max. MSVC's does not.
        "windows.h": macros_added("x86_64-w64-mingw32-g++-posix", "windows.h") | {"min(", "max("},
        "X11": macros_added("g++", "X11/Xlib.h", "X11/Xutil.h", "X11/Xatom.h"),
    }
    hosts["windows.h"] |= {"small"}  # only in Microsoft's own copy
    meant = {X11, ROOT / "examples/cli/app/main.cpp"}
    for file in HEADERS + [file for file in PROGRAMS if "cli" in file.relative_to(ROOT).parts]:
        words = set(re.findall(r"\w+", code(file)))
        words |= {f"{word}(" for word in re.findall(r"(\w+)\s*\(", code(file))}
        for host, macros in hosts.items():
            if file not in meant and (clashes := words & macros):
                yield file, f"uses {', '.join(sorted(clashes))}, which {host} defines as a macro"


if __name__ == "__main__":
    checks = (folder_faults, public_faults, core_faults, tool_faults, vector_faults, macro_faults)
    faults = [fault for check in checks for fault in check()]
    sys.exit("\n".join(f"{file.relative_to(ROOT)} {fault}" for file, fault in faults) or None)
