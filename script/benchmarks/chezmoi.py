"""One repository in chezmoi's layout, a fifth of it templates, applied by hearth and by chezmoi."""

import os
import shutil
import statistics
import sys
from pathlib import Path

from harness import Bench

TEMPLATE = '{{ if eq .chezmoi.os "linux" }}{{ .font | quote }}{{ end }}\n{{ range .sizes }}size {{ . }}\n{{ end }}'
STEPS = ("first apply", "repeat apply", "status")
# Files, rounds, and the limit for each step.
SIZES = ((200, 11, (0.5, 0.25, 0.25)), (2000, 5, (0.5, 0.15, 0.15)))


def repository(bench: Bench, count: int) -> Path:
    files = {".chezmoidata.toml": 'font = "Mono"\nsizes = [1, 2, 3]\n'}
    for i in range(count):
        suffix, code = (".tmpl", TEMPLATE) if i % 5 == 0 else ("", "")
        files[f"dot_config/app{i % 20}/part{i % 100}/file{i}{suffix}"] = f"# {i}\n{code}" + "setting = on\n" * 40
    return Path(bench.folder(files))


def applied(home: Path) -> dict[Path, tuple[int, bytes]]:
    return {file.relative_to(home): (file.stat().st_mode, file.read_bytes()) for file in home.glob(".config/app*/*/*")}


def run(bench: Bench) -> None:
    if not shutil.which("chezmoi"):
        print("skip chezmoi: it is not on PATH")
        return
    for count, rounds, limits in SIZES:
        source = str(repository(bench, count))
        hearth, chezmoi = [str(bench.hearth)], ["chezmoi", "--source", source]
        commands = {
            "hearth": [[*hearth, "apply", source, "-y"]] * 2 + [[*hearth, "status"]],
            "chezmoi": [[*chezmoi, "apply"]] * 2 + [[*chezmoi, "status"]],
        }
        times: dict[str, dict[str, list[float]]] = {step: {tool: [] for tool in commands} for step in STEPS}
        for _ in range(rounds):
            homes = []
            for tool, lines in commands.items():
                home = bench.folder()
                os.sync()
                for step, line in zip(STEPS, lines):
                    times[step][tool].append(bench.time(line, home))
                homes.append(applied(home))
            if homes[0] != homes[1] or len(homes[0]) != count:
                sys.exit("hearth and chezmoi made different homes")
        for step, limit in zip(STEPS, limits):
            medians = {tool: statistics.median(runs) for tool, runs in times[step].items()}
            bench.compare(f"chezmoi's layout, {step}, {count} files", medians, limit)
