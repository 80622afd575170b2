"""`status`, and a sync with nothing new, against chezmoi. Each has a clone of its own kind of repository."""

import shutil
from functools import partial
from pathlib import Path

from harness import Bench

FILES = 200
ROUNDS = 21
IDENTITY = ["-c", "user.name=Example", "-c", "user.email=test@example.com"]


def home_from_remote(bench: Bench, source: str, first_apply: list[str]) -> Path:
    files = {source.format(app=f"app{i % 20}", name=f"file{i}"): "setting = on\n" * 40 for i in range(FILES)}
    work, remote, home = bench.folder(files), bench.folder(), bench.folder()
    for step in (["init", "-b", "main"], ["add", "-A"], ["commit", "-m", "first"], ["clone", "--bare", ".", remote]):
        bench.time(["git", *IDENTITY, *step], work)
    bench.time([*first_apply, remote.as_uri()], home)
    return Path(home)


def run(bench: Bench) -> None:
    if not shutil.which("chezmoi"):
        print("skip daily: chezmoi is not on PATH")
        return
    hearth = str(bench.hearth)
    ours = home_from_remote(bench, "files/{app}/.config/{app}/{name}", [hearth, "apply", "-y"])
    theirs = home_from_remote(bench, "dot_config/{app}/{name}", ["chezmoi", "init", "--apply"])
    for what, mine, peer, limit in (
        ("status", ["status"], "status", 0.35),
        ("sync with nothing new", ["sync", "-y", "--force"], "update", 0.5),
    ):
        contestants = {
            "hearth": partial(bench.time, [hearth, *mine], ours),
            "chezmoi": partial(bench.time, ["chezmoi", peer], theirs),
        }
        bench.compare(f"{what}, {FILES} files", bench.take_turns(ROUNDS, contestants), limit)
