"""Lays out the report's page in headless Chromium: at three widths, and on A4 and Letter.

Usage: page.py TOOL CHROMIUM [FILE OPTION...]   Without a file it uses part of the demo.
"""

import html
import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WIDTHS = (1280, 768, 360)
PAPERS = ("A4", "Letter")
MOST_SHEETS = 2

# Chromium's window cannot be as narrow as a phone, so the page stands in frames.
MEASURE = """
onload = () => {
  const faults = [];
  for (const frame of document.querySelectorAll('iframe')) {
    const page = frame.contentDocument;
    const fault = text => faults.push(`at ${frame.width} px, ${text}`);
    if (page.querySelector('details[open]')) fault('evidence is unfolded');
    if (!page.querySelector('body > .figures svg')) fault('the summary has no plot');
    for (const table of page.querySelectorAll('body > .table'))
      if (table.scrollWidth > table.clientWidth) fault('a table of the summary is cut off');
    for (const part of page.querySelectorAll('details')) part.open = true;
    const root = page.documentElement;
    if (root.scrollWidth > root.clientWidth) fault('the page scrolls sideways');
    for (const plot of page.querySelectorAll('figure > svg')) {
      const edge = plot.getBoundingClientRect();
      const labels = [...plot.querySelectorAll('text')].map(
        label => [label.textContent, label.getBoundingClientRect()]);
      labels.forEach(([text, a], i) => {
        if (a.left < edge.left - 1 || a.right > edge.right + 1) fault(`"${text}" is cut off`);
        for (const [other, b] of labels.slice(0, i))
          if (Math.min(a.right, b.right) > Math.max(a.left, b.left) + 1 &&
              Math.min(a.bottom, b.bottom) > Math.max(a.top, b.top) + 1)
            fault(`"${text}" collides with "${other}"`);
      });
    }
  }
  document.body.textContent = JSON.stringify(faults);
};
"""


def browse(chromium: str, place: Path, page: str, action: str) -> str:
    (place / "shown.html").write_text(page, "utf-8")
    # CI runs as root, which Chromium's sandbox refuses. It opens only this file, and no host.
    options = (
        "--headless --no-sandbox --disable-gpu --disable-background-networking"
        " --disable-component-update --no-pdf-header-footer"
    ).split()
    options += ["--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={place}/profile"]
    words = [chromium, *options, action, (place / "shown.html").as_uri()]
    return subprocess.run(words, capture_output=True, text=True, check=True, timeout=300).stdout


def faults(chromium: str, place: Path, page: str) -> Iterator[str]:
    frames = "".join(f'<iframe width="{x}" srcdoc="{html.escape(page)}"></iframe>' for x in WIDTHS)
    shell = f'<!DOCTYPE html><meta charset="utf-8"><script>{MEASURE}</script><body>{frames}'
    shown = browse(chromium, place, shell, "--dump-dom")
    yield from json.loads(html.unescape(shown.split("<body>")[1].split("</body>")[0]))
    for paper in PAPERS:
        sized = page.replace("@page {", f"@page {{ size: {paper};")
        browse(chromium, place, sized, f"--print-to-pdf={place}/page.pdf")
        sheets = len(re.findall(rb"/Type /Page\b", (place / "page.pdf").read_bytes()))
        if not 1 <= sheets <= MOST_SHEETS:
            yield f"the summary takes {sheets} sheets of {paper}"


def make_page(tool: str, place: Path, options: list[str]) -> str:
    if not options:
        demo = ROOT / "examples/cli/demo/simulated-mill-run.csv"
        (place / "mill.csv").write_text("\n".join(demo.read_text("utf-8").splitlines()[:301]))
        options = [f"{place}/mill.csv"]
        options += "--strength MOR --stiffness MOE --grade grade --members 2".split()
    words = [tool, "report", *options, "--html", f"{place}/page.html"]
    subprocess.run(words, capture_output=True, check=True)
    return (place / "page.html").read_text("utf-8")


def make_floor_page(tool: str, place: Path) -> str:
    demo = ROOT / "examples/cli/demo"
    options = (
        "--strength MOR --stiffness MOE --grade species --section 45x195mm --span 4.5m"
        " --spacing 600mm --pitch 20deg --dead 0.5kN/m2 --snow-column 2 --snow-unit mm"
    ).split()
    files = [f"{demo}/simulated-species.csv", "--snow-record", f"{demo}/simulated-snow.csv"]
    words = [tool, "floor", *files, *options, "--html", f"{place}/floor.html"]
    subprocess.run(words, capture_output=True, check=True)
    return (place / "floor.html").read_text("utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        where = Path(scratch)
        made = make_page(sys.argv[1], where, sys.argv[3:]), make_floor_page(sys.argv[1], where)
        found = sorted({fault for one in made for fault in faults(sys.argv[2], where, one)})
    sys.exit("\n".join(found) or None)
