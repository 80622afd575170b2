using Hearth.Shells.Parsing;

namespace Hearth.Shells.Compiler;

/// <summary>A command's words without a leading <c>command</c> or <c>builtin</c>.</summary>
/// <param name="SkipsFunctions">Whether there was one.</param>
internal readonly record struct Invoked(IReadOnlyList<Word> Words, bool SkipsFunctions)
{
    /// <summary>Null if it is only known when it runs.</summary>
    public string? Name => Words.Count > 0 && !Words[0].IsGlob ? Words[0].Text : null;

    public IEnumerable<Word> Arguments => Words.Skip(1);

    public static Invoked From(Command command) =>
        command.Name is "command" or "builtin" && command.Words is [_, { Text: [not '-', ..] }, ..]
            ? new([.. command.Arguments], true)
            : new(command.Words, false);

    /// <summary>Whether the name means the real command although a shortcut has it too.</summary>
    public bool Bypasses(ShortcutSet set) =>
        SkipsFunctions
        || (Name is { } name && Words[0].Bare is null && set.Find(name) is { } found && set.IsAlias(found));
}
