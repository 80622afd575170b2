using Hearth.Config.Patterns;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;

namespace Hearth.Provisioning.Downloads;

/// <summary>What a downloaded program must be built for, and the names that releases give it.</summary>
internal sealed record Platform(string Os, string Arch, bool IsMusl)
{
    private static readonly Dictionary<string, string[]> Systems = new()
    {
        ["linux"] = ["linux", "linux64", "appimage"],
        ["macos"] = ["macos", "darwin", "osx", "mac", "apple", "macosx"],
        ["windows"] = ["windows", "win", "win32", "win64", "exe", "msvc", "mingw"],
        ["other"] =
        [
            "freebsd",
            "openbsd",
            "netbsd",
            "dragonfly",
            "solaris",
            "illumos",
            "android",
            "androideabi",
            "ios",
            "aix",
            "plan9",
            "wasm",
            "wasi",
            "wasm32",
        ],
    };

    private static readonly Dictionary<string, string[]> Processors = new()
    {
        ["x64"] = ["x64", "amd64", "x86_64", "x86-64", "64bit", "linux64", "win64"],
        ["arm64"] = ["arm64", "aarch64", "armv8"],
        ["x86"] = ["x86", "i386", "i586", "i686", "386", "32bit"],
        ["arm"] = ["arm", "armv7", "armv7l", "armv6", "armv6l", "armv5", "armhf", "armel", "arm32"],
        ["riscv64"] = ["riscv64", "riscv64gc"],
        ["s390x"] = ["s390x"],
        ["ppc64le"] = ["ppc64le", "powerpc64le", "ppc64el"],
        ["loongarch64"] = ["loongarch64", "loong64"],
        ["other"] =
        [
            "ppc64",
            "powerpc64",
            "powerpc",
            "mips",
            "mipsel",
            "mipsle",
            "mips64",
            "mips64le",
            "mips64el",
            "sparc64",
        ],
    };

    private static readonly string[] NotPrograms =
    [
        "sha256",
        "sha256sum",
        "sha256sums",
        "sha512",
        "sha512sum",
        "sha1",
        "md5",
        "b3",
        "checksums",
        "sig",
        "asc",
        "minisig",
        "pem",
        "cert",
        "pub",
        "sbom",
        "spdx",
        "json",
        "jsonl",
        "bundle",
        "txt",
        "md",
        "yml",
        "yaml",
        "deb",
        "rpm",
        "apk",
        "msi",
        "msix",
        "dmg",
        "pkg",
        "zst",
        "7z",
        "zsync",
        "whl",
        "vsix",
        "nupkg",
        "src",
        "source",
        "debug",
        "dbg",
        "pdb",
        "symbols",
        "vendor",
    ];

    private string Libc => IsMusl ? "musl" : "gnu";

    public static Platform Of(Machine machine) =>
        new(machine.Facts.Os, machine.Facts.Arch, Facts.IsMusl || machine.Facts.Distro == "alpine");

    /// <summary>A package's entry with the <c>platforms</c> that fit laid over it, the most exact last.</summary>
    public TableNode Fit(TableNode entry) =>
        entry
            .Table("platforms")
            .Entries.Where(platform =>
                platform
                    .Key.Replace("darwin", "macos", StringComparison.Ordinal)
                    .Split('-')
                    .All(part => part == Os || part == Arch || (part == Libc && Os == "linux"))
            )
            .OrderBy(platform => platform.Key.Count('-'))
            .SelectMany(platform => PackageKeys.Platform.Expand(platform.Value).Entries)
            .Aggregate(entry.Without("platforms"), (fitted, setting) => fitted.With(setting));

    /// <summary>Fills in <c>{version}</c>, <c>{os}</c> and <c>{arch}</c>.</summary>
    public string Fill(string text, TableNode fitted, string? version) =>
        (
            version is null && text.Contains("{version}", StringComparison.Ordinal)
                ? throw HearthException.Failed($"'{text}' uses {{version}}, but the package has no 'version'")
                : text
        )
            .Replace("{version}", version, StringComparison.Ordinal)
            .Replace("{os}", fitted.Text("os") ?? Os, StringComparison.Ordinal)
            .Replace("{arch}", fitted.Text("arch") ?? Arch, StringComparison.Ordinal);

    /// <summary>The asset that a pattern names, in whichever of the usual spellings the release uses.</summary>
    public string? Match(string pattern, TableNode fitted, string tag, IReadOnlyList<string> assets) =>
        (
            from version in new[] { tag, tag.TrimStart('v') }
            from os in Systems.GetValueOrDefault(Os, [Os])
            from arch in Processors.GetValueOrDefault(Arch, [Arch])
            let glob = (this with { Os = os, Arch = arch }).Fill(pattern, fitted, version)
            from asset in assets.Where(asset => Glob.MatchesName(glob, asset)).OrderByDescending(Score)
            select asset
        ).FirstOrDefault();

    /// <summary>The asset that fits best, or null if none does.</summary>
    public string? Choose(IReadOnlyList<string> assets, string program) =>
        assets
            .Where(asset => Score(asset, program) > 0)
            .OrderByDescending(asset => Score(asset, program))
            .ThenBy(asset => asset.Length)
            .FirstOrDefault();

    public override string ToString() => $"{Os}-{Arch}{(Os == "linux" && IsMusl ? "-musl" : "")}";

    private static string[] WordsOf(string name) =>
        name.ToLowerInvariant()
            .Replace("x86_64", "x64")
            .Replace("x86-64", "x64")
            .Replace("64-bit", "64bit")
            .Split('-', '_', '.', ' ', '+');

    private int Score(string asset) => Score(asset, "");

    private int Score(string asset, string program)
    {
        // The program's own name may hold any word, as in json-tool.
        var isNamed = program.Length > 0 && asset.StartsWith(program, StringComparison.OrdinalIgnoreCase);
        var words = WordsOf(isNamed ? asset[program.Length..] : asset);
        var systems = Systems
            .Where(system => system.Value.Intersect(words).Any())
            .Select(system => system.Key)
            .ToList();
        var processors = Processors
            .Where(processor => processor.Value.Intersect(words).Any())
            .Select(processor => processor.Key)
            .ToList();
        var (isMusl, isGnu) = (
            words.Any(word => word.StartsWith("musl", StringComparison.Ordinal) || word is "static" or "alpine"),
            words.Any(word => word.StartsWith("gnu", StringComparison.Ordinal) || word == "glibc")
        );
        var runsInRosetta = (Os, Arch) == ("macos", "arm64") && processors.Contains("x64");
        if (
            NotPrograms.Intersect(words).Any()
            || systems.Exists(system => system != Os)
            || (processors.Count > 0 && !processors.Contains(Arch) && !runsInRosetta)
            || (Os == "linux" && IsMusl && isGnu)
        )
            return 0;
        // A name that tells the system and no processor is nearly always for x64.
        if (systems.Count > 0 && processors.Count == 0 && Arch != "x64" && Os == "linux")
            return 0;
        return 1
            + (systems.Count > 0 ? 64 : 0)
            + (
                processors.Contains(Arch) ? 32
                : processors.Count == 0 ? 16
                : 0
            )
            + (isNamed ? 8 : 0)
            + (Os == "linux" && isMusl == IsMusl || (Os == "windows" && !isGnu) ? 4 : 0)
            + (words.Contains("appimage") ? 0 : 2);
    }
}
