using Hearth.Files.Diffs;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Merging;

/// <summary>One file that both sides changed: its versions as the user reads them, and the ways to settle it.</summary>
internal sealed class FileMerge
{
    private readonly Merge merge;
    private readonly Overlap overlap;
    private readonly MergeVault vault;
    private readonly OwnFile? kind;
    private readonly EncodedText? mine;
    private readonly EncodedText? theirs;
    private readonly TextMerge? text;

    public FileMerge(Workspace workspace, Merge merge, Overlap overlap, MergeVault vault)
    {
        (this.merge, this.overlap, this.vault) = (merge, overlap, vault);
        kind = OwnFiles.KindOf(workspace, Name);
        if (!overlap.HasOnlyFiles)
            return;
        try
        {
            var versions = new[] { overlap.Common, overlap.Mine, overlap.Theirs }.Select(Open).ToList();
            (mine, theirs) = (versions[1], versions[2]);
            IsText = overlap is not { Mine: null, Theirs: null };
            if ((mine is not null && theirs is not null) || (IsText && kind == OwnFile.Released))
                text = new(Name, kind, versions[0]?.Text ?? "", mine?.Text ?? "", theirs?.Text ?? "");
        }
        catch (HearthException error)
        {
            Obstacle = error.Message;
        }
    }

    public string Name => overlap.Name;

    public bool IsEncrypted => Name.EndsWith(".age", StringComparison.Ordinal);

    /// <summary>Whether it can be shown and edited.</summary>
    public bool IsText { get; }

    /// <summary>Why its content cannot be merged here, if it cannot.</summary>
    public string? Obstacle { get; }

    /// <summary>The keys of a config that clash. Those of an encrypted file are part of its secret.</summary>
    public IReadOnlyList<string> ClashingKeys { get; private set; } = [];

    /// <summary>What the user last saved in the editor.</summary>
    public byte[]? Draft { get; set; }

    private EncodedText Encoding => mine ?? theirs!;

    /// <summary>Settles it if nothing clashes. git's word stands, unless hearth reads more in the file than git could.</summary>
    public bool TryMerge()
    {
        var knowsMore = kind is not null || IsEncrypted || overlap is { IsFiltered: true, HasMergeRule: false };
        if (text is null || !knowsMore)
            return !overlap.IsConflict;
        var (merged, isClean, keys) = text.Merge(mineWins: true);
        ClashingKeys = IsEncrypted ? [] : keys;
        if (isClean)
            Store(Encoding.Encode(merged));
        return isClean;
    }

    /// <summary>Lets one side win where the two clash; the other side's remaining changes still come in.</summary>
    public void Take(bool mineWins)
    {
        if (text is null)
            merge.Take(overlap, mineWins);
        else
            Store(Encoding.Encode(Result(mineWins)!));
    }

    /// <summary>The text that <see cref="Take"/> would leave; null if it would leave none.</summary>
    public string? Result(bool mineWins) => text?.Merge(mineWins).Text ?? (mineWins ? mine : theirs)?.Text;

    public bool IsDeletedBy(bool mine) => (mine ? overlap.Mine : overlap.Theirs) is null;

    /// <summary>The file for an editor, with markers around what clashes.</summary>
    public byte[] Marked(string other) =>
        Encoding.Encode(
            text is null ? Encoding.Text : ThreeWay.Marked(Result(true)!, Result(false)!, other, text.Ending)
        );

    /// <summary>Takes what the user made of <see cref="Marked"/>, or else says what is wrong with it.</summary>
    /// <param name="edited">Null if the user deleted the file.</param>
    public string? Accept(byte[]? edited)
    {
        if (edited is null)
        {
            merge.Resolve(overlap, null);
            return null;
        }
        var saved = EncodedText.Decode(edited).Text;
        if (ThreeWay.HasMarkers(saved))
            return "conflict markers remain";
        if (text?.CanRead(saved) == false)
            return "it has a syntax error, or a key twice";
        Store(edited);
        return null;
    }

    private EncodedText? Open(TreeEntry? version)
    {
        if (version is not { IsFile: true })
            return null;
        var stored = merge.Read(overlap, version) ?? throw HearthException.NeedsUser("it is too large to merge");
        return EncodedText.Decode(IsEncrypted ? vault.Decrypt(Name, stored) : stored) is { IsBinary: false } decoded
            ? decoded
            : throw HearthException.NeedsUser(
                overlap.IsFiltered ? "it is binary, or its filter is not unlocked here" : "it is binary"
            );
    }

    private void Store(byte[] plain) => merge.Resolve(overlap, IsEncrypted ? vault.Encrypt(Name, plain) : plain);
}
