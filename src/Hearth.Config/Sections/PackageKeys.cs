using Hearth.Config.Schema;
using Hearth.Host.Storage;

namespace Hearth.Config.Sections;

public static class PackageKeys
{
    public const string Brewfile = "brewfile";

    private static readonly TextShape Address = new()
    {
        Problem = text => text is "" or ['-', ..] ? $"'{text}' is not the address of a repository" : null,
    };

    private static readonly ListShape Names = new(new TextShape { Problem = NameProblem });

    private static readonly TextShape Word = new() { Problem = NameProblem };

    private static readonly TextShape Checksum = new()
    {
        Problem = text =>
            text.Length == 64 && text.All(char.IsAsciiHexDigit) ? null : "a SHA-256 checksum is 64 hexadecimal digits",
    };

    /// <summary>A name and a path in the download, or only the path.</summary>
    public static RecordShape Program { get; } =
        new(
            new("path", Shape.Text, "The file in the download; it may be a glob."),
            new("as", new TextShape { Problem = FileNameProblem }, "Its name once installed.")
        )
        {
            Shorthand = "path",
        };

    public static RecordShape Platform { get; } =
        new(
            new("asset", Shape.Text, "The release asset for this platform."),
            new("url", Shape.Text, "The address for this platform."),
            new("os", Shape.Text, "What {os} stands for."),
            new("arch", Shape.Text, "What {arch} stands for."),
            new("sha256", Checksum, "The checksum of this platform's download.")
        )
        {
            Shorthand = "asset",
        };

    public static RecordShape PerShell { get; } =
        new([
            new("default", Shape.Text, "For every shell that is not named."),
            .. "bash zsh fish pwsh nu"
                .Split(' ')
                .Select(shell => new Field(shell, Shape.Text, $"For {shell}; false leaves it out.")),
        ])
        {
            Shorthand = "default",
        };

    public static RecordShape Entry { get; } =
        new(
            new("system", Names, "Its name in whichever package manager this system has."),
            new("apt", Names, "Its name on Debian and Ubuntu."),
            new("dnf", Names, "Its name on Fedora and Red Hat; yum serves where dnf is missing."),
            new("yum", Names, "The same as dnf."),
            new("pacman", Names, "Its name on Arch."),
            new("apk", Names, "Its name on Alpine."),
            new("brew", Names, "Its Homebrew formula; OWNER/TAP/NAME for one from a tap."),
            new("cask", Names, "Its Homebrew cask; OWNER/TAP/NAME for one from a tap."),
            new("tap-url", Address, "The address of that tap, if it is not GitHub's OWNER/homebrew-TAP."),
            new("winget", Names, "Its winget identifier."),
            new("npm", Names, "Its npm package, installed globally."),
            new("cargo", Names, "Its crate."),
            new("dotnet", Names, "Its .NET tool."),
            new("git", Address, "A repository to clone."),
            new("github", new TextShape { Problem = RepositoryProblem }, "OWNER/REPO, whose release is downloaded."),
            new(
                "url",
                Shape.Text,
                "An archive or program to download, by http, https or file. It may hold {version}, {os} and {arch}."
            ),
            new(
                "version",
                Word,
                "The release's tag, exactly as written; or the version for url, npm, cargo and dotnet."
            ),
            new("ref", Word, "The branch, tag or commit of a clone."),
            new("to", Shape.Text, "Where a clone or a whole download goes. A clone's default: ~/.local/share/NAME."),
            new(
                "asset",
                Shape.Text,
                "The release asset: a glob with {version}, {os} and {arch}. Default: the one that fits."
            ),
            new(
                "platforms",
                new MapShape(Platform) { KeyProblem = PlatformProblem },
                "What differs by platform, such as linux-x64, linux-arm64-musl or macos."
            ),
            new("sha256", Checksum, "The download's checksum."),
            new(
                "max-size",
                new TextShape { Problem = text => ParseSize(text) is null ? "write a size such as 500M or 4G" : null },
                "The most it may download or unpack to. Default: 2G."
            ),
            new("extract-dir", Shape.Text, "The folder in the archive that the paths below start from."),
            new("bin", new ListShape(Program), "Programs for ~/.local/bin. Default: the one named like the package."),
            new("share", Shape.Texts, "Files and folders for ~/.local/share."),
            new("man", Shape.Texts, "Manual pages for ~/.local/share/man."),
            new("lib", Shape.Texts, "Files and folders for ~/.local/lib."),
            new(
                "strip",
                new TextShape { Problem = text => byte.TryParse(text, out _) ? null : "write a number of folders" },
                "With to: how many folders to take off the start of each path in the archive."
            ),
            new("file", Shape.Text, "With to: the one file of the archive to put there; it may be a glob."),
            new("include", Shape.Texts, "With to: globs for the only files of the archive to take."),
            new("exclude", Shape.Texts, "With to: globs for files and folders of the archive to leave out."),
            new("executable", Shape.Flag, "With to: makes what is put there executable."),
            new(
                "keep-modes",
                Shape.Flag,
                "With to: keeps the archive's empty folders, and what is private or read-only in it."
            ),
            new(
                "umask",
                new TextShape
                {
                    Problem = text => FileModes.Parse(text) is null ? "write three octal digits, such as 077" : null,
                },
                "With to: the permissions to take away. Default: your umask."
            ),
            new(
                "exact",
                Shape.Flag,
                "With to: an apply backs up and removes whatever else is in the archive's folders."
            ),
            new("mirrors", Shape.Texts, "Addresses to try in turn if url fails."),
            new(
                "checksums",
                new MapShape(Shape.Text)
                {
                    KeyProblem = key =>
                        key is "md5" or "sha1" or "sha384" or "sha512" or "size"
                            ? null
                            : "the kinds are md5, sha1, sha384, sha512 and size",
                },
                "More checks of the download, by kind."
            ),
            new(
                "decrypt",
                Shape.Texts,
                "A program, with its arguments, that decrypts the download from its input to its output."
            ),
            new(
                "filter",
                Shape.Texts,
                "A program, with its arguments, that the download is piped through before it is unpacked."
            ),
            new("decompress", Shape.Flag, "Decompresses the download before the filter gets it."),
            new(
                "refresh",
                new TextShape { Problem = text => long.TryParse(text, out _) ? null : "write a number of seconds" },
                "After how many seconds an apply downloads it again. Default: never."
            ),
            new("unpack", Shape.Flag, "false keeps a compressed download or an archive as it is."),
            new("pin", Shape.Flag, "false keeps a download or a clone out of hearth.lock."),
            new("command", Shape.Texts, "A program that shows it is already there."),
            new("detect", new ConditionShape(), "A condition that shows it is already there."),
            new("install", Shape.Flag, "false only detects it, and prints the hint if it is missing."),
            new("hint", Shape.Text, "How to get it by hand. Default: the command of its source."),
            new(
                "init",
                PerShell,
                "A command that prints its shell set-up; {shell} is the shell. It runs at apply, not at each start."
            ),
            new("shell-code", PerShell, "Code that a shell runs at its start while the package is there."),
            new("post-install", ScriptKeys.Action, "A script that runs after hearth installs or updates it."),
            new("about", Shape.Text, "What it is.")
        )
        {
            AcceptsTrue = true,
            IsConditional = true,
        };

