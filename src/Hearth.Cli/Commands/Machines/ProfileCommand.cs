using System.CommandLine;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Config.Editing;
using Hearth.Config.Model;
using Hearth.Config.Profiles;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Layouts;

namespace Hearth.Cli.Commands.Machines;

internal static class ProfileCommand
{
    private static readonly Argument<string?> Name = Takes.Optional("PROFILE", "A profile of the repository");
    private static readonly Option<bool> Auto = Takes.Flag(
        "--auto",
        "Go back to choosing by conditions and detection, and detect afresh"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "profile",
            "Show or choose what kind of machine this is",
            "hearth profile",
            "hearth profile set server"
        )
            .Takes(
                new Subcommand("list", "List the repository's profiles", "hearth profile list").Runs(List),
                new Subcommand(
                    "show",
                    "Show what a profile comes to here; default: the one in use",
                    "hearth profile show server"
                )
                    .Takes(Name)
                    .Runs(Show),
                new Subcommand(
                    "set",
                    "Choose this machine's profile, in local.toml",
                    "hearth profile set dev",
                    "hearth profile set --auto"
                )
                    .Takes(Name, Auto)
                    .Writes()
                    .Runs(Set),
                new Subcommand("detect", "Score this machine, and show the evidence", "hearth profile detect").Runs(
                    Detect
                )
            )
            .Runs(Current);

    private static Configuration Load(Run run, string? profile = null, bool settingsOnly = true)
    {
        var workspace = Workspace.Find(run).Require();
        return profile is null
            ? workspace.Load(settingsOnly: settingsOnly)
            : Repositories.Load(
                run.Machine,
                new(workspace.Roots)
                {
                    Profile = profile,
                    Layout = workspace.Layout,
                    SettingsOnly = settingsOnly,
                }
            );
    }

    private static ExitCode Current(Run run)
    {
        var choice = Load(run).ProfileChoice;
        run.Out.Event("profile", ("name", choice.Name), ("active", choice.Name is not null), ("why", choice.Why));
        run.Out.Result(
            run.Out.Style.IsQuiet
                ? choice.Name ?? ""
                : $"{Paint.Bold(choice.Name ?? "No profile")} {Paint.Dim($"({choice.Why})")}"
        );
        return ExitCode.Done;
    }

    private static ExitCode List(Run run)
    {
        var configuration = Load(run);
        var rows = new List<string[]>();
        foreach (var name in configuration.Profiles.Keys)
        {
            var (profile, isActive) = (configuration.Profiles.Table(name), name == configuration.Profile);
            run.Out.Event(
                "profile",
                ("name", name),
                ("active", isActive),
                ("extends", profile.Texts("extends")),
                ("about", profile.Text("about"))
            );
            rows.Add([
                isActive ? Paint.Green("* " + name) : "  " + name,
                Paint.Dim(profile.Texts("extends") is { Count: > 0 } parents ? $"extends {Words.List(parents)}" : ""),
                profile.Text("about") ?? "",
            ]);
        }
        run.Out.Table(rows);
        if (rows.Count == 0)
            run.Out.Line(
                "The repository has no profiles; add [profiles.NAME] to its config, or a folder profiles/NAME."
            );
        return ExitCode.Done;
    }

    private static ExitCode Show(Run run)
    {
        var configuration = Load(run, run.Get(Name), settingsOnly: false);
        var root = configuration.Root;
        string[] settings = ["hostname", "locale", "login-shell"];
        (string Name, IReadOnlyList<string> Items)[] facts =
        [
            ("extends", [.. configuration.ProfileChain.Where(name => name != configuration.Profile)]),
            ("topics", [.. configuration.Files.Select(file => file.Topic).Distinct().Order(StringComparer.Ordinal)]),
            ("skipped", [.. configuration.Topics.Where(topic => !configuration.IsTopicOn(topic))]),
            ("packages", [.. root.Table("packages").Keys]),
            ("scripts", [.. root.Table("scripts").Keys]),
            ("requires", [.. root.Texts("requires").Distinct()]),
            (
                "settings",
                [
                    .. settings.Where(key => root[key] is not null).Select(key => $"{key} {root.Text(key)}"),
                    .. root.Table("ssh-keys").Keys.Select(key => $"ssh-key {key}"),
                ]
            ),
        ];
        var about = configuration.Profiles.Table(configuration.Profile ?? "").Text("about");
        run.Out.Event(
            "profile",
            [
                ("name", configuration.Profile),
                ("about", about),
                .. facts.Select(fact => (fact.Name, (object?)fact.Items)),
            ]
        );
        run.Out.Result($"{Paint.Bold(configuration.Profile ?? "No profile")}{(about is null ? "" : $": {about}")}");
        run.Out.Table(
            facts
                .Where(fact => fact.Items.Count > 0)
                .Select(fact => new[] { Paint.Dim(fact.Name), string.Join(", ", fact.Items) }),
            indent: 2
        );
        return ExitCode.Done;
    }

    private static ExitCode Set(Run run)
    {
        var name = run.Get(Name);
        if (name is null != run.Has(Auto))
            throw HearthException.Invalid("name a profile, or pass --auto", hint: "'hearth profile list' shows them");
        if (name is not null)
            Load(run, name);
        using var transaction = new CommandTransaction(run, Workspace.Guarding(run));
        transaction.Offer(
            LocalEdit.Plan(run, transaction.Store, (text, file) =>
                name is null
                    ? ConfigEditor.Remove(text, file, ["profile"])
                    : ConfigEditor.Set(text, file, ["profile"], new ScalarNode(name))
            )
        );
        if (name is null && !run.DryRun)
            transaction.Store.WriteRecord(MachineKind.Record, null);
        var code = transaction.Finish();
        if (!run.DryRun)
            run.Out.Line($"'hearth apply' switches this machine to {name ?? "the profile that fits it"}.");
        return code;
    }

    private static ExitCode Detect(Run run)
    {
        var (kind, remembered) = (MachineKind.Detect(run.Machine), MachineKind.Remembered(run.Machine));
        var rows = new List<string[]>();
        foreach (var signs in kind.Evidence.GroupBy(sign => sign.Kind))
        {
            rows.Add([Paint.Bold(signs.Key), Paint.Bold($"{kind.Score(signs.Key), 3}"), ""]);
            foreach (var sign in signs)
            {
                run.Out.Event(
                    "evidence",
                    ("kind", sign.Kind),
                    ("sign", sign.Sign),
                    ("points", sign.Found is null ? 0 : sign.Points),
                    ("found", sign.Found)
                );
                rows.Add(
                    sign.Found is null
                        ? [Paint.Dim("  " + sign.Sign), Paint.Dim("  -"), ""]
                        : ["  " + sign.Sign, Paint.Green($"{sign.Points, 3}"), Paint.Dim(sign.Found)]
                );
            }
        }
        run.Out.Event("detected", ("name", kind.Name), ("remembered", remembered), ("scarce", kind.Scarce));
        if (!run.Out.Style.IsQuiet)
            run.Out.Table(rows);
        run.Out.Result(
            run.Out.Style.IsQuiet
                ? kind.Name
                : $"\nDetected: {Paint.Bold(kind.Name)}{(kind.Name == "dev-lite" ? $", since it has only {kind.Scarce}" : "")}"
        );
        if (remembered is not null && remembered != kind.Name)
            run.Out.Note(
                $"an earlier apply detected {remembered}, which stays in use",
                "'hearth profile set --auto' detects afresh"
            );
        return ExitCode.Done;
    }
}
