"""Runs the commands that the manual shows, and makes what comes from programs."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from PIL import Image

STEP = re.compile(
    r"^```sh\n(?P<command>latewood .*?)^```$"
    r"|^(?P<mark><!-- output(?: (?P<first>\d+)(?:-(?P<last>\d+))?)?(?: of (?P<of>[^\n]+))? -->\n)?"
    r"```text\n.*?^```$",
    re.MULTILINE | re.DOTALL,
)
REPORT = "latewood report simulated-mill-run.csv --strength MOR --stiffness MOE --grade grade"


class CommandError(Exception):
    """A command that the manual shows has failed, or its page does not say how to show it."""


class Shell:
    """Runs each command once, in a copy of the demo's folder, with the built programs at hand."""

    def __init__(self, demo: Path, programs: Path, place: Path) -> None:
        self.place = Path(shutil.copytree(demo, place))
        path = os.pathsep.join([str(programs), str(programs / "examples"), os.environ["PATH"]])
        self.environment = {**os.environ, "PATH": path}
        self.printed: dict[str, str] = {}

    def __call__(self, command: str) -> str:
        if command not in self.printed:
            done = subprocess.run(
                ["bash", "-e", "-o", "pipefail", "-c", command],
                cwd=self.place,
                env=self.environment,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
            )
            if done.returncode != 0:
                raise CommandError(f"shows a command that fails:\n{command}\n{done.stderr}")
            self.printed[command] = done.stdout
        return self.printed[command]


def with_outputs(page: str, shell: Shell) -> str:
    """The page, with what its commands print today. docs/contributing.md explains the marks."""
    latest = None

    def step(found: re.Match[str]) -> str:
        nonlocal latest
        if found["command"]:
            latest = found["command"]
            shell(latest)
            return found[0]
        command = found["of"] or latest
        if not found["mark"] or not command:
            raise CommandError(f"shows output of no command:\n{found[0]}")
        parts = re.split(r"\n{2,}", shell(command).strip("\n"))
        if found["first"]:
            first, last = int(found["first"]), int(found["last"] or found["first"])
            if not 1 <= first <= last <= len(parts):
                raise CommandError(f"shows more than the {len(parts)} paragraphs of:\n{command}")
            parts = parts[first - 1 : last]
        return found["mark"] + "```text\n" + "\n\n".join(parts) + "\n```"

    return STEP.sub(step, page)


def plots(shell: Shell) -> dict[str, str]:
    """Each SVG picture, by the name of its file."""
    shell("mkdir pictures && manual_pictures pictures")
    return {file.name: file.read_text("utf-8") for file in (shell.place / "pictures").iterdir()}


def photograph_report(shell: Shell, picture: Path) -> None:
    browser = shutil.which("chromium") or shutil.which("google-chrome")
    if not browser:
        sys.exit("The picture of the report needs Chromium.")
    shell(f"{REPORT} --html pictured.html")
    # Chromium's sandbox refuses root. It opens only this file, and no host.
    options = "--headless --no-sandbox --disable-gpu --disable-background-networking".split()
    options += ["--hide-scrollbars", "--window-size=1100,1045", "--screenshot=pictured.png"]
    options += ["--host-resolver-rules=MAP * ~NOTFOUND", "--user-data-dir=profile"]
    page = (shell.place / "pictured.html").as_uri()
    subprocess.run([browser, *options, page], cwd=shell.place, check=True, capture_output=True)
    with Image.open(shell.place / "pictured.png") as image:
        image.convert("RGB").quantize(128).save(picture, optimize=True)