    public static IReadOnlyList<Field> Fields { get; } =
    [
        new(
            "packages",
            new MapShape(Entry) { KeyProblem = NameProblem },
            "Programs to install. true is the system's package of that name."
        ),
        new(Brewfile, Shape.Text, "A Brewfile in the repository, handed to brew bundle whenever it has changed."),
    ];

    public static long? ParseSize(string text) =>
        text.ToUpperInvariant().TrimEnd('B').TrimEnd('I') is [.. var number, var unit]
        && "KMG".IndexOf(unit) is >= 0 and var power
        && int.TryParse(number, out var count)
        && count > 0
            ? (long)count << (10 * (power + 1))
            : null;

    // A package manager would take these for an option, a path or several names.
    public static string? NameProblem(string name) =>
        name is "" or ['-' or '.' or '/', ..]
        || name.Contains("..", StringComparison.Ordinal)
        || name.Any(c => char.IsWhiteSpace(c) || char.IsControl(c) || c is '*' or '?' or '\\')
            ? $"'{name}' cannot be the name or version of a package"
            : null;

    private static string? FileNameProblem(string name) =>
        name is "" or "." or ".." || name.AsSpan().ContainsAny('/', '\\') ? $"'{name}' is not a file name" : null;

    public static string? RepositoryProblem(string text) =>
        text.Split('/') is [_, _] names
        && names.All(name =>
            name.Trim('.').Length > 0 && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.')
        )
            ? null
            : $"write the repository as OWNER/REPO, not '{text}'";

    private static string? PlatformProblem(string key) =>
        key.Split('-')
            .All(part =>
                part
                    is "linux"
                        or "macos"
                        or "darwin"
                        or "windows"
                        or "x64"
                        or "arm64"
                        or "x86"
                        or "arm"
                        or "riscv64"
                        or "musl"
                        or "gnu"
            )
            ? null
            : $"'{key}' is not a platform; join linux, macos or windows, x64 or arm64, and gnu or musl with dashes";
}
