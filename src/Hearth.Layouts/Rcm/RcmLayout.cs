using Hearth.Config.Profiles;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Installers;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Rcm;

/// <summary>rcm: names get a dot, <c>tag-*</c> folders are profiles and <c>host-*</c> folders are hosts.</summary>
internal sealed class RcmLayout : ILayout
{
    private static readonly string[] Systems = ["linux", "macos", "windows"];

    public string Name => "rcm";

    public string? Detect(RepositoryFolder repository) =>
        SignIn(repository) is { } sign && !HasGivenWayToScript(repository) ? sign : null;

    /// <summary>An rcrc may outlive rcm: a script places most of the repository, and nothing speaks of rcm any more.</summary>
    private static bool HasGivenWayToScript(RepositoryFolder repository)
    {
        var entries = repository.Entries.FindAll(entry => Clutter.ReasonFor(entry) is null && entry.Name != "hooks");
        if (
            entries.Exists(entry => RcmFolder.IsMeta(entry.Name))
            || new Installation(repository) is not { NamesRcm: false, Unclear: [] } installation
        )
            return false;
        var placed = entries.Count(entry =>
            installation.OfWholeRepository.Exists(placing => placing.Source.IsWithin(repository.Root / entry.Name))
        );
        return placed * 2 > entries.Count;
    }

    private static string? SignIn(RepositoryFolder repository)
    {
        var dotfiles = repository.Entries.Count(Clutter.IsDotfile);
        var overlay = repository
            .Entries.FirstOrDefault(entry =>
                entry.LeadsToFolder
                && entry.Name != "hooks"
                && RcmFolder.IsMeta(entry.Name)
                // A Stow package may have such a name too, but holds dotfiles.
                && FileSystem.List(repository.Root / entry.Name) is var inside
                && inside.Count > 0
                && !inside.Any(Clutter.IsDotfile)
            )
            .Name;
        return repository.HasFile("rcrc") && Rcrc.IsOne(repository.Root / "rcrc") ? "it has rcrc"
            : dotfiles * 3 > repository.Entries.Count + 1 ? null
            : repository.HasFile(".rcrc") && Rcrc.IsOne(repository.Root / ".rcrc") ? "it has .rcrc"
            : overlay is not null ? $"it has {overlay}/"
            : repository.HasFolder("hooks")
            && FileSystem.List(repository.Root / "hooks").Exists(hook => hook.Name is "pre-up" or "post-up")
                ? "it has rcm's hooks"
            : ReadmeRunsRcup(repository) ? "its README says to run rcup"
            : null;
    }

    private static bool ReadmeRunsRcup(RepositoryFolder repository) =>
        repository.HasFile("README.md")
        && (ScriptFiles.Read(repository.Root / "README.md") ?? "")
            .Split('\n')
            .Any(line => line.Contains("rcup") && line.Split(' ', '`', '\r').Contains("rcup"));

    public LayoutContent Read(RepositoryFolder repository)
    {
        var (root, machine) = (repository.Root, repository.Machine);
        AbsPath[] places = [root / $"host-{machine.Facts.Host}/rcrc", root / "rcrc", root / ".rcrc"];
        var tagged = repository
            .Entries.Where(entry => entry.Name.StartsWith("tag-", StringComparison.Ordinal))
            .Select(entry => root / entry.Name / "rcrc");
        var settings = new Rcrc(
            places.Concat(tagged).Append(machine.Home / ".rcrc").FirstOrDefault(FileSystem.IsFile, places[1]),
            machine
        );
        var folders = RcmFolder.All(repository, settings);
        var content = new LayoutContent
        {
            FirstWins = true,
            PlaceFor = (target, _) =>
                machine.Places.Portable(target) is ['~', '/', '.', .. var path]
                && !path.Contains("/.", StringComparison.Ordinal)
                    ? folders[0].Path / path
                    : null,
        };
        content.Notices.AddRange(settings.Problems);
        if ((settings.Varies ?? (settings.At.File == places[0].Value ? settings.At : null)) is { } varies)
            content.Caveats.Add(
                new(
                    Severity.Warning,
                    "these settings differ between machines; where that is not by system, and for TAGS, this one's were taken",
                    varies
                )
            );

        var bySystem = settings.Varies is null
            ? [(null, settings)]
            : Systems
                .Select(os =>
                    (
                        (string?)os,
                        new Rcrc(
                            AbsPath.From(settings.At.File),
                            new(machine.Env) { Facts = machine.Facts with { Os = os } }
                        )
                    )
                )
                .ToList();
        var found = (
            from system in bySystem
            from folder in RcmFolder.All(repository, system.Item2)
            from place in folder.Places()
            from entry in folder.Entries(place.Name)
            group system.Item1 by (place.Level, place.Overlay, Entry: entry)
        ).ToList();
        // What an rcrc decides by system stays a condition.
        foreach (var level in found.GroupBy(systems => (systems.Key.Level, systems.Key.Overlay)))
            content.Add(
                level.Select(systems =>
                    systems.Key.Entry with
                    {
                        When = systems.Count() == bySystem.Count ? null : settings.At.Table(("os", systems.ToList())),
                    }
                ),
                level.Key.Level,
                level.Key.Overlay
            );
        foreach (var folder in folders)
        {
            foreach (var tag in folder.Places().Where(place => place.Level == Level.Profile))
                content.Add([], Level.Profile, tag.Overlay);
            content.Documents.Add(
                Hooks(folder.Path / "hooks", root, file => repository.Checkouts.MayRun(file, content))
            );
        }
        content.Documents.Add(
            Tags(
                repository,
                content,
                places[1..].Where(FileSystem.IsFile).Select(file => new Rcrc(file, machine)).FirstOrDefault()
            )
        );
        NameUnchosenTags(content);
        foreach (var entry in repository.Entries.Where(entry => entry.Name[0] == '.' && Clutter.IsDotfile(entry)))
            content.LeaveOut(entry, "rcm passes over names with a dot");
        return content;
    }

