using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Config.Patterns;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Provisioning.Installing;
using Hearth.Provisioning.Packages;
using Hearth.Workflows.Workspaces;

namespace Hearth.Cli.Commands.Machines;

internal static class PackageList
{
    private static readonly Argument<string[]> Patterns = Takes.Many("PATTERN", "Part of a name, or a glob");
    private static readonly Option<bool> All = Takes.Flag("--all -a", "Also those of other profiles and machines");
    private static readonly Option<bool> AllHints = Takes.Flag(
        "--all-hints",
        "Show how to install each from every one of its sources"
    );

    public static Subcommand Build() =>
        new Subcommand("list", "List the packages, and which are installed", "hearth packages list 'lib*' --all")
            .Takes(Patterns, All, AllHints)
            .Runs(call => Print(call, call.Get(Patterns), call.Has(All), call.Has(AllHints)));

    public static ExitCode Print(CommandCall call, string[] patterns, bool all, bool allHints)
    {
        bool Matches(string name) =>
            patterns.Length == 0
            || patterns.Any(pattern => Glob.MatchesName(Glob.IsPattern(pattern) ? pattern : $"*{pattern}*", name));
        var workspace = Workspace.Find(call.Session).Require();
        var configuration = workspace.LoadPackages();
        var (inventory, wanted) = (new Inventory(configuration, workspace.Store), Package.Read(configuration));
        var others = all
            ? configuration
                .Documents.SelectMany(Declared)
                .Where(entry => !entry.Value.IsFalse)
                .Select(entry => Package.Of(entry, configuration))
            : [];
        var statuses = inventory.Take(
            [.. wanted.UnionBy(others, package => package.Name).Where(package => Matches(package.Name))],
            withVersions: true
        );

        var rows = new List<string[]>();
        foreach (
            var (package, source, found) in statuses.UnionBy(
                inventory.Own().Where(status => Matches(status.Name)),
                status => status.Name
            )
        )
        {
            var isWanted = wanted.Contains(package);
            var state =
                found is null ? "missing"
                : source is null ? "detected"
                : "installed";
            var hints = found is null || allHints ? inventory.Hints(package, allHints) : [];
            List<string> signs = found is null ? [] : [.. package.Signs(configuration)];
            call.Out.Event(
                "package",
                ("name", package.Name),
                ("state", state),
                ("wanted", isWanted),
                ("source", source?.Key),
                ("version", found?.Version is "" ? null : found?.Version),
                ("about", package.Entry.Text("about")),
                ("detected_by", signs.Count > 0 ? signs : null),
                ("hints", hints.Count > 0 ? hints : null)
            );
            string?[] notes =
            [
                isWanted ? null : "not for this machine",
                source?.Key,
                call.Session.WantsAllOutput && signs.Count > 0 ? $"found by {string.Join(", and by ", signs)}" : null,
                found?.Drift,
                package.Entry.Text("about"),
                allHints || hints.Count == 0 ? null : string.Join(", or ", hints),
            ];
            rows.Add([
                !isWanted ? Paint.Dim(state)
                : found is null ? Paint.Yellow(state)
                : Paint.Green(state),
                package.Name,
                found?.Version ?? "",
                Paint.Dim(string.Join("; ", notes.OfType<string>())),
            ]);
            rows.AddRange(allHints ? hints.Select(hint => new[] { "", "", "", hint }) : []);
        }
        call.Out.Table(rows);
        if (rows.Count == 0)
            call.Out.Line(
                patterns.Length > 0
                    ? "No package matches."
                    : "No packages are listed for this machine; 'hearth packages add NAME' installs and records one."
            );
        return ExitCode.Done;
    }

    private static IEnumerable<Entry> Declared(TableNode document) =>
        document
            .Table("packages")
            .Entries.Concat(
                document
                    .Table("profiles")
                    .Entries.Concat(document.Table("hosts").Entries)
                    .SelectMany(overlay => Declared(overlay.Value.AsTable))
            );
}
