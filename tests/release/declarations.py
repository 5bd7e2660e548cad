"""Records what a release's headers declare. It needs libclang 19 and its Python bindings.

Usage: declarations.py INCLUDE RECORD [COMPILER FLAG...], where INCLUDE is the release's folder of
that name. It adds the release's names to headers.txt, and writes RECORD/functions.txt.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from clang.cindex import (
    AccessSpecifier,
    AvailabilityKind,
    Config,
    Cursor,
    CursorKind,
    Diagnostic,
    TranslationUnit,
)

HEADERS = Path(__file__).with_name("headers.txt")

CLASSES = (CursorKind.CLASS_DECL, CursorKind.STRUCT_DECL)
FUNCTIONS = (CursorKind.FUNCTION_DECL, CursorKind.CXX_METHOD)
NAMED = (
    *CLASSES,
    CursorKind.CLASS_TEMPLATE,
    CursorKind.CONCEPT_DECL,
    CursorKind.ENUM_DECL,
    CursorKind.FUNCTION_DECL,
    CursorKind.FUNCTION_TEMPLATE,
    CursorKind.TYPE_ALIAS_DECL,
    CursorKind.TYPE_ALIAS_TEMPLATE_DECL,
    CursorKind.UNEXPOSED_DECL,  # a variable template
    CursorKind.USING_DECLARATION,
    CursorKind.VAR_DECL,
)

# Each declaration stands beside its scope, such as "latewood" or "latewood::weibull".
Declarations = list[tuple[str, Cursor]]
Record = dict[str, set[str]]


def parse(include: Path, flags: list[str]) -> Declarations:
    Config.set_library_file("libclang-19.so.19")
    source = "#include <latewood/latewood.hpp>\n#include <latewood/random/mpi.hpp>\n"
    unit = TranslationUnit.from_source(
        "all.cpp", ["-std=c++20", f"-I{include}", *flags], [("all.cpp", source)]
    )
    if errors := [str(each) for each in unit.diagnostics if each.severity >= Diagnostic.Error]:
        sys.exit("\n".join(errors))
    parts = [part for part in unit.cursor.get_children() if part.spelling == "latewood"]
    return [each for part in parts for each in in_namespace("latewood", part)]


def in_namespace(scope: str, namespace: Cursor) -> Iterator[tuple[str, Cursor]]:
    for child in namespace.get_children():
        if child.kind != CursorKind.NAMESPACE:
            # A member that is defined outside its class belongs to the class.
            if child.semantic_parent.canonical == namespace.canonical:
                yield scope, child
        elif child.spelling != "detail":
            is_inline = next(child.get_tokens()).spelling == "inline"
            yield from in_namespace(scope if is_inline else f"{scope}::{child.spelling}", child)


def members(owner: Cursor) -> list[Cursor]:
    """The members of a class, with those that it inherits publicly and does not hide."""
    own = list(owner.get_children())
    names = {member.spelling for member in own}
    return own + [
        member
        for base in own
        if base.kind == CursorKind.CXX_BASE_SPECIFIER and is_public(base)
        for member in members(base.type.get_canonical().get_declaration())
        if member.spelling not in names
    ]


def is_public(cursor: Cursor) -> bool:
    return cursor.access_specifier not in (AccessSpecifier.PRIVATE, AccessSpecifier.PROTECTED)


def with_members(declarations: Declarations) -> Iterator[tuple[str, Cursor]]:
    for scope, cursor in declarations:
        yield scope, cursor
        if cursor.kind in CLASSES and is_public(cursor) and "<" not in cursor.displayname:
            inner = f"{scope}::{cursor.spelling}"
            yield from with_members([(inner, member) for member in members(cursor)])


def plain_functions(declarations: Declarations) -> Record:
    """The public functions that are neither templates nor overloaded, by scope."""
    meanings: dict[tuple[str, str], dict[str, Cursor]] = defaultdict(dict)
    for scope, cursor in with_members(declarations):
        meanings[scope, cursor.spelling][cursor.get_usr()] = cursor
    record: Record = defaultdict(set)
    for (scope, name), found in meanings.items():
        first, *others = found.values()
        # The compiler adds overloads of the assignment.
        if first.kind in FUNCTIONS and not others and name != "operator=":
            if is_public(first) and first.availability != AvailabilityKind.NOT_AVAILABLE:
                record[scope].add(name)
    return record


def public_names(include: Path, declarations: Declarations) -> Record:
    """The names that each public header declares, without the leading `latewood::`."""
    headers = (header.relative_to(include) for header in include.rglob("*.hpp"))
    record: Record = {path.as_posix(): set() for path in headers if "detail" not in path.parts}
    for scope, cursor in declarations:
        header = Path(cursor.location.file.name).relative_to(include).as_posix()
        if header in record and cursor.kind in NAMED and cursor.spelling.isidentifier():
            record[header].add(f"{scope}::{cursor.spelling}".removeprefix("latewood::"))
    return record


def write(record: Record, file: Path) -> None:
    lines = (" ".join([key, *sorted(names)]) for key, names in sorted(record.items()))
    file.write_text("".join(f"{line}\n" for line in lines), "utf-8")


def main(include: Path, folder: Path, flags: list[str]) -> None:
    declarations = parse(include, flags)
    write(plain_functions(declarations), folder / "functions.txt")
    names = public_names(include, declarations)
    for header, *earlier in map(str.split, HEADERS.read_text("utf-8").splitlines()):
        names.setdefault(header, set()).update(earlier)
    write(names, HEADERS)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]), sys.argv[3:])
