"""`adopt` looking around a home of 500,000 files, nearly all of them in places that it must not walk."""

import os
from functools import partial
from pathlib import Path

from harness import Bench

ROUNDS = 7
SETTINGS = [".bashrc", ".zshrc", ".gitconfig", *(f".config/nvim/lua/part{i}.lua" for i in range(200))]
BULK = {
    ".cache/app": 150_000,
    "code/project/node_modules": 150_000,
    ".local/share/nvim/lazy": 50_000,
    ".config/google-chrome/Default": 50_000,
    ".config/unknown-app/store": 50_000,
    ".emacs.d/elpa": 25_000,
    ".config/nvim/node_modules": 25_000,
}
PER_FOLDER = 100


def fill(folder: Path, count: int) -> None:
    for number in range(count // PER_FOLDER):
        inner = folder / str(number % 50) / str(number)
        inner.mkdir(parents=True)
        (inner / "0").touch()
        for name in range(1, PER_FOLDER):
            os.link(inner / "0", inner / str(name))


def run(bench: Bench) -> None:
    home = bench.folder({name: "# a setting\n" * 40 for name in SETTINGS})
    for name, count in BULK.items():
        fill(home / name, count)
    contestants = {
        "hearth": partial(bench.time, [str(bench.hearth), "adopt", "--dry-run", "--no-packages"], home),
        "find": partial(bench.time, ["find", ".", "-name", "absent"], home),
    }
    medians = bench.take_turns(ROUNDS, contestants)
    bench.compare("adopt's survey of 500,000 files", medians, 0.5)
    bench.hold("the same, in seconds", medians["hearth"] / 1000, 1, " s")
