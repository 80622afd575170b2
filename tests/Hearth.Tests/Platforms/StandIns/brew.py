#!/usr/bin/python3
"""Homebrew, with the rules of its manual and its source that hearth could break. It lives in PREFIX/bin."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

PREFIX = Path(__file__).parent.parent
FORMULAE = ["bash", "zipline", "wget", "python@3.14", "sqlite", "me/tools/widget", "corp/private/gadget"]
CASKS = ["kitty", "firefox"]
ALIASES = {"python": "python@3.14"}
NEEDS = {"python@3.14": "sqlite"}


def text_of(name: str, fallback: str = "") -> str:
    return (PREFIX / name).read_text().strip() if (PREFIX / name).exists() else fallback


def rack_of(name: str) -> Path:
    return PREFIX / ("Caskroom" if name in CASKS else "Cellar") / name.split("/")[-1]


def app_of(cask: str) -> Path:
    return Path.home() / "Applications" / f"{cask}.app"


def version_of(name: str) -> str:
    return next(rack_of(name).iterdir()).name


def resolve(name: str, known: list[str]) -> str:
    name = ALIASES.get(name, name)
    if name not in known:
        sys.exit(f'Error: No available formula with the name "{name}".')
    if name.startswith("corp/") and not text_of("taps"):
        sys.exit("Error: cannot clone https://github.com/corp/homebrew-private")
    return name


def install(name: str, adopt: bool = False, on_request: bool = True) -> None:
    if name in CASKS and app_of(name).exists() and not rack_of(name).exists():
        sys.exit("Error: the existing App is different" if adopt else "Error: It seems there is already an App")
    if name in NEEDS and not rack_of(NEEDS[name]).exists():
        install(NEEDS[name], on_request=False)
    shutil.rmtree(rack_of(name), ignore_errors=True)
    keg = rack_of(name) / text_of("index", "1.0")
    keg.mkdir(parents=True)
    if on_request:
        (keg / "on-request").touch()
    if name in CASKS:
        app_of(name).mkdir(parents=True, exist_ok=True)
        return
    short = name.split("/")[-1]
    (PREFIX / "opt").mkdir(exist_ok=True)
    for link in [short, *(alias for alias, own in ALIASES.items() if own == name)]:
        (PREFIX / "opt" / link).unlink(missing_ok=True)
        (PREFIX / "opt" / link).symlink_to(os.path.relpath(keg, PREFIX / "opt"))
    body = 'exec /bin/bash "$@"' if short == "bash" else f"echo export FROM_{re.sub('[^a-z]', '', short)}=yes"
    (PREFIX / "bin" / short).write_text(f"#!/bin/sh\n{body}\n")
    (PREFIX / "bin" / short).chmod(0o755)


def is_outdated(name: str) -> bool:
    return version_of(name) != text_of("index", "1.0")


def bundle(verb: str, flags: list[str]) -> None:
    text = Path(next(flag for flag in flags if flag.startswith("--file=")).split("=", 1)[1]).read_text()
    for name in re.findall(r'(?m)^(?:brew|cask) "(.*)"', text):
        name = resolve(name, FORMULAE + CASKS)
        if not rack_of(name).exists() or ("--no-upgrade" not in flags and is_outdated(name)):
            if verb == "check":
                sys.exit("brew bundle can't satisfy your Brewfile's dependencies.")
            install(name)


def main(words: list[str]) -> None:
    with open(PREFIX / "calls", "a") as calls:
        print(*words, file=calls)
    if os.geteuid() != 0 and shutil.which("sudo") and (PREFIX / "has-real-sudo").exists():
        subprocess.run(["sudo", "--reset-timestamp"], check=False)
    flags = [word for word in words if word.startswith("-")]
    verb, *names = [word for word in words if not word.startswith("-")]
    known, kind = (CASKS, "casks") if "--cask" in flags else (FORMULAE, "formulae")
    installed = [name for name in known if rack_of(name).exists()]
    match verb:
        case "list" if "--versions" in flags:
            print(*(f"{name.split('/')[-1]} {version_of(name)}" for name in installed), sep="\n")
        case "list":
            print(*(name for name in installed if list(rack_of(name).glob("*/on-request"))), sep="\n")
        case "info":
            casks = [resolve(name, known) for name in names]
            apps = [{"token": c, "artifacts": [{"app": [f"{c}.app"], "target": str(app_of(c))}]} for c in casks]
            print(json.dumps({"formulae": [], "casks": apps}))
        case "update":
            (PREFIX / "index").write_text(text_of("published", "1.0"))
        case "outdated":
            newer = [
                {"name": name, "current_version": text_of("index"), "pinned": name in text_of("pinned")}
                for name in filter(is_outdated, installed)
            ]
            print(json.dumps({"formulae": [], "casks": [], kind: newer}))
        case "tap":
            (PREFIX / "taps").write_text(" ".join(names))
        case "install" | "upgrade":
            if sys.stdin.isatty() and sys.stdout.isatty() and not os.environ.get("HOMEBREW_NO_ASK"):
                input("Do you want to proceed with the installation? [y/n]")
            for name in [resolve(name, known) for name in names]:
                if verb == "upgrade" and name in text_of("pinned"):
                    sys.exit("Error: Not upgrading 1 pinned package")
                install(name, adopt="--adopt" in flags)
        case "uninstall":
            for name in [resolve(name, known) for name in names]:
                shutil.rmtree(rack_of(name))
                shutil.rmtree(app_of(name), ignore_errors=True)
        case "bundle":
            bundle(names[0], flags)
        case _:
            sys.exit(f"Error: Unknown command: {verb}")


main(sys.argv[1:])
