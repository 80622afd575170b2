using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>The branch that is checked out, where it gets changes from, and where it sends its own.</summary>
/// <param name="Remote">Null if the repository has none; what tells of the remote then has no meaning.</param>
/// <param name="Follows">The remote branch that is merged. Pushes always go to the branch of the same name.</param>
/// <param name="IsTracking">Whether git itself has been told so.</param>
public sealed record Branch(string Name, string? Remote, string Follows, bool IsTracking)
{
    internal const string Heads = "refs/heads/";
    private static readonly string[] UsualNames = ["main", "master", "trunk"];

    /// <summary>The remote that git would push to.</summary>
    public string? PushRemote { get; private init; }

    public RemoteCopy Source { get; private init; } = new("", "", IsNamed: true);

    /// <summary>All that a push reaches. <see cref="Published"/> is in the first.</summary>
    public IReadOnlyList<RemoteCopy> Destinations { get; private init; } = [];

    public RemoteCopy Destination => Destinations is [var first, ..] ? first : Source;

    public string Upstream => Source.RefOf(Follows);

    public string Published => Destination.RefOf(Name);

    /// <summary>A branch of this machine's own, which takes in a shared one and is never pushed to it.</summary>
    public bool IsPerMachine => Follows != Name;

    /// <summary>The next push makes git follow what it pushes to.</summary>
    public bool AwaitsUpstream => !IsTracking && PushRemote == Remote;

    internal IReadOnlyList<SyncMark> Marks { get; private init; } = [];

    /// <summary>Null when no branch is checked out. It starts git once, and throws if git will not read the repository.</summary>
    public static Branch? Of(GitRepository git)
    {
        var settings = new RemoteSettings(git);
        if (CheckedOut(git) is not { } name)
            return null;
        var (followed, merged) = (Elsewhere($"branch.{name}.remote"), settings[$"branch.{name}.merge"]);
        var pushed = Elsewhere($"branch.{name}.pushremote") ?? Elsewhere("remote.pushdefault");
        var isTracking = followed is not null && merged is not null;
        var remote = settings.Remotes switch
        {
            _ when isTracking => followed,
            var all when all.Contains("origin") => "origin",
            [var only] => only,
            _ => pushed,
        };
        var branch = new Branch(name, remote, isTracking ? Short(merged!) : name, isTracking);
        return remote is null
            ? branch
            : branch with
            {
                PushRemote = pushed ?? remote,
                Source = settings.FetchedFrom(remote),
                Destinations = settings.PushedTo(pushed ?? remote),
                Marks = SyncMark.Parse(settings[SyncMark.Setting(name)]),
            };

        string? Elsewhere(string key) => settings[key] is { Length: > 0 } value and not "." ? value : null;
    }

    /// <summary>The command that gets from a detached HEAD to a branch, and leaves no commit behind.</summary>
    public static string WayBack(GitRepository git)
    {
        var names = git.Query("for-each-ref", "--format=%(refname:lstrip=2)", Heads).Lines;
        var last = Short(git.Ask("rev-parse", "--symbolic-full-name", "@{-1}") ?? "");
        var name = names.Contains(last) ? last : Likeliest(names);
        var target =
            name is not null && git.Contains(Heads + name, "HEAD") ? name
            : name is not null && git.Contains("HEAD", Heads + name) ? $"-C {name}"
            : $"-c {NewBranch.FreeName(git, "detached")}";
        return $"'hearth repo switch {target}' puts it on one, and loses no commit";
    }

    /// <summary>Names the branch of a new repository: as asked, as git is configured, or main.</summary>
    public static void NameFirst(GitRepository git, string? name)
    {
        name ??= git.Ask("config", "init.defaultBranch") ?? "main";
        git.Run("symbolic-ref", "HEAD", Heads + name).OrFail($"name the branch '{name}'");
    }

    public Invocation Fetch(GitRepository git) => Source.Fetch(git);

    public Invocation Push(GitRepository git)
    {
        // A remote that was rewound or lost the branch since the fetch would accept it all back. The lease forces
        // nothing, as it is on a commit that the branch contains.
        string[] lease =
            Destinations.Count == 1
            && git.Ask("rev-parse", "-q", "--verify", Published) is { } tip
            && git.Contains(Heads + Name, tip)
                ? [$"--force-with-lease={Heads}{Name}:{tip}"]
                : [];
        return git.Command([
            .. LargeFiles.Streamed,
            "push",
            "--porcelain",
            .. lease,
            .. AwaitsUpstream ? ["--set-upstream"] : (string[])[],
            "--",
            PushRemote!,
            $"{Heads}{Name}:{Heads}{Name}",
        ]);
    }

    /// <summary>Records a push, which git does not do for a bare clone or a URL.</summary>
    public void NotePush(GitRepository git)
    {
        foreach (var destination in Destinations)
            git.Run("update-ref", "--create-reflog", destination.RefOf(Name), Heads + Name);
    }

    /// <summary>Takes the name of a branch of the remote, and follows that.</summary>
    public Branch Become(GitRepository git, string name)
    {
        git.Run("branch", "--move", "--", name).OrFail($"rename the branch to {name}");
        git.Run("config", $"branch.{name}.remote", Remote!).OrFail($"follow {name}");
        git.Run("config", $"branch.{name}.merge", Heads + name).OrFail($"follow {name}");
        return Of(git)!;
    }

    /// <summary>Of several branches, the one that is most likely the shared one.</summary>
    internal static string? Likeliest(IReadOnlyList<string> names) =>
        names is [var only] ? only : UsualNames.FirstOrDefault(names.Contains);

    internal static string Short(string reference) =>
        reference.StartsWith(Heads, StringComparison.Ordinal) ? reference[Heads.Length..] : reference;

    // Reading the file spares a start of git. Where refs are in tables, it names a branch that cannot exist.
    private static string? CheckedOut(GitRepository git)
    {
        var data = git.GitDir ?? git.WorkTree / ".git";
        if (FileSystem.IsFile(data) && FileSystem.TryReadText(data)!.Split("gitdir: ", 2) is ["", var elsewhere])
            data = git.WorkTree / elsewhere.TrimEnd('\r', '\n');
        if (
            FileSystem.TryReadText(data / "HEAD")?.TrimEnd('\r', '\n').Split($"ref: {Heads}", 2)
            is ["", not ".invalid" and var name]
        )
            return name;
        return git.Ask("symbolic-ref", "-q", "HEAD") is { } reference ? Short(reference) : null;
    }
}
