using System.Text.RegularExpressions;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Speed;

/// <summary>Reads fish's profile. That names no file or line, so each command is looked up in the user's files by its text.</summary>
internal static partial class FishProfile
{
    public static Costs Read(string profile, double total, List<StartupFile> files)
    {
        var entries = Entry()
            .Matches(profile)
            .Select(match => new Profiled(
                long.Parse(match.Groups[1].Value) / 1000.0,
                match.Groups[2].Length,
                match.Groups[3].Value
            ))
            .ToList();
        var (steps, open) = (new List<TracedStep>(), new List<Scope>());
        foreach (var (index, entry) in entries.Index())
        {
            open.RemoveAll(scope => scope.Depth >= entry.Depth);
            var above = open.LastOrDefault();
            var position = above?.Find(entry.Text);
            var site = position is { } at ? new Site(above!.File!.Path, above.File.Script.LineAt(at)) : above?.Site;
            steps.Add(new(site, position is null ? "" : site!.File.Value, entry.Text, entry.Milliseconds));
            // What a block or a substitution runs is written in the same file; what a function runs is not.
            var inner = Sourcing().IsMatch(entry.Text) ? FileWith(ChildrenOf(entries, index), files) : null;
            open.Add(
                inner is not null ? new(entry.Depth, site, inner, 0, inner.Script.Text.Length)
                : position is { } start
                    ? new(entry.Depth, site, above!.File, start, entry.IsBlock ? above.End : start + entry.Text.Length)
                : new(entry.Depth, site, null, 0, 0)
            );
        }
        steps.Add(new(null, "", "", Math.Max(0, total - steps.Sum(step => step.Milliseconds))));
        return new(steps, isWhole: entries.Count > 0);
    }

    private static List<string> ChildrenOf(List<Profiled> entries, int index) =>
        [
            .. entries
                .Skip(index + 1)
                .TakeWhile(entry => entry.Depth > entries[index].Depth)
                .Where(entry => entry.Depth == entries[index].Depth + 1)
                .Select(entry => entry.Text),
        ];

    private static StartupFile? FileWith(List<string> commands, List<StartupFile> files) =>
        commands.Count == 0
            ? null
            : files
                .Where(file => commands.TrueForAll(file.Script.Text.Contains))
                .MinBy(file => file.Script.Text.Length);

    [GeneratedRegex(@"(?m)^(-?\d+)\t\d+\t(-*)> (.*)$")]
    private static partial Regex Entry();

    [GeneratedRegex(@"^(builtin )?(source|\.) [^(]")]
    private static partial Regex Sourcing();

    private sealed record Profiled(double Milliseconds, int Depth, string Shown)
    {
        public bool IsBlock => Shown.EndsWith("...", StringComparison.Ordinal);

        public string Text => IsBlock ? Shown[..^3] : Shown;
    }

    /// <summary>A command that is running, and the piece of a file in which its own commands are written.</summary>
    private sealed record Scope(int Depth, Site? Site, StartupFile? File, int Start, int End)
    {
        private int next = Start;

        // A loop comes back to its start.
        public int? Find(string command)
        {
            if ((Search(command, next) ?? Search(command, Start)) is not { } at)
                return null;
            next = at + command.Length;
            return at;
        }

        private int? Search(string command, int from)
        {
            while (File?.Script.Text.IndexOf(command, from, End - from, StringComparison.Ordinal) is >= 0 and var at)
            {
                if (File.Script.Line(File.Script.LineAt(at)).TrimStart() is not ['#', ..])
                    return at;
                from = at + 1;
            }
            return null;
        }
    }
}
