using System.Text;
using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Tree;
using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Provisioning.Downloads;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Cloning;

/// <summary>Git clones, as shell plugins come. A clone that hearth did not make counts as installed and is left alone.</summary>
internal sealed class CloneSource(Machine machine, StateStore store, LockFile pins, Ledger ledger) : PackageSource
{
    // Inside the clone, it stays true when an undo brings an older one back.
    private const string Receipt = ".git/hearth.toml";

    public override string Key => "git";

    public override bool IsAvailable => machine.HasCommand("git");

    public override string Describe(Package package) => $"git: {Origin(package)}";

    public override bool IsPinned(Package package) => Own(package) is null || IsCommit(package.Entry.Text("ref"));

    public override Dictionary<string, Presence> Look(IReadOnlyList<Package> packages) =>
        packages
            .Where(package => FileSystem.Exists(Folder(package) / ".git"))
            .ToDictionary(
                package => package.Name,
                package =>
                {
                    if (Own(package) is not { } row)
                        return new Presence("");
                    var (commit, pinned) = (row.Text("commit") ?? "", PinOf(package));
                    return new(
                        Short(commit),
                        row.Text("origin") != Origin(package) ? "its entry changed"
                            : pinned is not null && pinned != commit ? $"{Short(commit)} to {Short(pinned)}"
                            : null
                    );
                }
            );

    public override Dictionary<string, HearthException> Install(
        IReadOnlyList<Package> packages,
        ProvisioningContext context,
        bool newest
    )
    {
        using var scratch = new Scratch();
        var cloned = Together(packages, package =>
            Task.FromResult(Clone(package, scratch.Folder / Digest.Of(package.Name), newest, context))
        );
        return Each(packages, package =>
        {
            var (clone, folder) = (cloned(package), Folder(package));
            var commit = new GitRepository(machine, clone).Ask("rev-parse", "HEAD")
                ?? throw HearthException.Failed("the repository has no commit");
            var receipt = Ledger.Row(("format", "1"), ("origin", Origin(package)), ("commit", commit));
            Disk.Local.MakeFile(clone / Receipt, Encoding.UTF8.GetBytes(TomlWriter.Write(receipt)), FileModes.NewFile);
            // The whole folder is swapped, so the old one stays as a backup and a crash leaves one or the other.
            Commit(new Edits(store).Copy(clone, folder), context);
            ledger.Set(package.Name, Ledger.Row(("source", Key), ("to", machine.Places.Abbreviate(folder))));
            if (!IsCommit(package.Entry.Text("ref")) && package.Entry.Flag("pin") != false)
                pins.Write(package, Ledger.Row(("source", Origin(package)), ("version", commit)), context);
        });
    }

    public override Dictionary<string, HearthException> Remove(
        IReadOnlyList<Package> packages,
        ProvisioningContext context
    ) => Each(packages, package =>
        {
            var folder = machine.Places.Expand(
                ledger[package.Name]?.Text("to")
                    ?? throw HearthException.Failed("hearth did not make that clone, so it leaves it"),
                machine.Home
            );
            if (FileSystem.Exists(folder / Receipt))
            {
                if (UnsavedWork.In(new(machine, folder), withIgnored: false) is { } work)
                    throw HearthException.Failed(
                        $"{machine.Places.Abbreviate(folder)} has {work}",
                        "delete it by hand if that can go"
                    );
                Commit(new Edits(store).Delete(folder), context);
            }
            ledger.Set(package.Name, null);
        });

    public override Func<Package, string?> Newer(IReadOnlyList<Package> packages, bool mayCache)
    {
        var tips = Together(packages, package =>
        {
            var name = package.Entry.Text("ref") ?? "HEAD";
            var asked = new Invocation(
                machine.With(("GIT_TERMINAL_PROMPT", "0")),
                "git",
                "ls-remote",
                "--",
                Address(package),
                name,
                name + "^{}"
            )
            {
                TimeLimit = TimeSpan.FromMinutes(1),
            };
            var refs = asked.Capture().OrFail($"ask about {package.Name}").Lines.Select(line => line.Split('\t'));
            // The commit behind an annotated tag comes after the tag itself.
            return Task.FromResult(
                refs.LastOrDefault(row =>
                    row[^1].Replace("^{}", "") is var full
                    && (full == name || full == $"refs/heads/{name}" || full == $"refs/tags/{name}")
                )?[0]
            );
        });
        return package => tips(package) is { } tip && tip != Own(package)?.Text("commit") ? Short(tip) : null;
    }

