using Hearth.Config.Tree;
using Hearth.Host.Text;
using Hearth.Shells.Parsing;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Import;

/// <summary>Reads one definition of a function.</summary>
internal static class FunctionText
{
    private const int LongestAbout = 100;

    /// <param name="laterAliases">A function does not see the aliases that are defined after it; in hearth it would.</param>
    public static IEnumerable<Sighting> In(
        FunctionDefinition function,
        ShellScript script,
        Func<string, bool> laterAliases
    )
    {
        var text = script.Text[function.Text];
        var (fields, obstacle) = script.IsFish
            ? Fish(function, text)
            : Posix(text, script.Shell == "zsh", laterAliases);
        if (fields.TrueForAll(field => field.Key != "about") && Comment(function, script) is { } comment)
            fields.Add(("about", comment.Text));
        if (
            !script.IsFish
            && script
                .Text.AsSpan(script.Text.LastIndexOf('\n', function.End - 1) + 1 is var line ? line..function.End : ..)
                .Contains("<<", StringComparison.Ordinal)
            && !text.Contains("<<<")
        )
            obstacle ??= "its here-document stands outside it";
        Node value = fields is [("run", var run)]
            ? new ScalarNode(run)
            : TableNode.Of(fields.Select(field => (field.Key, (Node?)new ScalarNode(field.Text))));
        return function
            .Header.Take(script.IsFish ? 1 : int.MaxValue)
            .Select(word =>
                word.Text is { } name && (obstacle ?? Hooked(name)) is var why
                    ? new Sighting(ImportSections.Functions, name, function, why is null ? value : null, why)
                    : new(
                        ImportSections.Functions,
                        "function",
                        function,
                        null,
                        "only running the file would tell its name"
                    )
            );
    }

    /// <summary>A comment of one line, standing by itself right above the function.</summary>
    public static (int Start, string Text)? Comment(Statement function, ShellScript script)
    {
        var line = script.LineAt(function.Start);
        return
            Lines.IsStart(script.Text, function.Start)
            && script.Line(line - 1) is ['#', ' ', var first, ..] and { Length: <= LongestAbout } comment
            && char.IsLetter(first)
            && !comment.Contains("shellcheck", StringComparison.Ordinal)
            && script.Line(line - 2).Trim() is "" or ['#', '!', ..]
            ? (function.Start - comment.Length - 1, comment[2..].TrimEnd())
            : null;
    }

    private static string? Hooked(string name) =>
        name
            is "precmd"
                or "preexec"
                or "chpwd"
                or "periodic"
                or "zshexit"
                or "zshaddhistory"
                or "command_not_found_handle"
                or "command_not_found_handler"
                or ['T', 'R', 'A', 'P', ..]
                or ['z', 'l', 'e', '-', ..]
                or ['f', 'i', 's', 'h', '_', ..]
            ? "the shell itself calls it"
            : null;

    private static (List<(string Key, string Text)>, string?) Posix(
        string text,
        bool isZsh,
        Func<string, bool> laterAliases
    )
    {
        foreach (var token in new Body(text).CommandWords.OrderByDescending(token => token.Start))
            text = token.Word!.Bare is { } name && laterAliases(name) ? text.Insert(token.Start, "\\") : text;
        var body = new Body(text);
        var spansLines =
            body.Tokens.Exists(token => token.Operator is "<<" or "<<-")
            || body.Tokens.Exists(token =>
                token.Word is not null && text.AsSpan(token.Start..token.End).Contains('\n')
            );
        if (
            body.Tokens is [.., { Operator: ";" } last]
            && text.AsSpan(last.End).IsWhiteSpace()
            && !text.Trim().Contains('\n')
        )
            text = text[..last.Start];
        text = Tidy(text, spansLines);
        if (!isZsh)
            return ([("run", text)], null);
        body = new(text);
        if (ZshSyntax.IsInFunction(body))
            return ([("zsh", text)], null);
        // zsh splits no variable, and a longer body may use what else that shell has loaded.
        var isSame =
            body.Parse(out _) is { } plain
            && plain.AllCommands.All(command =>
                !command.AllParts.Any(Word.IsUnquotedExpansion) && command.Name is not ("local" or "read" or "echo")
            );
        return (isSame ? [("run", text)] : [("run", text), ("written-in", "zsh")], null);
    }

    private static (List<(string Key, string Text)>, string?) Fish(FunctionDefinition function, string text)
    {
        var words = function
            .Header.Skip(1)
            .SelectMany(word => word.Text is ['-', '-', ..] option ? option.Split('=', 2) : [word.Text ?? "-?"])
            .ToList();
        var (start, position, about) = ("", 0, default(string));
        for (var i = 0; i < words.Count; i++)
        {
            if (words[i] is "-d" or "--description")
                about = words.ElementAtOrDefault(++i);
            else if (words[i] is "-w" or "--wraps")
                i++;
            else if (Word.IsIdentifier(words[i]))
                start += $"set -l {words[i]} $argv[{++position}]\n";
            else if (words[i] is not ("-a" or "--argument" or "--argument-names"))
                return ([], $"it uses {words[i]}");
        }
        var spansLines = new FishLexer(text)
            .Read()
            .Exists(token => token.Word is not null && text.AsSpan(token.Start..token.End).Contains('\n'));
        text = start + Tidy(text, spansLines);
        return (about is null ? [("fish", text)] : [("fish", text), ("about", about)], null);
    }

    /// <param name="spansLines">A string or a here-document may hold the indentation, which must then stay.</param>
    private static string Tidy(string text, bool spansLines)
    {
        var lines = text.Split('\n')
            .SkipWhile(string.IsNullOrWhiteSpace)
            .Reverse()
            .SkipWhile(string.IsNullOrWhiteSpace)
            .Reverse()
            .ToList();
        if (lines.Count <= 1)
            return lines is [var only] ? (only.TrimEnd().EndsWith('\\') ? only.TrimStart() : only.Trim()) : ":";
        var margin = spansLines
            ? 0
            : lines.Where(line => !string.IsNullOrWhiteSpace(line)).Min(line => line.Length - line.TrimStart().Length);
        return string.Concat(lines.Select(line => line[Math.Min(margin, line.Length)..] + "\n"));
    }
}
