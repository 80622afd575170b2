"""How long a shell takes to start with hearth's shortcuts, against the same ones written by hand."""
import random
from functools import partial
from pathlib import Path

PACKS = Path(__file__).parent / "../../src/Hearth.Shells/Assets/packs"
PROFILE = ".config/powershell/Microsoft.PowerShell_profile.ps1"

# Keeps fish from indexing the manual pages on its first start.
FISH = {".local/share/fish/generated_completions/keep": ""}


def applied(bench, config):
    """A home that this configuration is applied to, and how long the apply took."""
    home = bench.folder(FISH)
    return home, bench.time([bench.hearth, "apply", bench.folder({"hearth.toml": config}), "-y"], home)


def aliases(bench, count, rounds, limits):
    bodies = {f"a{i}": f"echo called {i}" for i in range(count)}
    posix = "".join(f"alias {name}='{body}'\n" for name, body in bodies.items())
    by_hand = bench.folder(FISH | {
        ".bashrc": posix,
        ".zshrc": posix,
        ".config/fish/config.fish": "".join(f"function {name}; {body} $argv; end\n" for name, body in bodies.items()),
        PROFILE: "".join(
            f"Remove-Alias -Name {name} -Force -ErrorAction SilentlyContinue\nfunction {name} {{ {body} @args }}\n"
            for name, body in bodies.items()),
    })
    home, took = applied(bench, "[aliases]\n" + "".join(f'{name} = "{body}"\n' for name, body in bodies.items()))
    bench.hold(f"apply, {count:,} aliases for every installed shell", took / 1000, 5, " s")
    for shell, limit in limits.items():
        command = [shell, "-ic", f"a{count - 1}"]
        medians = bench.take_turns_on_one_core(rounds, {"hearth": partial(bench.time, command, home), "by hand": partial(bench.time, command, by_hand)})
        bench.compare(f"{shell} start, {count:,} aliases", medians, limit)
    return home, by_hand


def memory(bench):
    config = "[aliases]\n" + "".join(f'a{i} = "echo called {i}"\n' for i in range(47661))
    home, peak = bench.folder({".dotfiles/hearth.toml": config}), bench.scratch / "peak"
    bench.time(["/usr/bin/time", "-f", "%M", "-o", peak, bench.hearth, "apply", "-y"], home)
    bench.hold("apply, 47,661 aliases, peak memory", int(peak.read_text()) / 1024, 200, " MB")


def powershell(bench, home, by_hand):
    """Its own start takes several times as long as any profile, so the loading is timed inside it."""
    def load(file):
        script = f"$t = [datetime]::UtcNow; . '{file}'; [IO.File]::WriteAllText('ms', ([datetime]::UtcNow - $t).TotalMilliseconds)"
        bench.time(["pwsh", "-NoProfile", "-Command", script], home)
        return float((home / "ms").read_text())

    files = {"hearth": home / ".local/share/hearth/shell/init.ps1", "by hand": by_hand / PROFILE}
    bench.compare("pwsh load, 500 aliases", bench.take_turns(11, {name: partial(load, file) for name, file in files.items()}), 1)
    starts = {name: partial(bench.time, ["pwsh", "-Command", "exit"], folder) for name, folder in {"hearth": home, "by hand": by_hand}.items()}
    bench.compare("pwsh start, 500 aliases", bench.take_turns(11, starts), 1.25)


def packs(bench):
    names = sorted(path.stem for path in PACKS.glob("*.toml"))
    home, _ = applied(bench, f"packs = {names}\nprompt = 'full'\n")
    empty = bench.folder(FISH | {".bashrc": "", ".zshrc": ""})
    for shell in ("bash", "zsh", "fish"):
        command = [shell, "-ic", "true"]
        medians = bench.take_turns_on_one_core(41, {"all": partial(bench.time, command, home), "none": partial(bench.time, command, empty)})
        bench.hold(f"{shell} start, extra for all packs and a prompt", medians["all"] - medians["none"], 10, " ms")


def suggest(bench):
    """Four lines in five end in a word of their own, which is the hard case for counting."""
    pick = random.Random(1).choice
    starts = ["git status", "git commit -m", "docker compose logs -f", "kubectl get pods -n", "cd ~/code/site", "make test", "vim"]
    history = "".join(f": {1700000000 + i}:0;{pick(starts)}{f' item-{i}' if i % 5 else ''}\n" for i in range(1_000_000))
    home = bench.folder({".zsh_history": history, ".dotfiles/hearth.toml": "[aliases]\nidle = 'true'\n"})
    medians = bench.take_turns(5, {"suggest": partial(bench.time, [bench.hearth, "alias", "suggest"], home)})
    bench.hold("alias suggest, 1,000,000 history lines", medians["suggest"] / 1000, 1.2, " s")


def run(bench):
    powershell(bench, *aliases(bench, 500, 41, {"bash": 1.25, "zsh": 1.25, "fish": 1.25}))
    aliases(bench, 47661, 11, {"bash": 0.9, "zsh": 0.5, "fish": 0.5})
    memory(bench)
    packs(bench)
    suggest(bench)
