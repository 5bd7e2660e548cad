"""Checks that the tool takes a release's flags, and writes its JSON keys.

Usage: tool.py TOOL RELEASE DEMO_FILE [--record]. With --record, TOOL must be that release's own.
"""

import json
import re
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

OUTPUT = "--html page.html --seed 3 --threads 1"
TESTED = (
    "tested.csv --strength MOR --status state --count pieces --encoding utf-8 --separator semicolon"
    " --decimal comma --header-line 1 --last-line 301 --missing lost --failed broke"
)
LUMBER = "--strength weibull:mean=50,cv=0.3 --stiffness normal:mean=11,cv=0.2 --correlation 0.7"
MILL = "mill.csv --strength MOR --stiffness MOE"

FIRST_RUNS = (
    f"report {MILL} --grade grade --band 0.3 0.9 --class-order A,B,C --divisor 2"
    f" --data-confidence 0.9 --reliability-normalisation 1.1 {OUTPUT}",
    f"report {MILL} --machine-grade 1 30",
    f"report {TESTED}",
    "report few.csv --strength MOR",
    f"assembly {LUMBER} --band 0.4 0.8 --members 3 --load 10 --load gumbel:cv=0.3,p98=40"
    f" --strength-left 0.9 --target 1e-4 --member-factor --method exact {OUTPUT}",
    f"assembly {LUMBER} --band 0.4 0.8 --appearance 0.6 0.7 --rule weakest-link --load 150"
    " --method monte-carlo --samples 10000",
    f"assembly {LUMBER} --rule collapse --load lognormal:mean=80,cv=0.2 --method importance"
    " --samples 10000 --members 3",
    f"assembly {LUMBER} --rule first-break --load weibull:shape=4,scale=55"
    " --load normal:mean=9,sd=1",
    f"study {LUMBER} --band 0.4 0.8 --size 100 --replicates 20 --divisor 2 {OUTPUT}",
    f"study {LUMBER} --size 5 --replicates 5 --estimator weibull_lowest_10_percent"
    " --estimator normal",
    "group mill.csv --strength MOR --species grade --divisor 2 --tail-fraction 0.2 --target 1e-4"
    f" --baseline-shape 5 --probability 0.01 --strength-left 0.5 --load 1.1 {OUTPUT}",
    f"group {TESTED} --species grade",
)

READING = (
    "--strength MOR --status state --count pieces --id piece --where mill=north --header-line 1"
    " --last-line 241 --skip-lines 3,5-6 --missing lost --failed broke --survived held"
)
TEXT = f"log.csv {READING} --encoding utf-8 --separator semicolon --decimal comma"
BOOK = "book.xlsx --sheet Tests --strength MOR"
PAGE = f"{OUTPUT} --force"
TIMBER = (
    "timber.csv --strength MOR --stiffness MOE --density density --strength-unit MPa"
    " --stiffness-unit GPa --density-unit kg/m3"
)
CONDITIONS = (
    "--length-unit mm --depth depth --span span --load-spacing spacing --moisture moisture"
    " --global-stiffness"
)
DECK = "--members 3 --deck-stiffness 2 --deck-edges repeating"
LIFE = (
    "--members 2 --member-load 4 --service-life 2 --damage gerhards:a=40,b=50"
    " --seasonal-load gumbel:mean=12,cv=0.2 30 --sustained-load 2 5 --brief-load 3 2 1"
)
FEW = "hundred.csv --strength MOR --stiffness MOE"

