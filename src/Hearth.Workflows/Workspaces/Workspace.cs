using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Engine.State;
using Hearth.Files.Secrets;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Loading;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Workspaces;

/// <summary>The repositories that a command works on.</summary>
/// <param name="Root">The one that edits go to: the one that was named, else the last layer. It may not exist.</param>
/// <param name="Roots">All layers, lowest first.</param>
public sealed record Workspace(Session Session, AbsPath Root, IReadOnlyList<AbsPath> Roots)
{
    public StateStore Store { get; } = new(Session.Places, Roots);

    /// <summary>The layout that was asked for, now or when this repository was last applied.</summary>
    public string? Layout { get; init; }

    public string? Profile { get; init; } = Session.Choice.Profile;

    /// <summary>It was last applied with <c>--copy</c>.</summary>
    public bool WasCopied { get; init; }

    /// <summary>Git's data, when home itself is the work tree. Settings are then read from hearth's config folder.</summary>
    public AbsPath? InPlace { get; init; }

    /// <summary>What <c>--repo</c> calls it: the root, or the folder of git's data.</summary>
    public AbsPath Place { get; init; } = Root;

    /// <summary>What holds for the programs of a repository's templates, unless the user has agreed to them before.</summary>
    public Permit Permit { get; init; } = Permit.NotAgreed;

    private Dictionary<string, string> Secrets { get; } = [];

    public bool Exists => FileSystem.IsFolder(Root);

    public GitRepository Git =>
        InPlace is { } data ? new(Session.Machine, Session.Places.Home, data) : new(Session.Machine, Root);

    /// <param name="forClone">A clone is to be made there, so another tool's folder will not do.</param>
    public static Workspace Find(Session session, AbsPath? named = null, bool forClone = false)
    {
        var last = LastApplied.Read(new(session.Places, []));
        var layers = LocalSettings.Read(session.Machine).Repos;
        named ??= Named(session);
        var root = named
            ?? (layers.Count > 0 ? layers[^1] : last?.Root)
            ?? (forClone ? session.Places.DefaultRepository : UsualFolders.Repository(session.Machine));
        if (InPlaceRepository.Find(session.Machine, root) is { } data)
            return new(session, session.Places.Config, []) { InPlace = data, Place = root };

        var layer =
            layers.Count == 0
                ? null
                : layers.Cast<AbsPath?>().FirstOrDefault(other => SameFile.LeadsTo(other!.Value, root));
        session.Report(new RepositoriesFound([layer ?? root]));
        return new(session, layer ?? root, layer is null ? [root] : layers)
        {
            Layout = session.Choice.Layout ?? (last?.Root == root ? last.Layout : null),
            WasCopied = last?.Root == root && last.Copy,
        };
    }

    /// <summary>The state for a command that reads no configuration, and so must work when that is broken.</summary>
    public static StateStore Guarding(Session session)
    {
        var last = LastApplied.Read(new(session.Places, []))?.Root;
        IReadOnlyList<AbsPath> roots;
        try
        {
            roots = Find(session).Roots;
        }
        catch (HearthException)
        {
            roots = [];
        }
        return new(session.Places, [.. roots.Append(last ?? session.Places.DefaultRepository).Distinct()]);
    }

    /// <summary>The repository from <c>--repo</c> or HEARTH_REPO.</summary>
    public static AbsPath? Named(Session session) =>
        (session.Choice.Folder ?? session.Machine.Variable("HEARTH_REPO")) is { } text ? session.PathFrom(text) : null;

    /// <param name="forGit">The user runs git there, which is one way to check a bare clone out.</param>
    public Workspace Require(bool forGit = false)
    {
        foreach (var root in Roots.Where(root => !FileSystem.IsFolder(root)))
        {
            throw HearthException.Invalid(
                $"there is no repository at {Session.Show(root)}",
                hint: Roots.Count > 1 ? "clone it there, or take it out of 'repos' in local.toml"
                    : LastApplied.Read(Store)?.Root == root ? "if it moved, run 'hearth apply NEW-FOLDER'"
                    : OtherManagers.Of(this) is [var other, ..] ? $"{other.Statement}; {other.Advice}"
                    : "'hearth adopt' makes one from your home; 'hearth apply URL' fetches yours; 'hearth init' starts an empty one"
            );
        }
        // With no index, git takes every file for deleted, and a sync would commit that.
        if (!forGit && InPlace is { } data && !FileSystem.Exists(data / "index") && Git.Head is not null)
            throw HearthException.Invalid(
                $"{Session.Show(Place)} has never been checked out into your home",
                hint: $"run 'hearth init --in-place --repo {Session.Show(Place)}'"
            );
        if (Roots.Any(root => SameFile.LeadsInto(Store.RealHome, root)))
            throw HearthException.Invalid(
                $"{Session.Show(Root)} holds the home folder, so it cannot be applied to it",
                hint: "to keep files in git where they are, use 'hearth init --in-place'"
            );
        return this;
    }

    /// <summary>Reads the configuration. Call <see cref="Require"/> first, unless the command works with no repository too.</summary>
    public Configuration Load(
        IReadOnlyList<string>? only = null,
        bool settingsOnly = false,
        IReadOnlyList<TableNode>? answers = null
    ) =>
        Repositories.Load(
            Session.Machine,
            new(
                InPlace is null ? [.. Roots.Where(FileSystem.IsFolder)]
                : FileSystem.IsFile(Root / "hearth.toml") ? [Root]
                : []
            )
            {
                Profile = Profile,
                Vars = [.. Session.Choice.Vars.Select(ReadVariable)],
                Layout = InPlace is null ? Layout : "hearth",
                Answers = answers ?? [],
                Only = only ?? [],
                SettingsOnly = settingsOnly,
                Code = new(PermitOf) { Secrets = Secrets },
            }
        );

    /// <summary>The settings, or all of the configuration where templates list packages.</summary>
    public Configuration LoadPackages() =>
        Load(settingsOnly: true) is var settings && settings.Root.Table("generated")["externals"] is null
            ? settings
            : Load();

    // Nothing runs in a throwaway home, nor where nobody is watching.
    private Permit PermitOf(AbsPath root) =>
        Permit == Permit.Never
        || (Session.Machine.Variable("HEARTH_TRY") ?? Session.Machine.Variable(Vault.UnattendedVariable)) is not null
            ? Permit.Never
        : new Consent(Store).ExtentOf(root) == Agreed.Programs ? Permit.Granted
        : Permit;

    private static KeyValuePair<string, string> ReadVariable(string text) =>
        text.Split('=', 2) is [{ Length: > 0 } key, var value]
            ? new(key, value)
            : throw HearthException.Invalid($"--var takes KEY=VALUE, not '{text}'");
}
