using Hearth.Config.Patterns;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;

namespace Hearth.Provisioning.Downloads;

/// <summary>What a downloaded program must be built for, and the names that releases give it.</summary>
internal sealed record Platform(string Os, string Arch, bool IsMusl)
{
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
            from os in AssetName.SpellingsOf(Os)
            from arch in AssetName.SpellingsOf(Arch)
            let glob = (this with { Os = os, Arch = arch }).Fill(pattern, fitted, version)
            let matching = assets.Where(asset => Glob.MatchesName(glob, asset)).ToList()
            from asset in Ranked(matching, []).Select(asset => asset.Text).Concat(matching)
            select asset
        ).FirstOrDefault();

    /// <summary>The asset that fits best by its name, then the other builds of the same thing. None if none fits.</summary>
    /// <param name="programs">What the program may be called, the likeliest first.</param>
    public List<string> Choose(IReadOnlyList<string> assets, IReadOnlyList<string> programs)
    {
        var ranked = Ranked(assets, programs);
        // Beside builds that say what they are for, one that does not is sources, a manual or another system's.
        var systems = assets.SelectMany(asset => new AssetName(asset, programs).Systems).ToHashSet();
        bool MayBeForThis(AssetName asset) => !systems.Contains(Os) && asset.ProgramIndex < programs.Count;
        if (systems.Count > 0)
            ranked.RemoveAll(asset => asset.Systems.Count + asset.Processors.Count == 0 && !MayBeForThis(asset));
        return
        [
            .. ranked
                .Where(asset => asset.IsBuildOfSame(ranked[0]))
                .DistinctBy(asset => asset.Build)
                .Select(asset => asset.Text),
        ];
    }

    public override string ToString() => $"{Os}-{Arch}{(Os == "linux" && IsMusl ? "-musl" : "")}";

    private List<AssetName> Ranked(IEnumerable<string> assets, IReadOnlyList<string> programs) =>
        [
            .. assets
                .Select(asset => new AssetName(asset, programs))
                .Where(MayRun)
                .OrderBy(asset => asset.Systems.Count == 0)
                .ThenBy(asset =>
                    asset.Processors.Contains(Arch) ? 0
                    : asset.Processors.Count == 0 ? 1
                    : 2
                )
                .ThenBy(asset => asset.ProgramIndex)
                .ThenBy(asset => asset.OtherWords.Count)
                .ThenBy(asset => asset.IsAppImage)
                .ThenBy(asset => Os == "linux" ? asset.IsMusl != IsMusl : asset.IsGnu)
                .ThenBy(asset => asset.Text.Length),
        ];

    private bool MayRun(AssetName asset)
    {
        if (
            !asset.MayHoldProgram
            || asset.Systems.Exists(system => system != Os)
            || (Os == "linux" && IsMusl && asset.IsGnu)
        )
            return false;
        // For Linux, a name that tells no processor is nearly always for x64.
        if (asset.Processors.Count == 0)
            return Os != "linux" || Arch == "x64" || asset.Systems.Count == 0;
        var emulatesX64 = Arch == "arm64" && Os != "linux";
        return asset.Processors.Contains(Arch) || (emulatesX64 && asset.Processors.Contains("x64"));
    }
}