SECOND_RUNS = (
    f"report {MILL} --grade grade --band 0.3 0.9 --class-order A,B,C --divisor 2 --full"
    f" --data-confidence 0.9 --reliability-normalisation 1.1 {PAGE}",
    f"report {FEW} --machine-grade 1 30 --members 3 --member-load 12 --target 1e-3",
    f"report {FEW} {DECK} --member-load 20",
    f"report {FEW} {LIFE}",
    f"report {TEXT}",
    f"report {BOOK}",
    *(run for run in FIRST_RUNS if not run.startswith(f"report {MILL}")),
    f"assembly {LUMBER} {DECK} --member-load 25 --samples 10000 {PAGE}",
    f"assembly {LUMBER} {LIFE}",
    f"assembly {LUMBER} --members 2 --rule collapse --target 0.01 --samples 5000",
    "report tied.csv --strength MOR --stiffness MOE",
    f"study {LUMBER} --size 20 --replicates 5 {PAGE}",
    f"group {TEXT} --species grade {PAGE}",
    f"group {BOOK} --species grade",
    f"compare {TEXT} --grade grade --only A,B --confidence 0.9 {PAGE}",
    f"compare {BOOK} --by grade",
    "compare mill.csv hundred.csv --strength MOR",
    f"plan {TEXT} --grade grade {PAGE}",
    f"plan {BOOK}",
    "plan --cv 0.25 --within 0.1 --assurance 0.7 --content 0.9 --confidence 0.8",
    f"inspect {TEXT} --grade grade {PAGE}",
    f"inspect {BOOK} --species grade --stiffness MOE",
    "inspect log.csv",
    f"classify {TIMBER} {CONDITIONS} --grade grade --sub-sample source --classes C --divisor 2"
    f" --method nonparametric --strength-line 15 80 16 --stiffness-line 15 80 0 {PAGE}",
    f"classify {TIMBER} --classes D --length-unit mm --depth depth --length span",
    f"classify {TEXT} --strength-unit MPa",
    f"classify {BOOK} --strength-unit MPa",
    f"settings {TIMBER} {CONDITIONS} --predictor MOE --predictor density --classes C"
    f" --class C40,C24 --confidence 0.8 {PAGE}",
    f"settings {TIMBER} --predictor MOE --fifth-percentile 40,25 --mean-stiffness 12,9"
    " --characteristic-density 380,340",
    f"settings {TIMBER} --predictor MOE --class C24 --length-unit mm --depth depth --length span",
    f"settings {TEXT} --predictor MOE --fifth-percentile 35",
    f"settings {BOOK} --predictor MOE --fifth-percentile 35",
)

# Between them, a release's runs use every flag that it had.
RUNS = {"c27b03c": FIRST_RUNS, "36fdb84": SECOND_RUNS}


def write_workbook(file: Path, rows: list[list[str]]) -> None:
    """A workbook with one sheet, Tests, in which the first row and the first column are text."""

    def cell(row: int, column: int, text: str) -> str:
        start = f'<c r="{chr(ord("A") + column)}{row}"'
        if row == 1 or column == 0:
            return f'{start} t="inlineStr"><is><t>{text}</t></is></c>'
        return f"{start}><v>{text}</v></c>"

    schemas = "http://schemas.openxmlformats.org"
    main = f'xmlns="{schemas}/spreadsheetml/2006/main"'
    kinds = f"{schemas}/officeDocument/2006/relationships"

    def link(kind: str, target: str) -> str:
        return (
            f'<Relationships xmlns="{schemas}/package/2006/relationships">'
            f'<Relationship Id="a" Type="{kinds}/{kind}" Target="{target}"/></Relationships>'
        )

    data = "".join(
        f'<row r="{i}">{"".join(cell(i, j, text) for j, text in enumerate(row))}</row>'
        for i, row in enumerate(rows, 1)
    )
    sheets = '<sheets><sheet name="Tests" sheetId="1" r:id="a"/></sheets>'
    with zipfile.ZipFile(file, "w") as book:
        book.writestr("_rels/.rels", link("officeDocument", "xl/workbook.xml"))
        book.writestr("xl/_rels/workbook.xml.rels", link("worksheet", "one.xml"))
        book.writestr("xl/workbook.xml", f'<workbook {main} xmlns:r="{kinds}">{sheets}</workbook>')
        book.writestr("xl/one.xml", f"<worksheet {main}><sheetData>{data}</sheetData></worksheet>")


