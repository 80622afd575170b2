using Hearth.Shells.Parsing;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Import;

/// <summary>A file to take lines out of.</summary>
/// <param name="Held">Its entries that the configuration holds.</param>
public sealed record MovedFile(string Label, RcFile File, List<Imported> Held)
{
    /// <summary>The shell has hearth's variables by the time that it reads this file.</summary>
    public bool FollowsHook { get; init; }

    /// <summary>Why its variables, or its shortcuts, must stay whatever else does.</summary>
    public Func<Imported, string?> Keeps { get; init; } = _ => null;

    public List<(Imported Item, string Reason)> Staying { get; } = [];

    /// <summary>The file's text once <see cref="Move.Decide"/> has run.</summary>
    public string Text => Removal.Apply();

    internal Removal Removal
    {
        get
        {
            var going = Held.Except(Staying.Select(each => each.Item)).SelectMany(item => item.Sightings).ToList();
            var counts = File.Reader.Sightings.CountBy(each => each.Origin).ToDictionary();
            return new(
                File,
                going
                    .GroupBy(each => each.Origin)
                    .Where(group => group.Count() == counts[group.Key] && IsAllDefinitions(group.Key))
                    .SelectMany(group =>
                        group
                            .Select(each => each.Prelude)
                            .OfType<Simple>()
                            .Where(prelude => prelude.Tokens.Count == 1)
                            .Append(group.Key)
                    )
                    .ToHashSet()
            );
        }
    }

    // In "A=1 PATH=~/bin:$PATH", the first would be lost.
    private static bool IsAllDefinitions(Statement statement) =>
        statement is not Simple { Tokens: [{ Role: Role.Assignment }, _, ..] };
}

/// <summary>Decides which imported lines can leave their files. hearth's shortcuts load last, so what a start needs must stay.</summary>
public static class Move
{
    /// <param name="files">All start-up files; those that are only read have nothing held.</param>
    public static void Decide(IReadOnlyList<MovedFile> files)
    {
        for (var isSettled = false; !isSettled; )
        {
            var left = files.ToDictionary(
                file => file,
                file => file.Removal.Left.Select(each => new Use(file, each)).ToList()
            );
            var byName = left
                .Values.SelectMany(uses => uses)
                .SelectMany(use => use.Names, (use, name) => (use, name))
                .ToLookup(each => each.name, each => each.use);
            isSettled = true;
            foreach (var file in files)
            {
                var stays = left[file].Select(use => use.Statement).ToHashSet();
                foreach (var item in file.Held.Except(file.Staying.Select(each => each.Item)).ToList())
                {
                    var reason = file.Keeps(item)
                        ?? (item.Sightings.Any(each => stays.Contains(each.Origin)) ? "its line does more" : null)
                        ?? (
                            Needing(file, item, left[file], byName) is { } use
                                ? $"{(use.File == file ? "line " : use.File.Label + ":")}{use.Line} may need it while the shell starts"
                                : null
                        );
                    if (reason is not null)
                        file.Staying.Add((item, reason));
                    isSettled &= reason is null;
                }
            }
        }
    }

    private static Use? Needing(MovedFile file, Imported item, List<Use> left, ILookup<string, Use> byName)
    {
        var start = item.Sightings[0].Origin.Start;
        var name = item.IsFolderOfPath ? "PATH" : item.Name;
        var mentions = byName[name].Where(use => use.File.File.Script.IsFish == file.File.Script.IsFish);
        return item.Section switch
        {
            ImportSections.Aliases => mentions.FirstOrDefault(use =>
                use.Calls(name) && (use.File != file || use.Statement.Start > start)
            ),
            ImportSections.Functions => mentions.FirstOrDefault(use =>
                use.Statement is not Simple { Name: "alias" or "abbr" or "unalias" }
            ),
            _ => mentions.FirstOrDefault(use => use.File == file && use.Statement.Start < start && use.Overwrites(name))
                ?? (
                    file.FollowsHook
                        ? null
                        : left.Find(use =>
                            use.Statement.Start > start
                            && (use.Names.Contains(name) || use.RunsCode(item.IsFolderOfPath))
                        )
                            ?? mentions.FirstOrDefault(use =>
                                use.File != file && !use.File.FollowsHook && !item.IsFolderOfPath
                            )
                ),
        };
    }

    private sealed class Use(MovedFile file, Statement statement)
    {
        public MovedFile File => file;

        public Statement Statement => statement;

        public int Line => file.File.Script.LineAt(statement.Start);

        public HashSet<string> Names =>
            field ??= [.. Body.NamesIn(Typed).SelectMany(name => name.Split('/', ':').Append(name))];

        private string Typed => file.File.Script.TextOf(statement);

        public bool Calls(string name) =>
            statement is Unreadable || file.File.Script.IsFish
                ? statement is not Simple { Name: "alias" or "abbr" }
                : new Body(Typed).CommandWords.Any(token => token.Word!.Bare == name);

        public bool Overwrites(string name) =>
            Typed.Contains(name + "=", StringComparison.Ordinal)
            && !Typed.Contains("$" + name, StringComparison.Ordinal)
            && !Typed.Contains("${" + name, StringComparison.Ordinal);

        /// <param name="orLooksUp">Any program counts, and any test for one.</param>
        public bool RunsCode(bool orLooksUp) =>
            statement is Unreadable
            || new Body(Typed).CommandWords.Any(token =>
                token.Word!.Text is not { } name
                || name is "source" or "." or "eval" or "exec"
                || !Builtins.IsBuiltin(name)
                || (orLooksUp && name is "command" or "type" or "hash")
            );
    }
}
