using Hearth.Host;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Compiler;

/// <summary>The language of a shortcut's text.</summary>
public enum Language
{
    Posix,

    /// <summary>Written by the user for this shell alone.</summary>
    Own,

    /// <summary>A function's body that hearth wrote for this shell.</summary>
    Generated,
}

/// <summary>A name and what it runs, in one shell.</summary>
public sealed record Shortcut(string Name, string Text, Location At = default, Language Language = Language.Posix)
{
    public string? About { get; init; }

    /// <summary>From <c>[functions]</c>: it never has arguments appended, and may call itself.</summary>
    public bool IsFunction { get; init; }

    /// <summary>For one that is not in POSIX shell, what it means to a body that runs through bash.</summary>
    internal string? InBash { get; init; }

    /// <summary>What Tab offers, when that is not what the command would offer.</summary>
    internal Completion? Completion { get; init; }
}

/// <param name="Kind"><c>command</c>, <c>folder</c> or <c>choice</c>, as the shells' completers know them.</param>
/// <param name="Value">A command line's start, a folder, or words with spaces between.</param>
internal sealed record Completion(string Kind, Word Value)
{
    public static Completion Like(IEnumerable<string> words) => new("command", Word.Of(string.Join(' ', words)));

    public static Completion Below(Word folder) => new("folder", folder);

    public static Completion OneOf(IEnumerable<string> words) => new("choice", Word.Of(string.Join(' ', words)));
}

/// <summary>How a shell comes to run a shortcut.</summary>
public enum Route
{
    Native,
    OwnCode,
    ThroughBash,
    LeftOut,
}

internal enum Form
{
    Function,
    Alias,

    /// <summary>An abbreviation with no function behind it.</summary>
    Abbreviation,
}

/// <summary>One shortcut as one shell has it.</summary>
/// <param name="Code">An alias's value or a function's body.</param>
public sealed record Definition(Shortcut Shortcut, Route Route, string Code)
{
    public string Name => Shortcut.Name;

    /// <summary>Why it runs through bash, or is left out.</summary>
    public string? Reason { get; init; }

    /// <summary>A command such as <c>umask</c> whose effect stays behind in bash, or a call that bash cannot make.</summary>
    public string? Loses { get; init; }

    internal Form Form { get; init; }

    /// <summary>What fish replaces the name with as it is typed.</summary>
    internal string? Abbreviation { get; init; }

    internal Completion? Completion { get; init; }

    internal static Definition LeftOut(Shortcut shortcut, string reason) =>
        new(shortcut, Route.LeftOut, "") { Reason = reason };
}