def write_files(demo: Path, place: Path) -> None:
    lines = demo.read_text("utf-8").splitlines()
    (place / "mill.csv").write_text("\n".join(lines[:601]))
    (place / "few.csv").write_text("\n".join(lines[:4]))
    tested = ["grade;MOR;state;pieces", "A;lost;broke;1"]
    for grade, _, strength in (line.split(",") for line in lines[1:300]):
        state = "broke" if float(strength) < 70 else "held"
        tested.append(f"{grade};{min(float(strength), 70)};{state};2".replace(".", ","))
    (place / "tested.csv").write_text("\n".join([*tested, "A footnote"]))

    (place / "hundred.csv").write_text("\n".join(lines[:101]))
    rows = [line.split(",") for line in lines[:401]]
    write_workbook(place / "book.xlsx", rows[:201])
    # Half of the pieces are rounded coarsely and half are not, which draws warnings.
    coarse = [f"{x},{round(float(y))},{5 * round(float(z) / 5)}" for x, y, z in rows[1:61]]
    (place / "tied.csv").write_text("\n".join([lines[0], *coarse, *lines[61:121]]))
    log = ["piece;mill;grade;MOE;MOR;state;pieces", "P;north;A;11;lost;broke;1"]
    timber = ["grade,MOE,MOR,density,source,depth,span,spacing,moisture"]
    for i, (grade, stiffness, strength) in enumerate(rows[1:]):
        mill = "north" if i % 20 else "south"
        result = f"{strength};broke" if float(strength) < 70 else "70;held"
        log.append(f"P{i};{mill};{grade};{stiffness};{result};1".replace(".", ","))
        density = round(300 + 12 * float(stiffness) + i * 7 % 41)
        conditions = f"{'XY'[i % 2]},140,2400,800,{10 + i % 7}"
        timber.append(f"{grade},{stiffness},{strength},{density},{conditions}")
    (place / "log.csv").write_text("\n".join([*log[:241], "A footnote"]))
    (place / "timber.csv").write_text("\n".join(timber))


def keys(value: object, path: str) -> Iterator[str]:
    """Every path through the JSON, and again with its type unless it is null."""
    yield path
    # Which figures are unavailable may change, as methods improve.
    if isinstance(value, dict) and not path.endswith(".unavailable"):
        for key, item in value.items():
            yield from keys(item, f"{path}.{key}")
    elif isinstance(value, list):
        for item in value:
            yield from keys(item, f"{path}[]")
    elif isinstance(value, (str, int, float)):
        yield f"{path} {'number' if type(value) in (int, float) else type(value).__name__}"


def offered(tool: Path, runs: tuple[str, ...], place: Path) -> set[str]:
    def run(*words: str) -> str:
        done = subprocess.run([tool, *words], cwd=place, capture_output=True, check=False)
        if done.returncode != 0:
            sys.exit(f"latewood {' '.join(words)}\n{done.stderr.decode()}")
        return done.stdout.decode()

    found: set[str] = set()
    run("--version")
    for command, *options in (line.split() for line in runs):
        found |= set(keys(json.loads(run(command, *options, "--json")), command))
        for spellings in re.findall(r"(?m)^  (--[a-z,-]+)", run(command, "-h")):
            found |= {f"{command} {flag}" for flag in spellings.split(",")}
    return found


def record(found: set[str], runs: tuple[str, ...], file: Path) -> None:
    used = {f"{run.split()[0]} {word}" for run in runs for word in [*run.split(), "--json"]}
    if unused := {entry for entry in found if " --" in entry} - used:
        sys.exit(f"No run uses {sorted(unused)}")
    # A longer entry implies the paths that it starts with.
    parents = {re.sub(r"(\.\w+|\[\]| \w+)$", "", entry) for entry in found}
    file.write_text("".join(f"{entry}\n" for entry in sorted(found - parents | (found & used))))


if __name__ == "__main__":
    program, release, demo_file = sys.argv[1:4]
    recorded = Path(__file__).parent / release / "keys.txt"
    with tempfile.TemporaryDirectory() as scratch:
        write_files(Path(demo_file), Path(scratch))
        today = offered(Path(program).resolve(), RUNS[release], Path(scratch))
    if "--record" in sys.argv:
        record(today, RUNS[release], recorded)
    lost = set(recorded.read_text("utf-8").splitlines()) - today
    sys.exit("\n".join(f"The tool has lost: {entry}" for entry in sorted(lost)) or None)
