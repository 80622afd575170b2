using Hearth.Config.Model;
using Hearth.Engine.Parts;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Scripts;
using Hearth.Shells.Speed;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Workflows.Speeding;

/// <summary>A start-up file of the user's that the shell has read, and what can be rewritten in it.</summary>
internal sealed class TracedFile
{
    private readonly EncodedText original;

    public TracedFile(AbsPath path, string shell, Costs costs, IReadOnlyList<FileEntry> managed)
    {
        (Path, Edited, Bytes) = (path, EditedFile.For(path, managed), FileSystem.TryRead(path) ?? []);
        original = EncodedText.Decode(Bytes);
        Script = new(path.Name, original.Text, shell);
        Rewrites = Rewrite.In(Script).FindAll(rewrite => costs.Shows(path, rewrite));
    }

    public AbsPath Path { get; }

    /// <inheritdoc cref="EditedFile.For"/>
    public AbsPath? Edited { get; }

    public byte[] Bytes { get; }

    public ShellScript Script { get; }

    public List<Rewrite> Rewrites { get; }

    /// <summary>Why it cannot be rewritten.</summary>
    public string? Obstacle =>
        EditedFile.Obstacle(Edited)
        ?? (Edited != Path && !Bytes.AsSpan().SequenceEqual(FileSystem.TryRead(Edited!.Value)) ? "it differs from its source in the repository" : null);

    public byte[] With(IReadOnlyList<Rewrite> rewrites)
    {
        var bytes = rewrites.Count == 0 ? Bytes : original.Encode(FastCode.Rewritten(Script, rewrites));
        ShellSyntax.Check(Path.Parent / $"rc.{Script.Shell}", Bytes, bytes, isOwnCode: false);
        return bytes;
    }
}
