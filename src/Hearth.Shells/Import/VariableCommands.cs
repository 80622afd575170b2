using Hearth.Shells.Parsing;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Import;

/// <summary>Reads the commands that set variables, in any of the three shells.</summary>
internal static class VariableCommands
{
    private static readonly Word Path = new([new Variable("PATH", Quoted: true)]);
    private static readonly Word Unknown = new([new Opaque("")]);

    /// <param name="IsExport">It exports the variable, rather than only assigning to it.</param>
    /// <param name="Value">Null if it leaves the value as it is.</param>
    public sealed record Change(string Name, Word? Value, bool IsExport);

    /// <returns>Null for any other command.</returns>
    public static List<Change>? In(Simple command, bool isFish)
    {
        var options = string.Concat(
            command
                .Arguments.Select(word => word.Text)
                .TakeWhile(text => text is ['-', _, ..])
                .Select(text => text + " ")
        );
        var words = command.Arguments.SkipWhile(word => word.Text is ['-', _, ..]).ToList();
        return command.Name switch
        {
            "export" when options is "" or "-- " or "-U " => words.ConvertAll(word => Posix(word, isExport: true)),
            "declare" or "typeset" or "local" or "readonly" when !options.Contains('f') => words.ConvertAll(word =>
                Posix(word, options is "-x " or "-gx " or "-xg " && command.Name != "local")
            ),
            "set" when isFish && words is [{ Text: { } name }, .. var values] => Fish(name, values, options),
            "fish_add_path" when isFish && words.Count > 0 && !options.Contains('n') =>
            [
                new(
                    "PATH",
                    FileVariables.Joined(
                        options.Contains("-a") && options.Contains("-P") ? [Path, .. words] : [.. words, Path]
                    ),
                    true
                ),
            ],
            _ when !isFish
                    && command.Tokens.Count > 0
                    && command.Tokens.TrueForAll(token => IsAssignment(token.Word)) => command.Tokens.ConvertAll(
                token => Posix(token.Word!, isExport: false)
            ),
            _ => null,
        };
    }

    private static bool IsAssignment(Word? word) =>
        word is not null && (word.AsAssignment() ?? Addition(word)) is not null;

    private static Assignment? Addition(Word word) =>
        word.Parts
            is [Literal { Text: [.. var name, '+'] }, Opaque { What: "+=" }, Literal { Text: ['=', .. var first] }, ..]
            ? new(name, new([new Literal(first, Quoted: false), .. word.Parts.Skip(3)]))
            : null;

    private static Change Posix(Word word, bool isExport)
    {
        // In export "NAME=value", the quotes take in the name.
        var plain =
            word.Parts is [Literal head, ..] && isExport
                ? new Word([head with { Quoted = false }, .. word.Parts.Skip(1)])
                : word;
        var added = Addition(word);
        if ((plain.AsAssignment() ?? added) is not var (name, value))
            return new(word.Text ?? "?", word.Text is null ? Unknown : null, isExport);
        if (name == "path" && value.Parts is [.., Opaque { Items: { } folders }])
            return new("PATH", FileVariables.Joined(added is null ? folders : [Path, .. folders]), true);
        return new(name, added is null ? value : new([new Variable(name, Quoted: true), .. value.Parts]), isExport);
    }

    private static List<Change>? Fish(string name, List<Word> values, string options)
    {
        var flags = options
            .Split(' ')
            .Select(option =>
                option is ['-', '-', .. var whole]
                    ? (
                        whole switch
                        {
                            "export" => "x",
                            "unexport" => "u",
                            "universal" => "U",
                            "" => "",
                            _ => whole[..1],
                        }
                    )
                    : option
            );
        bool Has(char flag) => flags.Any(each => each.Contains(flag));
        if (Has('q') || Has('e') || Has('S'))
            return null;
        if (name is "PATH" or "fish_user_paths")
        {
            values = values.ConvertAll(word => word.Parts is [Variable own] && own.Name == name ? Path : word);
            var isUsers = name != "PATH" && !values.Contains(Path);
            return
            [
                new(
                    "PATH",
                    FileVariables.Joined(
                        Has('a') && !isUsers ? [Path, .. values]
                        : Has('p') || isUsers ? [.. values, Path]
                        : values
                    ),
                    true
                ),
            ];
        }
        var value = values is [var only] && !only.IsGlob && !Has('a') && !Has('p') ? only : Unknown;
        return [new(name, value, Has('x') && !Has('l'))];
    }
}
