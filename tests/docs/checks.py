"""Each check of the manual finds its fault, in a small project that has no other."""

import sys
import tempfile
import unittest
from pathlib import Path

from PIL import Image

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "docs/site"))
import options  # noqa: E402
import outputs  # noqa: E402
import pages  # noqa: E402

PAGE = """\
# A page

## Its part

[Itself](#its-part), [the contents](README.md#start), ![a plot](images/a.svg), ![](images/b.png).

```cpp
#include <latewood/core/both.hpp>

lw::fit(values);
```
"""
FILES = {
    "README.md": "# Project\n",
    "docs/README.md": "## Start\n\n| [A page](page.md) | its topic |\n",
    "docs/page.md": PAGE,
    "docs/images/a.svg": '<svg xmlns="http://www.w3.org/2000/svg"><path/></svg>',
    "examples/a.cpp": "// See docs/page.md.\nint main() {\n    lw::fit(values);\n}\n",
    "include/latewood/core/both.hpp": "#include <latewood/core/fit.hpp>\n",
    "include/latewood/core/fit.hpp": "",
    "include/latewood/core/other.hpp": "",
}
HELP = """\
What it does
Usage: latewood go [OPTIONS]

Options:
  -h,--help                 Print this help
  --load X|DIST Needs: --span
                            The load [1]
  --span X                  Its length
"""


class Project(unittest.TestCase):
    def setUp(self) -> None:
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        for name, text in FILES.items():
            (self.root / name).parent.mkdir(parents=True, exist_ok=True)
            (self.root / name).write_text(text, "utf-8")
        Image.radial_gradient("L").save(self.root / "docs/images/b.png")

    def faults(self) -> str:
        return "\n".join(pages.faults(self.root, {"fit": {"latewood/core/fit.hpp"}}))

    def shown(self, page: str) -> str:
        place = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (place / "latewood").write_text('#!/bin/sh\n[ "$1" = go ] && printf "one\\n\\ntwo\\n"\n')
        (place / "latewood").chmod(0o755)
        return str(outputs.with_outputs(page, outputs.Shell(self.root, place, place / "demo")))

    def test_sound_pages_pass(self) -> None:
        self.assertEqual(self.faults(), "")

    def test_each_edit_is_found(self) -> None:
        for name, old, new, fault in [
            ("docs/page.md", "README.md", "gone.md", "which is no file"),
            ("docs/page.md", "#start", "#end", "no heading of README.md"),
            ("docs/page.md", "## Its part", "## Renamed", "no heading of page.md"),
            ("docs/page.md", "A page", "@TABLE@", "placeholder @TABLE@"),
            ("docs/page.md", "values", "others", "no example holds"),
            ("docs/page.md", "both", "other", "uses lw::fit without showing"),
            ("docs/page.md", "both", "gone", "gone.hpp, which does not exist"),
            ("docs/page.md", "![](images/b.png)", "", "is on no page"),
            ("docs/README.md", "| [A page](page.md) |", "", "is not listed"),
            ("docs/images/a.svg", "/></svg>", "", "does not parse"),
            ("examples/a.cpp", "page.md", "gone.md", "names docs/gone.md"),
        ]:
            with self.subTest(fault):
                (self.root / name).write_text(FILES[name].replace(old, new), "utf-8")
                found = self.faults()
                (self.root / name).write_text(FILES[name], "utf-8")
                self.assertIn(fault, found)

    def test_a_cut_photograph_is_found(self) -> None:
        picture = self.root / "docs/images/b.png"
        picture.write_bytes(picture.read_bytes()[:200])
        self.assertIn("b.png does not parse", self.faults())

    def test_outputs_are_those_of_today(self) -> None:
        page = "```sh\nlatewood go\n```\n\n<!-- output{} -->\n```text\n{}\n```\n"
        for mark, today in [("", "one\n\ntwo"), (" 2", "two"), (" of echo three", "three")]:
            self.assertEqual(self.shown(page.format(mark, "old")), page.format(mark, today))

    def test_what_cannot_be_shown_is_refused(self) -> None:
        for page in [
            "```sh\nlatewood stop\n```\n",
            "```sh\nlatewood go\n```\n```text\nunmarked\n```\n",
            "<!-- output -->\n```text\nof nothing\n```\n",
            "<!-- output 3 of latewood go -->\n```text\n```\n",
        ]:
            with self.subTest(page), self.assertRaises(outputs.CommandError):
                self.shown(page)

    def test_options_come_from_the_help(self) -> None:
        helps = {"latewood --help": "Subcommands:\n  go  Goes\n\n", "latewood go --help": HELP}
        page = options.page(helps.__getitem__)
        self.assertIn("| `--load X\\|DIST` | The load [1]. Needs: `--span` |\n", page)
        self.assertEqual(options.unknown_flags("`--span` or `--spam`", page), {"--spam"})


if __name__ == "__main__":
    unittest.main()
