namespace Hearth.Provisioning.Downloads;

/// <summary>What the name of a release's file says about it.</summary>
internal sealed class AssetName
{
    private static readonly Dictionary<string, string[]> SystemWords = new()
    {
        ["linux"] = Split("linux linux64 appimage musl alpine"),
        ["macos"] = Split("macos darwin osx mac apple macosx"),
        ["windows"] = Split("windows win win32 win64 exe msvc mingw"),
        ["other"] = Split("freebsd openbsd netbsd dragonfly solaris illumos omnios haiku android androideabi ios aix"),
        ["virtual"] = Split("plan9 wasm wasi wasm32"),
    };

    private static readonly Dictionary<string, string[]> ProcessorWords = new()
    {
        ["x64"] = Split("x64 amd64 x86_64 x86-64 64bit linux64 win64"),
        ["arm64"] = Split("arm64 aarch64 armv8"),
        ["x86"] = Split("x86 i386 i586 i686 386 32bit"),
        ["arm"] = Split("arm armv7 armv7l armv6 armv6l armv6hf armv5 armhf armel arm32"),
        ["riscv64"] = Split("riscv64 riscv64gc"),
        ["s390x"] = Split("s390x"),
        ["ppc64le"] = Split("ppc64le powerpc64le ppc64el"),
        ["loongarch64"] = Split("loongarch64 loong64"),
        ["other"] = Split("ppc64 powerpc64 powerpc mips mipsel mipsle mips64 mips64le mips64el sparc64"),
    };

    private static readonly string[] NotPrograms =
    [
        .. Split("sha256 sha256sum sha256sums sha512 sha512sum sha1 md5 b3 sum sums checksum checksums"),
        .. Split("sig asc minisig pem cert pub proof sigstore sbom spdx bundle json jsonl txt md yml yaml"),
        .. Split("deb rpm apk msi msix dmg pkg zst 7z zsync whl vsix nupkg snap flatpak"),
        .. Split("update updater install installer setup src source vendor debug dbg dsym pdb symbols"),
    ];

    private static readonly string[] Formats = Split("tar gz tgz xz txz bz2 tbz tbz2 zip");

    /// <summary>These tell one build of a program from another, and not one program from another.</summary>
    private static readonly string[] BuildWords = Split(
        "unknown pc all universal universal2 static portable polyfilled glibc"
    );

    /// <param name="programs">A program's own name may hold any word, as in json-tool.</param>
    public AssetName(string text, IReadOnlyList<string> programs)
    {
        Text = text;
        ProgramIndex = programs
            .TakeWhile(program => !text.StartsWith(program, StringComparison.OrdinalIgnoreCase))
            .Count();
        var words = text[(programs.ElementAtOrDefault(ProgramIndex)?.Length ?? 0)..]
            .ToLowerInvariant()
            .Replace("x86_64", "x64")
            .Replace("x86-64", "x64")
            .Replace("-bit", "bit")
            .Split(['-', '_', '.', ' ', '+'], StringSplitOptions.RemoveEmptyEntries);
        Systems = [.. Meanings(SystemWords, words)];
        // No Mac has run 32-bit programs for years.
        Processors =
        [
            .. Meanings(ProcessorWords, words)
                .Select(processor => processor == "x86" && Systems is ["macos"] ? "x64" : processor),
        ];
        IsMusl = words.Any(word => word.StartsWith("musl", StringComparison.Ordinal) || word is "static" or "alpine");
        IsGnu = !IsMusl && words.Any(word => word.StartsWith("gnu", StringComparison.Ordinal) || word == "glibc");
        IsAppImage = words.Contains("appimage");
        MayHoldProgram = !NotPrograms.Intersect(words).Any();
        OtherWords = [.. words.Where(word => !IsKnown(word))];
        Build = string.Join('-', words.Where(word => !Formats.Contains(word)));
    }

    public string Text { get; }

    /// <summary>Which of the programs it starts with; their number if none.</summary>
    public int ProgramIndex { get; }

    public List<string> Systems { get; }

    public List<string> Processors { get; }

    public bool IsMusl { get; }

    public bool IsGnu { get; }

    public bool IsAppImage { get; }

    /// <summary>False for a checksum, an updater, a system's package and the like.</summary>
    public bool MayHoldProgram { get; }

    /// <summary>Such as <c>server</c> in tool-server-linux.</summary>
    public List<string> OtherWords { get; }

    /// <summary>The same for one build in any kind of archive.</summary>
    public string Build { get; }

    /// <summary>How releases spell a system or a processor.</summary>
    public static string[] SpellingsOf(string name) =>
        SystemWords.GetValueOrDefault(name) ?? ProcessorWords.GetValueOrDefault(name) ?? [name];

    public bool IsBuildOfSame(AssetName other) =>
        ProgramIndex == other.ProgramIndex && OtherWords.SequenceEqual(other.OtherWords);

    private static string[] Split(string words) => words.Split(' ');

    private static IEnumerable<string> Meanings(Dictionary<string, string[]> table, string[] words) =>
        table.Where(row => row.Value.Intersect(words).Any()).Select(row => row.Key);

    private static bool IsKnown(string word) =>
        word.TrimStart('v').All(char.IsAsciiDigit)
        || word.StartsWith("gnu", StringComparison.Ordinal)
        || word.StartsWith("musl", StringComparison.Ordinal)
        || SystemWords
            .Values.Concat(ProcessorWords.Values)
            .Append(Formats)
            .Append(BuildWords)
            .Any(list => list.Contains(word));
}
