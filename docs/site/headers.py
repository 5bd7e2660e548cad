"""Makes the reference of the headers from Doxygen's XML, with a page for each folder.

Breathe, the usual bridge to Sphinx, took 9 s for a fifth of the headers, and cannot tell two
headers of one name apart.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element, parse


@dataclass(order=True)
class Entry:
    header: str
    line: int
    name: str  # empty for the comment on the header itself
    text: str


def code(node: Element | None) -> str:
    text = "" if node is None else " ".join("".join(node.itertext()).split())
    text = re.sub(r"(?<=\w)< ", "<", text.replace("latewood::", ""))
    text = re.sub(r" >(?!=| \d)", ">", text)
    return re.sub(r"(?<=[\w>]) (&&?|\*)(?=\w|$|\.\.\.)", r"\1 ", text).strip()


def markdown(node: Element) -> str:
    def plain(text: str | None) -> str:
        return re.sub(r"([\\*_<\[|#])", r"\\\1", re.sub(r"\s+", " ", text or ""))

    if node.tag == "computeroutput":
        return f"`{''.join(node.itertext())}`"
    if node.tag in ("verbatim", "programlisting"):
        return "\n\n```\n" + "".join(node.itertext()).strip("\n") + "\n```\n\n"
    inner = plain(node.text) + "".join(markdown(child) + plain(child.tail) for child in node)
    forms = {"para": "{}\n\n", "listitem": "\n\n- {}\n", "emphasis": "*{}*", "bold": "**{}**"}
    if node.tag in forms:
        return forms[node.tag].format(inner.strip())
    return {"ndash": "--", "mdash": "---", "sp": " "}.get(node.tag, inner)


def comment(node: Element) -> str:
    paragraphs = [*node.findall("briefdescription/*"), *node.findall("detaileddescription/*")]
    return "".join(map(markdown, paragraphs)).strip()


def template(node: Element) -> str:
    def parameter(one: Element) -> str:
        default = code(one.find("defval"))
        words = [code(one.find("type")), code(one.find("declname")), default and f"= {default}"]
        return " ".join(filter(None, words))

    listed = node.find("templateparamlist")
    if listed is None:
        return ""
    condition = code(node.find("requiresclause"))
    return f"template <{', '.join(map(parameter, listed))}>\n" + (
        f"    requires {condition}\n" if condition else ""
    )


def declaration(member: Element) -> str:
    name, kind, of_type = code(member.find("name")), member.get("kind"), code(member.find("type"))
    if kind == "enum":
        return f"enum class {name}"
    if kind == "define":
        return f"#define {name}"
    if kind == "typedef":
        return f"{template(member)}using {name} = {of_type}"
    words = [word for word in ("static", "explicit") if member.get(word) == "yes"]
    value = code(member.find("initializer"))
    words += [of_type, name + code(member.find("argsstring")), value if len(value) < 60 else ""]
    return template(member) + " ".join(filter(None, words))


def values(member: Element) -> list[tuple[str, str]]:
    """Those of an enumeration, with their comments."""
    scope = code(member.find("name"))
    return [(f"{scope}::{code(x.find('name'))}", comment(x)) for x in member.findall("enumvalue")]


def described(head: str, node: Element, parts: list[tuple[str, str]]) -> str:
    text = f"```cpp\n{head}\n```\n\n{comment(node)}\n\n"
    for part, meaning in parts:
        term = f"`{' '.join(part.split())}`\n"
        text += term + ": " + (meaning or "&nbsp;").replace("\n", "\n  ") + "\n\n"
    return text


def entry(node: Element, name: str, text: str) -> Entry:
    place = node.find("location")
    assert place is not None
    return Entry(place.get("file", ""), int(place.get("line", 0)), name, text)


def entries_of(compound: Element) -> Iterator[Entry]:
    kind, name = compound.get("kind"), code(compound.find("compoundname"))
    name = re.sub(r"^latewood(::|$)", "", name)
    members = compound.findall("sectiondef/memberdef[@prot='public']")
    if kind in ("class", "struct") and compound.get("prot") == "public":
        named = map(code, compound.findall("basecompoundref[@prot='public']"))
        bases = ", ".join(base for base in named if not base.startswith("detail::"))
        head = f"{template(compound)}{kind} {name}" + (f" : {bases}" if bases else "")
        members.sort(key=lambda member: entry(member, "", "").line)
        parts = [part for x in members for part in [(declaration(x), comment(x)), *values(x)]]
        yield entry(compound, name, described(head, compound, parts))
    elif kind == "concept":
        written = compound.find("initializer")
        assert written is not None
        # Doxygen drops the = of a default argument here, so the parameters are written anew.
        rule = "".join(written.itertext()).partition("concept latewood::")[2].rstrip()
        head = f"{template(compound)}concept {rule.replace('=  ', '= ', 1)}"
        yield entry(compound, name, described(head, compound, []))
    elif kind in ("namespace", "file"):
        if kind == "file":
            yield entry(compound, "", comment(compound) + "\n\n")
        scope = f"{name}::" if name and kind == "namespace" else ""
        for member in members:
            text = described(declaration(member), member, values(member))
            yield entry(member, scope + code(member.find("name")), text)


def read(xml: Path) -> list[Entry]:
    """Everything in the public headers, in the order in which it is written."""
    compounds = [x for file in xml.glob("*.xml") for x in parse(file).iterfind("compounddef")]
    found = [entry for compound in compounds for entry in entries_of(compound)]
    return sorted(x for x in found if x.header.count("/") == 2 and "/detail/" not in x.header)


def homes(entries: list[Entry]) -> dict[str, set[str]]:
    """The headers that declare each name."""
    found = defaultdict(set)
    for one in entries:
        found[one.name].add(one.header)
    return dict(found)


def pages(entries: list[Entry]) -> dict[str, str]:
    """The page of each folder."""
    found: dict[str, str] = {}
    latest = ""
    for one in entries:
        _, folder, file = one.header.split("/")
        text = found.get(folder, f"# {folder}/\n\n")
        if not one.name:
            text += f"## {file}\n\n`#include <{one.header}>`\n\n"
        elif one.name != latest:
            text += f"### `{one.name}`\n\n"
        found[folder], latest = text + one.text, one.name
    return found
