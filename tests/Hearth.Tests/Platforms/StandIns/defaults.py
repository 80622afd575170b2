#!/usr/bin/python3
"""macOS's defaults, as its manual describes it. Domains are real property lists, which Python reads and writes."""

import plistlib
import struct
import sys
from pathlib import Path
from typing import Any

# macOS lets a write to a guarded app's domain seem to succeed.
GUARDED = "com.apple.Safari"


def parse(words: list[str]) -> Any:
    match words:
        case ["-string", text]:
            return text
        case ["-int" | "-integer", number]:
            return int(number)
        case ["-float", number]:
            return struct.unpack("f", struct.pack("f", float(number)))[0]
        case ["-bool" | "-boolean", "true" | "yes" | "false" | "no" as flag]:
            return flag in ("true", "yes")
        case [text] if text.startswith("<"):
            return plistlib.loads(f"<plist>{text}</plist>".encode())
        case [text] if not text.startswith(("-", "(", "{")):
            return text
    sys.exit(f"Could not parse: {words}")


def main(words: list[str]) -> None:
    with open(Path.home() / "defaults.calls", "a") as calls:
        print(*words, file=calls)
    folder = Path.home() / "Library/Preferences"
    if words[0] == "-currentHost":
        folder, words = folder / "ByHost", words[1:]
    verb, domain, *rest = words
    file = folder / f"{'.GlobalPreferences' if domain in ('-g', 'NSGlobalDomain') else domain}.plist"
    values = plistlib.loads(file.read_bytes()) if file.exists() else {}
    match verb, rest:
        case "export", ["-"]:
            sys.stdout.buffer.write(plistlib.dumps(values))
            return
        case "read", [key] if key in values:
            print(values[key])
            return
        case "write", [key, *value]:
            values[key] = parse(value)
        case "delete", [key] if key in values:
            del values[key]
        case _:
            sys.exit(f"The domain/default pair of ({domain}, {rest}) does not exist")
    if domain != GUARDED:
        folder.mkdir(parents=True, exist_ok=True)
        file.write_bytes(plistlib.dumps(values, fmt=plistlib.FMT_BINARY))


main(sys.argv[1:])
