using Hearth.Files.Secrets;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Programs;

namespace Hearth.Workflows.Adopting;

/// <summary>Why a file or folder is looked into.</summary>
/// <param name="MostEntries">A folder that holds more is no folder of settings, and is not read to its end.</param>
internal sealed record Lead(string Group, string Reason, bool IsPreselected, int MostEntries = 2000)
{
    public AbsPath? Folder { get; init; }

    /// <summary>The user named it, so what the catalogue calls a program's data is proposed too.</summary>
    public bool IsNamed { get; init; }
}

/// <summary>Sorts what lies at a path into proposals and what is left alone. It enters no folder that it will not take.</summary>
/// <param name="isSpokenFor">The path is managed, ignored, or hearth's own.</param>
internal sealed class SettingsWalk(Machine machine, Func<AbsPath, bool, bool> isSpokenFor)
{
    private const string TooLarge = "too large to be settings";
    private const long LargeFile = 1 << 20;
    private const int MostLeftListed = 50;
    private const int MostLargeFolders = 3;

    private readonly Places places = machine.Places;
    private readonly HashSet<AbsPath> seen = [];

    public List<FileProposal> Files { get; } = [];

    public List<AbsPath> Clones { get; } = [];

    public List<LeftAlone> Left { get; } = [];

    public bool HasSeen(AbsPath path) => seen.Contains(path);

    public void Leave(AbsPath path, string why)
    {
        if (seen.Add(path) && FileSystem.Exists(path) && !isSpokenFor(path, FileSystem.IsFolder(path)))
            Left.Add(new(path, why));
    }

    public void NoteClone(AbsPath folder)
    {
        if (!isSpokenFor(folder, true) && !Clones.Contains(folder))
            Clones.Add(folder);
    }

    /// <summary>Starts at a path, which may lie behind a link or inside something that is left alone.</summary>
    public void From(AbsPath path, Lead lead)
    {
        if (seen.Contains(path) || !FileSystem.Exists(path))
            return;
        var above = path.Ancestors().TakeWhile(places.IsAppFolder).Reverse().ToList();
        if (above.Exists(folder => isSpokenFor(folder, true)))
            return;
        if (above.Find(folder => FileSystem.Status(folder).IsLink) is { Value: not null } link)
            Visit(link, lead);
        else if (Visit(path, lead) is { Count: > 0 } found)
            Files.AddRange(found.Select(file => Examine(file.Path, file.Lead)));
    }

    /// <returns>The files to propose; none for a folder that turns out too large.</returns>
    private List<(AbsPath Path, Lead Lead)> Visit(AbsPath path, Lead lead)
    {
        var status = FileSystem.Status(path);
        if (
            !seen.Add(path)
            || path.Name is ".git" or ".DS_Store"
            || EditorFiles.Includes(path.Name)
            || isSpokenFor(path, status.IsFolder)
        )
            return [];
        if (WhyNot(path, status, lead) is { } why)
        {
            Left.Add(new(path, why));
            return [];
        }
        if (!status.IsFolder)
            return [(path, lead)];
        if (PluginClones.IsOne(path) && !IsOwnCheckout(path, lead))
        {
            NoteClone(path);
            return [];
        }
        var (entries, found, leftBefore) = (FileSystem.List(path), new List<(AbsPath, Lead)>(), Left.Count);
        var largeFolders = 0;
        // A store of many large folders is given up as a whole; the settings may still lie beside it.
        bool IsStore() => largeFolders > MostLargeFolders && path != lead.Folder;
        foreach (var entry in entries.TakeWhile(_ => entries.Count + found.Count <= 2 * lead.MostEntries && !IsStore()))
        {
            found.AddRange(Visit(path / entry.Name, lead));
            if (Left is [.., { Why: TooLarge } last] && last.Path == path / entry.Name)
                largeFolders++;
        }
        if (entries.Count > 2 * lead.MostEntries || found.Count > lead.MostEntries || IsStore())
        {
            Left.RemoveRange(leftBefore, Left.Count - leftBefore);
            Left.Add(new(path, TooLarge));
            return [];
        }
        if (found.Count == 0 && Left.Count - leftBefore > MostLeftListed)
        {
            Left[leftBefore] = Left[leftBefore] with { Path = path };
            Left.RemoveRange(leftBefore + 1, Left.Count - leftBefore - 1);
        }
        return found;
    }

    private string? WhyNot(AbsPath path, FileStatus status, Lead lead) =>
        status.IsLink ? "a link that something else made"
        : !status.IsFolder && !status.IsFile ? "no regular file"
        : !(status.IsFolder ? FileSystem.CanList(path) : FileSystem.CanRead(path)) ? "not readable"
        : NotSettings.Why(path, status.IsFolder, places, lead.IsNamed);

    // A program's whole folder, begun from somebody's starter and changed since, is the user's own.
    private bool IsOwnCheckout(AbsPath folder, Lead lead) =>
        lead.Folder == folder
        && (
            PluginClones.Propose(folder, machine) is null
            || (PluginClones.OwnWork(folder, machine, withNewFiles: folder.Parent == places.ConfigHome) is not null)
        );

    private FileProposal Examine(AbsPath file, Lead lead)
    {
        var size = FileSystem.Status(file).Size;
        var isRewritten = ProgramCatalogue.OwnerOf(places.Portable(file))?.Program.Rewrites(file.Name) == true;
        var proposal = new FileProposal(
            lead.Group,
            isRewritten ? "copied, as its program rewrites it" : lead.Reason,
            file,
            size
        )
        {
            IsCopied = isRewritten,
            Folder = lead.Folder,
        };
        return size > LargeFile ? proposal with { Reason = "a large file" }
            : SecretIn(file) is { } secret
                ? proposal with
                {
                    Reason = $"{secret}; it would be encrypted",
                    IsSecret = true,
                }
            : IsForOneMachine(file.Name) ? proposal with { Reason = "named as this machine's alone" }
            : proposal with { IsPreselected = lead.IsPreselected };
    }

    private static bool IsForOneMachine(string name) =>
        name is ".localrc" or ".extra"
        || name.EndsWith(".local", StringComparison.Ordinal)
        || name.EndsWith("_local", StringComparison.Ordinal);

    private static string? SecretIn(AbsPath file)
    {
        using var stream = FileSystem.OpenRead(file);
        return SecretScan.Of(file, stream).Suspects is [var first, ..] ? $"line {first.Line} looks like {first.What}"
            : file.Name.ToLowerInvariant().Split('.', '_', '-') is var words
            && (words.Intersect(["secret", "secrets", "private"]).Any() || file.Name == ".env")
            && words[^1] is not ("example" or "md" or "lua")
                ? "named as a secret"
            : null;
    }
}