    private static bool IsCommit(string? name) => name is { Length: >= 7 } && name.All(char.IsAsciiHexDigitLower);

    private static string Short(string commit) => commit[..Math.Min(7, commit.Length)];

    private static void Commit(Edits edits, ProvisioningContext context)
    {
        var plan = edits.ToPlan();
        context.Commit(
            plan.Steps.FirstOrDefault(step => step.Verb == Verb.Skip) is { } blocked
                ? throw HearthException.Failed($"{blocked.Target}: {blocked.Reason}")
                : plan with
                {
                    Steps = [],
                }
        );
    }

    private static string Origin(Package package)
    {
        var address = package.Entry.Text("git")!;
        // A password in the address must reach neither hearth.lock nor the log.
        if (
            address.StartsWith("http", StringComparison.Ordinal)
            && Uri.TryCreate(address, UriKind.Absolute, out var web)
        )
            address = Http.Show(web);
        return $"{address} {package.Entry.Text("ref")}".TrimEnd();
    }

    private string? PinOf(Package package) =>
        package.Entry.Flag("pin") == false ? null : pins.Pin(package, Origin(package)).Text("version");

    private string Address(Package package) =>
        package.Entry.Text("git") is ['~' or '.', ..] path
            ? machine.Places.Expand(path, package.Folder).Value
            : package.Entry.Text("git")!;

    private AbsPath Folder(Package package) =>
        package.Entry.Text("to") is { } to ? machine.Places.Target(to) : machine.Places.DataHome / package.Name;

    private TableNode? Own(Package package) =>
        Folder(package) / Receipt is var file && FileSystem.IsFile(file) ? Documents.Read(file).AsTable : null;

    private AbsPath Clone(Package package, AbsPath clone, bool newest, ProvisioningContext context)
    {
        var (folder, name) = (Folder(package), package.Entry.Text("ref"));
        void Git(params string[] words)
        {
            Command command = new([
                "git",
                "-c",
                "advice.detachedHead=false",
                "-c",
                "http.lowSpeedLimit=1",
                "-c",
                "http.lowSpeedTime=30",
                .. words,
            ])
            {
                Env =
                [
                    ("GIT_TERMINAL_PROMPT", "0"),
                    ("GIT_DIR", null),
                    ("GIT_WORK_TREE", null),
                    ("GIT_INDEX_FILE", null),
                ],
            };
            if (
                context.Runner.Try(command, $"git {(words[0] == "-C" ? words[2] : words[0])} {Origin(package)}") is
                { } failure
            )
                throw HearthException.Failed(failure);
        }

        if (Own(package) is not null)
        {
            if (UnsavedWork.In(new(machine, folder), withIgnored: false) is { } work)
                throw HearthException.Failed($"{machine.Places.Abbreviate(folder)} has {work}");
        }
        else if (
            FileSystem.Exists(folder) && (!FileSystem.Status(folder).IsFolder || FileSystem.List(folder).Count > 0)
        )
            throw HearthException.Failed(
                $"{machine.Places.Abbreviate(folder)} is in the way, and is not a clone",
                "move it away, or set 'to'"
            );

        Git([
            "clone",
            "--quiet",
            "--no-hardlinks",
            .. name is null || IsCommit(name) ? Array.Empty<string>() : ["--branch", name],
            "--",
            Address(package),
            clone.Value,
        ]);
        if (
            (
                IsCommit(name) ? name
                : newest ? null
                : PinOf(package)
            ) is
            { } commit
        )
            Git("-C", clone.Value, "reset", "--quiet", "--hard", commit, "--");
        if (FileSystem.Exists(clone / ".gitmodules"))
            Git("-C", clone.Value, "submodule", "--quiet", "update", "--init", "--recursive");
        // What the plugin ignores, such as oh-my-zsh's custom folder, is the user's and moves over.
        foreach (
            var kept in FileSystem.Exists(folder / ".git")
                ? new GitRepository(machine, folder).Query("ls-files", "-z", "--others", "--directory").Fields
                : []
        )
        {
            Disk.Local.MakeFolders((clone / kept).Parent, FileModes.NewFolder);
            if (!FileSystem.Exists(clone / kept))
                Disk.Local.CopyTree(folder / kept, clone / kept);
        }
        return clone;
    }
}
