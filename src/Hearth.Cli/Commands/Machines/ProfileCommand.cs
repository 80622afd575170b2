using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Config.Profiles;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Installing;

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

    private static ExitCode Current(CommandCall call)
    {
        var choice = ProfileWorkflow.Load(call.Session).ProfileChoice;
        call.Out.Event("profile", ("name", choice.Name), ("active", choice.Name is not null), ("why", choice.Why));
        call.Out.Result(
            call.Out.Style.IsQuiet
                ? choice.Name ?? ""
                : $"{Paint.Bold(choice.Name ?? "No profile")} {Paint.Dim($"({choice.Why})")}"
        );
        return ExitCode.Done;
    }

    private static ExitCode List(CommandCall call)
    {
        var configuration = ProfileWorkflow.Load(call.Session);
        var rows = new List<string[]>();
        foreach (var name in configuration.Profiles.Keys)
        {
            var (profile, isActive) = (configuration.Profiles.Table(name), name == configuration.Profile);
            call.Out.Event(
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
        call.Out.Table(rows);
        if (rows.Count == 0)
            call.Out.Line(
                "The repository has no profiles; add [profiles.NAME] to its config, or a folder profiles/NAME."
            );
        return ExitCode.Done;
    }

    private static ExitCode Show(CommandCall call)
    {
        var configuration = ProfileWorkflow.Load(call.Session, call.Get(Name), settingsOnly: false);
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
        call.Out.Event(
            "profile",
            [
                ("name", configuration.Profile),
                ("about", about),
                .. facts.Select(fact => (fact.Name, (object?)fact.Items)),
            ]
        );
        call.Out.Result($"{Paint.Bold(configuration.Profile ?? "No profile")}{(about is null ? "" : $": {about}")}");
        call.Out.Table(
            facts
                .Where(fact => fact.Items.Count > 0)
                .Select(fact => new[] { Paint.Dim(fact.Name), string.Join(", ", fact.Items) }),
            indent: 2
        );
        return ExitCode.Done;
    }

    private static ExitCode Set(CommandCall call)
    {
        var name = call.Get(Name);
        if (name is null != call.Has(Auto))
            throw HearthException.Invalid("name a profile, or pass --auto", hint: "'hearth profile list' shows them");
        var code = call.Conclude(ProfileWorkflow.Set(call.Session, name));
        if (!call.Session.DryRun)
            call.Out.Line($"'hearth apply' switches this machine to {name ?? "the profile that fits it"}.");
        return code;
    }

    private static ExitCode Detect(CommandCall call)
    {
        var (kind, remembered) = (MachineKind.Detect(call.Machine), MachineKind.Remembered(call.Machine));
        var rows = new List<string[]>();
        foreach (var signs in kind.Evidence.GroupBy(sign => sign.Kind))
        {
            rows.Add([Paint.Bold(signs.Key), Paint.Bold($"{kind.Score(signs.Key), 3}"), ""]);
            foreach (var sign in signs)
            {
                call.Out.Event(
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
        call.Out.Event("detected", ("name", kind.Name), ("remembered", remembered), ("scarce", kind.Scarce));
        if (!call.Out.Style.IsQuiet)
            call.Out.Table(rows);
        call.Out.Result(
            call.Out.Style.IsQuiet
                ? kind.Name
                : $"\nDetected: {Paint.Bold(kind.Name)}{(kind.Name == "dev-lite" ? $", since it has only {kind.Scarce}" : "")}"
        );
        if (remembered is not null && remembered != kind.Name)
            call.Out.Note(
                $"an earlier apply detected {remembered}, which stays in use",
                "'hearth profile set --auto' detects afresh"
            );
        return ExitCode.Done;
    }
}
