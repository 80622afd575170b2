using Hearth.Config.Sections.Shells;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells.Compiler;
using Hearth.Shells.Posix;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Import;

/// <summary>One entry for the configuration. For PATH, the name is the folder.</summary>
/// <param name="Section">One of <see cref="ImportSections"/>.</param>
public sealed record Imported(string Section, string Name, Node Value, int Line)
{
    public bool IsFolderOfPath => Section is ImportSections.Prepend or ImportSections.Append;

    internal IReadOnlyList<Sighting> Sightings { get; init; } = [];
}

public sealed record PassedOver(string Name, string Reason, int Line);

/// <summary>What somebody's file defines, found without running it.</summary>
public sealed class RcFile
{
    private const int MostMeanings = 16;

    private readonly Func<string, bool> isSecret;

    /// <param name="home">Paths below it are written with <c>~</c>.</param>
    /// <param name="isSecret">Judges <c>NAME=value</c>.</param>
    public RcFile(ShellScript script, AbsPath? home = null, Func<string, bool>? isSecret = null)
    {
        (Script, Reader, this.isSecret) = (script, new(script, home), isSecret ?? (_ => false));
        var byName = Reader.Sightings.ToLookup(each => (each.Section, each.Name));
        var variables = new Dictionary<string, Imported>();
        // A value may use a variable only if that is taken too, with the value that it had there.
        foreach (
            var group in byName
                .OrderBy(group => group.Key.Section != ImportSections.Env)
                .ThenBy(group => group.Last().Origin.Start)
        )
        {
            string? Lacking(Sighting each) =>
                each.Uses.FirstOrDefault(used =>
                    variables.GetValueOrDefault(used)?.Sightings[^1].Origin.Start <= each.Origin.Start is false
                )
                    is { } name
                    ? $"it needs ${name} as the file sets it"
                    : null;
            Settle([.. group.Select(each => Checked(each with { Obstacle = each.Obstacle ?? Lacking(each) }))]);
            if (Items is [.., { Section: ImportSections.Env } last])
                variables[last.Name] = last;
        }
        foreach (
            var both in Items
                .Where(item => item.Section is ImportSections.Aliases or ImportSections.Functions)
                .GroupBy(item => item.Name)
                .Where(group => group.Count() > 1)
                .SelectMany(group => group)
                .ToList()
        )
        {
            Items.Remove(both);
            Passed.Add(new(both.Name, "it is both an alias and a function", both.Line));
        }
        var order = Reader
            .Sightings.Index()
            .GroupBy(each => (each.Item.Section, each.Item.Name))
            .ToDictionary(group => group.Key, group => group.Last().Index);
        Items = [.. Items.OrderBy(item => order[(item.Section, item.Name)])];
        var preludes = Items
            .SelectMany(item => item.Sightings)
            .Where(each => each.Prelude is not null)
            .Select(each => (each.Name, script.LineAt(each.Prelude!.Start)))
            .ToHashSet();
        Passed =
        [
            .. Passed
                .Concat(Reader.Others.Where(other => !preludes.Contains((other.Name, other.Line))))
                .OrderBy(passed => passed.Line),
        ];
    }

    public ShellScript Script { get; }

    /// <summary>In the order of the file.</summary>
    public List<Imported> Items { get; } = [];

    public List<PassedOver> Passed { get; } = [];

    /// <summary>Every alias and function that the file may define, with its line.</summary>
    public IEnumerable<(string Name, int Line)> Names =>
        Reader
            .Sightings.Where(each =>
                each is { Section: ImportSections.Aliases or ImportSections.Functions, Removes: false }
            )
            .Select(each => (each.Name, LineOf(each)));

    /// <summary>The last line that may put folders in front of PATH, and is not taken.</summary>
    public int? LastOtherChangeToPath =>
        Reader
            .Sightings.Where(each => each is { Section: ImportSections.Prepend, Value: null })
            .Select(each => each.Origin)
            .Concat(
                Script.All.Where(each =>
                    each is Simple { Name: "eval" or "source" or "." or "__hearth_fast" }
                    && PathTools.Any(Script.TextOf(each).Contains)
                )
            )
            .Max(statement => (int?)Script.LineAt(statement.Start));

    internal RcReader Reader { get; }

    private static string[] PathTools =>
        ["nvm.sh", "env init", "shellenv", "conda", "mise activate", "asdf", "fnm", "sdkman", "rvm"];

