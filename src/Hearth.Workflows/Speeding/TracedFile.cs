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

    /// <summary>The text that is rewritten. A copy's source lacks the hooks, and so has other line numbers.</summary>
    private readonly ShellScript source;

    public TracedFile(AbsPath path, string shell, Costs costs, IReadOnlyList<FileEntry> managed)
    {
        (Path, Edited) = (path, EditedFile.For(path, managed));
        Bytes = FileSystem.TryRead(Edited ?? path) ?? [];
        original = EncodedText.Decode(Bytes);
        source = new(path.Name, original.Text, shell);
        Script = new(path.Name, EncodedText.Decode(FileSystem.TryRead(path) ?? []).Text, shell);
        Rewrites = Rewrite.In(Script).FindAll(rewrite => costs.Shows(path, rewrite));
    }

    public AbsPath Path { get; }

    /// <inheritdoc cref="EditedFile.For"/>
    public AbsPath? Edited { get; }

    /// <summary>Those of the file that is edited.</summary>
    public byte[] Bytes { get; }

    public ShellScript Script { get; }

    public List<Rewrite> Rewrites { get; }

    /// <summary>Why it cannot be rewritten.</summary>
    public string? Obstacle =>
        EditedFile.Obstacle(Edited)
        ?? (Script.HasStatementsOf(source) ? null : "it differs from its source in the repository");

    public byte[] With(IReadOnlyList<Rewrite> rewrites)
    {
        var inSource = Rewrite
            .In(Script)
            .Zip(Rewrite.In(source))
            .Where(pair => rewrites.Contains(pair.First))
            .Select(pair => pair.Second);
        var bytes = rewrites.Count == 0 ? Bytes : original.Encode(FastCode.Rewritten(source, [.. inSource]));
        ShellSyntax.Check(Path.Parent / $"rc.{Script.Shell}", Bytes, bytes, isOwnCode: false);
        return bytes;
    }
}
