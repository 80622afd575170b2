using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Schema;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Packages;

/// <summary><c>hearth.lock</c>: what downloads and clones resolved to, so that every machine gets the same.</summary>
internal sealed class LockFile(StateStore store)
{
    private const string Header = "# Written by hearth. Commit it; 'hearth packages update' moves it on.\n";

    private static readonly RecordShape Layout = new(
        new("format", Shape.Text, "The version of this format."),
        new(
            "packages",
            new MapShape(
                new RecordShape(
                    new("source", Shape.Text, "What was asked for."),
                    new("version", new TextShape { Problem = PackageKeys.NameProblem }, "The tag or commit."),
                    new("sha256", new MapShape(Shape.Text), "Checksums by file.")
                )
            ),
            "Pins by package."
        )
    );

    private readonly Dictionary<AbsPath, TableNode> files = [];

    /// <summary>A package's pin, or an empty table if it has none for this source.</summary>
    public TableNode Pin(Package package, string source) =>
        Pins(package.LockFile).Table(package.Name) is var pin && pin.Text("source") == source ? pin : TableNode.Empty;

    public void Write(Package package, TableNode pin, ProvisioningContext context)
    {
        var file = package.LockFile;
        if (Pins(file)[package.Name]?.SameAs(pin) == true)
            return;
        if (!FileSystem.CanWrite(file.Ancestors().First(FileSystem.IsFolder)))
        {
            context.Tell(new(Severity.Note, $"{package.Name} is not pinned, since {file.Parent} is read-only"));
            return;
        }
        // In name order, so that two machines' additions merge.
        var pins = new TableNode(
            Pins(file).With(new(package.Name, pin)).Entries.OrderBy(entry => entry.Key, StringComparer.Ordinal)
        );
        var text =
            Header
            + TomlWriter.Write(TableNode.Of(("format", new ScalarNode("1", ScalarKind.Number)), ("packages", pins)));
        context.Commit(new Edits(store).Write(file, Content.Of(text)).ToPlan() with { Steps = [] });
        files[file] = pins;
    }

    private TableNode Pins(AbsPath file)
    {
        lock (files)
        {
            if (!files.TryGetValue(file, out var pins))
                files[file] = pins = FileSystem.IsFile(file)
                    ? Documents.Check(Documents.Read(file, Syntax.Toml), Layout).Table("packages")
                    : TableNode.Empty;
            return pins;
        }
    }
}