    /// <summary>Why the configuration cannot hold this name with this text.</summary>
    public static string? Problem(string section, string name, string text) =>
        (
            section is ImportSections.Aliases or ImportSections.Functions or ImportSections.Dirs
                ? Dialect.UniversalNameProblem(name)
                : null
        )
        ?? (section == ImportSections.Env && !Parsing.Word.IsIdentifier(name) ? "that is no name for a variable" : null)
        ?? (text.Contains('\0') ? "it holds a zero character" : null)
        ?? (StrayBytes.AreIn(name + text) ? "it is not valid UTF-8" : null)
        ?? ShellKeys.BodyProblem(text);

    private int LineOf(Sighting sighting) => Script.LineAt(sighting.Origin.Start);

    private Sighting Checked(Sighting sighting)
    {
        var text = sighting.Value?.AsText
            ?? string.Concat(sighting.Value?.AsTable.Entries.Select(entry => entry.Value.AsText) ?? []);
        return sighting with
        {
            Obstacle = sighting.Obstacle
                ?? (sighting.When == Condition.Unknown ? "only a starting shell could decide its condition" : null)
                ?? Problem(sighting.Section, sighting.Name, text)
                ?? (
                    sighting.Section is ImportSections.Aliases or ImportSections.Functions
                        ? new BashShell().NameProblem(sighting.Name)
                        : null
                )
                ?? (
                    sighting.Section == ImportSections.Env && isSecret($"{sighting.Name}=\"{text}\"")
                        ? "it looks like a secret; --allow-secrets takes it"
                        : null
                ),
        };
    }

    /// <summary>Makes one entry of all that the file says of one name.</summary>
    private void Settle(List<Sighting> all)
    {
        void Pass(Sighting each, string reason)
        {
            if (!each.Removes)
                Passed.Add(new(each.Name, each.Obstacle ?? reason, LineOf(each)));
        }

        List<Sighting> standing = [];
        foreach (var next in all)
        {
            if (next.When == Condition.Never)
            {
                Pass(next, "its condition never holds where hearth runs");
                continue;
            }
            foreach (
                var covered in standing.FindAll(earlier => earlier.When.Implies(next.When) && next.Obstacle is null)
            )
            {
                standing.Remove(covered);
                if (covered.Value is not null && next.Value?.SameAs(covered.Value) == true && covered.Obstacle is null)
                    repeats.Add(covered);
                else
                    Pass(covered, $"line {LineOf(next)} {(next.Removes ? "removes it" : "defines it again")}");
            }
            if (!next.Removes || standing.Count > 0)
                standing.Add(next);
        }
        // hearth's code loads last, and would cover the meaning that it could not take.
        if (standing.Find(each => each.Obstacle is not null || each.Removes) is { } unfit)
            standing.ForEach(each => Pass(each, $"line {LineOf(unfit)} may change it"));
        else if (standing.Count > MostMeanings)
            standing.ForEach(each => Pass(each, "it has too many meanings"));
        else if (standing is [var first, ..])
            Items.Add(
                new(first.Section, first.Name, ValueOf(standing), LineOf(standing[^1]))
                {
                    Sightings = [.. repeats, .. standing],
                }
            );
        repeats.Clear();
    }

    private readonly List<Sighting> repeats = [];

    private static Node ValueOf(List<Sighting> meanings)
    {
        var key = meanings[0].Section switch
        {
            ImportSections.Env => "value",
            ImportSections.Prepend or ImportSections.Append => "path",
            _ => "run",
        };
        // Branches of one 'if' read best in their own order; otherwise the later wins, and so is asked first.
        var areApart = meanings.All(one =>
            meanings.All(other => ReferenceEquals(one, other) || one.When.Excludes(other.When))
        );
        var (asked, conditions) = (areApart ? meanings : Enumerable.Reverse(meanings).ToList(), new List<Condition>());
        foreach (var each in asked)
            conditions.Add(Condition.AllOf(each.When.Parts.Where(part => !conditions.Contains(part.Not())).ToList()));
        Node? value = null;
        foreach (var (each, when) in asked.Zip(conditions).Reverse())
            value = when == Condition.Always ? each.Value : WithCondition(each.Value!, key, when.ToNode(), value);
        return value!;
    }

    /// <param name="key">The key that a lone text stands for.</param>
    public static TableNode WithCondition(Node value, string key, Node when, Node? otherwise) =>
        new([
            .. (value as TableNode ?? TableNode.Of((key, value))).Entries,
            .. TableNode.Of(("when", when), ("else", otherwise)).Entries,
        ]);
}
