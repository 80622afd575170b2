using Hearth.Config.Model;
using Hearth.Files.Diffs;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Layouts.Chezmoi;

/// <summary>Edits the <c>.chezmoiignore</c> at the top of a source state, line by line.</summary>
internal sealed class IgnoreFile
{
    private const string LeftMark = " # no longer managed";

    private readonly AbsPath file;
    private readonly string before;
    private readonly List<string> lines;

    public IgnoreFile(AbsPath source)
    {
        file = new[] { source / ".chezmoiignore", source / ".chezmoiignore.tmpl" }.FirstOrDefault(
            FileSystem.IsFile,
            source / ".chezmoiignore"
        );
        lines = LineDiff.Split(before = FileSystem.TryReadText(file) ?? "");
    }

    public void Add(string path) => AddLine(Escaped(path));

    public void LeaveBehind(string path) => AddLine(Escaped(path) + LeftMark);

    /// <summary>Takes out what <see cref="LeaveBehind"/> wrote for a path or a folder above it.</summary>
    public void TakeBack(string path) =>
        lines.RemoveAll(line =>
            line.TrimEnd().EndsWith(LeftMark, StringComparison.Ordinal)
            && Names(line.TrimEnd()[..^LeftMark.Length], Escaped(path))
        );

    public void Rename(string from, string to)
    {
        foreach (var (i, line) in lines.ToList().Index())
        {
            var start = line.Length - line.TrimStart(' ', '\t', '!').Length;
            if (Names(from, line[start..].Split(" #")[0].TrimEnd()))
                lines[i] = line[..start] + Escaped(to) + line[(start + from.Length)..];
        }
    }

    public IEnumerable<SideEdit> Edits() =>
        string.Concat(lines) is var text && text == before ? [] : [new(file) { Text = text == "" ? null : text }];

    private static bool Names(string folder, string path) =>
        path == folder || path.StartsWith(folder + "/", StringComparison.Ordinal);

    private static string Escaped(string path) =>
        string.Concat(path.Select(c => "\\*?[]{}#!".Contains(c) ? $"\\{c}" : $"{c}"));

    private void AddLine(string line)
    {
        if (lines.Exists(other => other.TrimEnd() == line))
            return;
        var ending = EncodedText.NewLineOf(before);
        // An action at the end may trim the line break that would follow it.
        if (before.TrimEnd().EndsWith("-}}", StringComparison.Ordinal) && string.Concat(lines) == before)
            lines.Add("{{ \"\" }}" + ending);
        else if (lines is [.., [.., not '\n']])
            lines[^1] += ending;
        lines.Add(line + ending);
    }
}
