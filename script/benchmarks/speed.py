"""A .zshrc with the real nvm, rbenv, zoxide, direnv and compinit, before and after `speed --fix`.

HEARTH_BENCH_NVM names a checkout of https://github.com/nvm-sh/nvm. Its one Node is the one on PATH.
"""

import difflib
import os
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path

from harness import Bench

ROUNDS = 11
ZSHRC = r"""export NVM_DIR="$HOME/.nvm"
[ -s "$NVM_DIR/nvm.sh" ] && \. "$NVM_DIR/nvm.sh"
[ -s "$NVM_DIR/bash_completion" ] && \. "$NVM_DIR/bash_completion"
eval "$(rbenv init - zsh)"
eval "$(zoxide init zsh)"
eval "$(direnv hook zsh)"
autoload -Uz compinit && compinit
"""
USES = """
env | sort; sh -c 'command -v node; node --version'; nvm current; nvm deactivate; command -v node; nvm use default
rbenv shell 3.1.0; ruby; whence -w z zi _direnv_hook; print $_comps[git] $precmd_functions
"""


def set_up(bench: Bench, nvm: Path, node: str) -> Path:
    version = subprocess.check_output([node, "--version"], text=True).strip()
    ruby = ".rbenv/versions/3.1.0/bin/ruby"
    home = bench.folder({".zshrc": ZSHRC, ".nvm/alias/default": version + "\n", ruby: "#!/bin/sh\necho ruby\n"})
    (home / ruby).chmod(0o755)
    for name in ("nvm.sh", "bash_completion"):
        shutil.copy(nvm / name, home / ".nvm")
    programs = home / ".nvm/versions/node" / version / "bin"
    programs.mkdir(parents=True)
    (programs / "node").symlink_to(node)
    return home


def behaviour(home: Path) -> list[str]:
    env = {"HOME": str(home), "PATH": os.environ["PATH"], "TERM": "dumb", "LANG": "C.UTF-8"}
    said = subprocess.check_output(
        ["zsh", "-ic", USES], cwd=home, env=env, stdin=subprocess.DEVNULL, text=True, start_new_session=True
    )
    return said.replace(str(home), "~").splitlines()


def run(bench: Bench) -> None:
    nvm, node = os.environ.get("HEARTH_BENCH_NVM"), shutil.which("node")
    if not nvm or not node:
        print("skip speed --fix: it needs node on PATH, and a checkout of nvm-sh/nvm in HEARTH_BENCH_NVM")
        return
    before, after = set_up(bench, Path(nvm), node), set_up(bench, Path(nvm), node)
    bench.time([str(bench.hearth), "speed", "zsh", "--fix", "--yes"], after)
    if differences := list(difflib.unified_diff(behaviour(before), behaviour(after), "before", "after", lineterm="")):
        sys.exit("zsh behaves differently after speed --fix:\n" + "\n".join(differences))
    starts = {
        name: partial(bench.time, ["zsh", "-ic", "true"], home)
        for name, home in {"after": after, "before": before}.items()
    }
    bench.compare("zsh start after speed --fix", bench.take_turns(ROUNDS, starts), 0.1)
