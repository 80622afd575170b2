using System.Text.RegularExpressions;
using Hearth.Config.Sections;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

/// <summary>
/// Hands a Brewfile to <c>brew bundle</c> whenever its text has changed. It is Ruby, so even <c>brew bundle check</c> runs
/// it: no plan asks that.
/// </summary>
public sealed partial class Brewfile(Machine machine, StateStore store) : PackageSource
{
    internal const string Record = "brewfile";
    private readonly Ledger bundled = new(store, Record);

    public override string Key => PackageKeys.Brewfile;

    public override string Title => Homebrew.Title;

    public override bool IsAvailable => Homebrew.IsInstalled(machine);

    public override bool SuitsSystem => machine.Facts.Os == "macos" || IsAvailable;

    public override bool StaysInHome => false;

    /// <summary>The packages that its text names plainly, each with its kind: brew, cask, mas and so on.</summary>
    public static List<(string Kind, string Name)> Entries(AbsPath file) =>
        [
            .. EntryLine()
                .Matches(FileSystem.TryReadText(file) ?? "")
                .Select(line => (line.Groups[1].Value, line.Groups[2].Value)),
        ];

    public static AbsPath FileOf(Package package, Places places) =>
        places.Expand(package.Entry.Text(PackageKeys.Brewfile)!, package.Folder) is var file && FileSystem.IsFile(file)
            ? file
            : throw HearthException.Invalid(
                $"the Brewfile '{package.Entry.Text(PackageKeys.Brewfile)}' does not exist",
                package.At
            );

    public override string Describe(Package package) => $"{package.Entry.Text(Key)}, {Size(package)}";

    public override Dictionary<string, Presence> Look(IReadOnlyList<Package> packages) =>
        packages
            .Where(package => bundled[package.Name] is not null)
            .ToDictionary(
                package => package.Name,
                package => new Presence(Size(package), HasRun(package) ? null : $"{package.Entry.Text(Key)} changed")
            );

    public override Dictionary<string, HearthException> Install(
        IReadOnlyList<Package> packages,
        ProvisioningContext context,
        bool newest
    ) => Each(packages, package =>
        {
            var file = FileOf(package, machine.Places);
            var digest = Digest.OfFile(file);
            string[] keepVersions = newest ? [] : ["--no-upgrade"];
            var command = Homebrew.Change(["bundle", "install", $"--file={file}", .. keepVersions]);
            context.Announce("Running brew bundle");
            if (
                context.Runner.Try(
                    command with
                    {
                        NeedsTerminal = true,
                        Folder = file.Parent,
                        Env = [.. command.Env, ("HOMEBREW_BUNDLE_NO_UPGRADE", null)],
                    }
                ) is
                { } failure
            )
                throw HearthException.Failed(failure, "the next apply runs it again");
            bundled.Set(package.Name, Ledger.Row(("text", digest)));
        });

    public override Dictionary<string, HearthException> Remove(
        IReadOnlyList<Package> packages,
        ProvisioningContext context
    ) =>
        Each(packages, _ =>
            throw HearthException.Failed(
                "its packages are brew's own",
                "take their lines out, and run 'brew bundle cleanup'"
            )
        );

    public override Func<Package, string?> Newer(IReadOnlyList<Package> packages, bool mayCache)
    {
        var reaching = Config.Conditions.Programs.Reaching(machine);
        if (mayCache)
            new Brew(reaching, isCask: false).RefreshAsUser();
        var quiet = reaching.With(("HOMEBREW_NO_AUTO_UPDATE", "1"), ("HOMEBREW_BUNDLE_NO_UPGRADE", null));
        return package =>
            HasRun(package)
            && new Invocation(quiet, "brew", "bundle", "check", $"--file={FileOf(package, machine.Places)}")
                .Capture()
                .Succeeded
                ? null
                : "their newest versions";
    }

    private bool HasRun(Package package) =>
        bundled[package.Name]?.Text("text") == Digest.OfFile(FileOf(package, machine.Places));

    private string Size(Package package) => Words.Count(Entries(FileOf(package, machine.Places)).Count, "package");

    [GeneratedRegex("""(?m)^[ \t]*(?!tap\b|cask_args\b)([a-z]+)[ \t(]+["']([^"'\n]+)["']""")]
    private static partial Regex EntryLine();
}