    private static void NameUnchosenTags(LayoutContent content)
    {
        var tags = content.Sets.Where(set => set.Level == Level.Profile).Select(set => set.Overlay).Distinct().ToList();
        content.Sets.Add(new("", scope =>
            {
                if (!scope.IsPortable && tags.Except(scope.Configuration.ProfileChain).ToList() is [_, ..] others)
                    scope.Notices.Add(
                        new(
                            Severity.Note,
                            $"left out, as no profile chooses {(others.Count == 1 ? "it: the tag" : "them: the tags")} {Words.List(others, most: 12)}",
                            Hint: $"choose one with --profile {others[0]}"
                        )
                    );
                return [];
            }));
    }

    /// <summary><c>TAGS</c> chooses the profiles. rcm lets the first tag win, and hearth the last profile.</summary>
    private static TableNode Tags(RepositoryFolder repository, LayoutContent content, Rcrc? settings)
    {
        var known = content.Sets.Where(set => set.Level == Level.Profile).Select(set => set.Overlay).ToHashSet();
        List<string> Of(Rcrc? rcrc) => [.. (rcrc?["TAGS"] ?? []).Where(known.Contains).Distinct().Reverse()];
        var at = settings?.At ?? new((repository.Root / "rcrc").Value);
        var hosts = (
            from entry in repository.Entries
            where
                entry.Name.StartsWith("host-", StringComparison.Ordinal)
                && FileSystem.IsFile(repository.Root / entry.Name / "rcrc")
            select (
                Name: entry.Name["host-".Length..],
                Tags: Of(new(repository.Root / entry.Name / "rcrc", repository.Machine))
            )
        ).ToList();
        // A host with an rcrc of its own does not read the common one.
        var when = hosts.Count == 0 ? at.Node(true) : Nodes.Not(at.Table(("host", hosts.Select(host => host.Name))));
        return at.Table(
            (
                "profiles",
                Of(settings) switch
                {
                    [] => null,
                    [var tag] => at.Table((tag, at.Table(("when", when)))),
                    var tags => at.Table(
                        (
                            known.Contains("default") ? "default-tags" : "default",
                            at.Table(("extends", tags), ("when", when))
                        )
                    ),
                }
            ),
            ("hosts", at.Table(hosts.Select(host => (host.Name, (object?)at.Table(("extends", host.Tags))))))
        );
    }

    private static TableNode Hooks(AbsPath folder, AbsPath root, Func<AbsPath, bool> mayRun) =>
        new Location(folder.Value).Table(
            (
                "scripts",
                new Location(folder.Value).Table(
                    from hook in new[] { folder / "pre-up", folder / "post-up" }
                    from file in FileSystem.IsFolder(hook) ? FileSystem.FilesBelow(hook).Order().ToList() : [hook]
                    where FileSystem.IsProgram(file) && mayRun(file)
                    select (
                        file.RelativeTo(root),
                        (object?)
                            new Location(file.Value, 1).Table(
                                ("file", file.RelativeTo(root)),
                                ("stage", hook.Name == "pre-up" ? "after-packages" : null),
                                ("repeat", "always"),
                                ("dir", file.Parent.RelativeTo(root))
                            )
                    )
                )
            )
        );
}
