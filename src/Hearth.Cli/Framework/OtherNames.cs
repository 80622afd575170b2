using Hearth.Host.Machines;

namespace Hearth.Cli.Framework;

/// <summary>The words that people bring from git, chezmoi and other tools.</summary>
internal static class OtherNames
{
    /// <summary>The line in hearth's own words, if it uses one that means exactly the same. A user's <c>hearth-NAME</c> comes first.</summary>
    public static string[]? Respelled(CommandLine line)
    {
        if (line.UnknownCommand is { } name)
            return
                (name == "version" ? "--version" : Same(name)) is { } own
                && !Machine.Current().HasCommand($"hearth-{name}")
                ? [.. line.Own, own, .. line.Rest]
                : null;
        return
            line.Result.UnmatchedTokens is [var word, ..]
            && Same(word) is { } inner
            && line.Command.Subcommands.Any(command => command.Name == inner)
            ? [.. line.Own[..Array.IndexOf(line.Own, word)], inner, .. line.Own[(Array.IndexOf(line.Own, word) + 1)..]]
            : null;
    }

    /// <summary>The command that does what a word would, for one that does more or less than the word says.</summary>
    public static string? WayFor(string word) =>
        word switch
        {
            "push" or "commit" => "'hearth sync' commits, merges and pushes; 'hearth repo GIT-ARGS' runs plain git",
            "pull" or "fetch" => "'hearth apply --pull' pulls and applies; 'hearth sync' also sends your changes",
            "update" or "upgrade" => "'hearth sync' updates your files, and 'hearth packages update' your packages",
            "cd" => "no program can move your shell; this does: cd \"$(hearth repo)\"",
            "forget" or "unlink" => "'hearth remove PATH' stops managing a file, and leaves it in your home",
            "re-add" => "'hearth capture' merges your edits back into the repository",
            "managed" => "'hearth list' shows all that is managed",
            "clone" or "install" or "link" => "'hearth apply [URL]' clones if need be, shows the plan and asks",
            "git" => "'hearth repo GIT-ARGS' runs git in the repository",
            _ => null,
        };

    private static string? Same(string word) =>
        word switch
        {
            "rm" => "remove",
            "ls" => "list",
            _ => null,
        };
}
