using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Reading;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Files.Secrets;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Shells.Import;
using Hearth.Shells.Inspection;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Shortcuts;

/// <summary>One file that is being imported.</summary>
internal sealed class ImportSource
{
    private const int LargestFile = 64 << 20;

    public ImportSource(Session session, ImportRequest request, AbsPath path, IReadOnlyList<FileEntry> managed)
    {
        (Path, Edited) = (path, EditedFile.For(path, managed));
        var read = Edited ?? path;
        if (request.Dirs || request.Gh || (Documents.SyntaxOf(path.Name) is not null && request.Language is null))
        {
            Map = Documents.Read(read, Documents.SyntaxOf(path.Name) ?? Syntax.Yaml);
            var section =
                request.Dirs ? ImportSections.Dirs
                : request.Gh || NameMap.IsForGh(Map) ? ImportSections.Gh
                : ImportSections.Aliases;
            (Items, Passed) = NameMap.Read(Map, section);
        }
        else
        {
            Rc = new(new(path.Name, TextOf(session, read), request.Language), session.Places.Home, line =>
                !session.AllowsSecrets && SecretScan.WhatIs(line) is not null
            );
            (Items, Passed) = (Rc.Items, Rc.Passed);
        }
        Items = Items.ConvertAll(item => item with { Value = Portable(item.Section, item.Value, session.Places) });
    }

    public AbsPath Path { get; }

    /// <inheritdoc cref="EditedFile.For"/>
    public AbsPath? Edited { get; }

    public RcFile? Rc { get; }

    public Node? Map { get; }

    public List<Imported> Items { get; }

    public List<PassedOver> Passed { get; }

    /// <summary>The items that the configuration holds once the import is done.</summary>
    public List<Imported> Held { get; } = [];

    private static string TextOf(Session session, AbsPath path)
    {
        if (FileSystem.Follow(path) is not { IsFile: true, Size: <= LargestFile })
            throw HearthException.Invalid(
                $"{session.Show(path)} is {(FileSystem.IsFile(path) ? "too large" : "not a file")}"
            );
        var text = FileSystem.TryReadText(path)!;
        return text.Contains('\0') ? throw HearthException.Invalid($"{session.Show(path)} is not a text file") : text;
    }

    private static Node Portable(string section, Node value, Places places) =>
        (section, value) switch
        {
            (ImportSections.Dirs, ScalarNode { Text: var folder }) when System.IO.Path.IsPathRooted(folder) =>
                new ScalarNode(places.Abbreviate(AbsPath.From(folder))),
            (ImportSections.Aliases or ImportSections.Functions, ScalarNode { Text: var body })
                when body.Contains(places.Home.Value, StringComparison.Ordinal) => new ScalarNode(
                HomePaths.Abbreviate(body, places.Home)
            ),
            (_, TableNode table) => new TableNode(
                table.Entries.Select(entry =>
                    entry.Key is "run" or "else" ? entry with { Value = Portable(section, entry.Value, places) } : entry
                )
            ),
            _ => value,
        };
}
