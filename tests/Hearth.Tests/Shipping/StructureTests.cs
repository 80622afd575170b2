using System.Text.RegularExpressions;
using Hearth.Host.Storage;

namespace Hearth.Tests.Shipping;

/// <summary>Holds the direction in which folders use each other. A project's root counts as a folder.</summary>
public partial class StructureTests
{
    private static AbsPath Source => Sandbox.Project / "src";

    public static TheoryData<string> Projects =>
        [.. FileSystem.List(Source).Where(entry => entry.LeadsToFolder).Select(entry => entry.Name)];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_namespace_is_its_folder(string project)
    {
        var misplaced = FilesOf(project).Where(file => !file.IsEntryPoint && file.Namespace != file.Folder);
        Assert.Empty(misplaced.Select(file => $"{file.Name} in {file.Folder} has the namespace '{file.Namespace}'"));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_form_a_circle(string project)
    {
        var circle = CircleIn(FilesOf(project));
        Assert.True(circle.Count == 0, string.Join('\n', circle));
    }

    // All other code asks Facts.Os, so that a test here can be a Mac.
    [Theory]
    [MemberData(nameof(Projects))]
    public void Only_the_host_project_calls_the_system_or_asks_whether_it_really_is_a_Mac(string project) =>
        Assert.Empty(
            FilesOf(project)
                .Where(file =>
                    project != "Hearth.Host"
                    && (file.Text.Contains("OperatingSystem.IsMacOS") || file.Text.Contains("[LibraryImport"))
                )
                .Select(file => file.Name)
        );

    [Fact]
    public void A_circle_is_found_through_a_parent_that_needs_no_using()
    {
        SourceFile[] files =
        [
            new("Hearth.A", "All.cs", "using Hearth.A.B;\npublic static class All;"),
            new("Hearth.A.B", "One.cs", "using Hearth.A.C;\n"),
            new("Hearth.A.C", "Two.cs", "class Two { int count = All.Count; }"),
        ];
        Assert.Equal(3, CircleIn(files).Count);
        Assert.Empty(CircleIn([.. files[..2], files[2] with { Text = "// All\nvar all = list.All(\"All\");" }]));
    }

    private static List<SourceFile> FilesOf(string project) =>
        [
            .. FileSystem
                .FilesBelow(Source / project, folder => folder.Name is not ("bin" or "obj"))
                .Where(file => file.Name.EndsWith(".cs", StringComparison.Ordinal))
                .Select(file => new SourceFile(
                    file.Parent.RelativeTo(Source).Replace('/', '.'),
                    file.Name,
                    File.ReadAllText(file.Value)
                )),
        ];

    /// <summary>The uses that make up one circle; none if there is no circle.</summary>
    private static List<Use> CircleIn(IReadOnlyList<SourceFile> files)
    {
        var types = files.SelectMany(file => file.Types, (file, type) => (file.Folder, Name: type)).ToList();
        var uses = files.SelectMany(file => UsesOf(file, types)).ToLookup(use => use.From);
        var visited = new HashSet<string>();
        return uses.Select(folder => Follow(folder.Key, [])).FirstOrDefault(found => found.Count > 0) ?? [];

        List<Use> Follow(string folder, List<Use> way) =>
            way.FindIndex(use => use.From == folder) is >= 0 and var start ? way[start..]
            : !visited.Add(folder) ? []
            : uses[folder].Select(use => Follow(use.To, [.. way, use])).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    private static IEnumerable<Use> UsesOf(SourceFile file, List<(string Folder, string Name)> types)
    {
        foreach (var folder in Captures(UsingLine(), file.Text).Where(folder => folder != file.Folder))
            yield return new(file.Folder, folder, file.Name);
        // C# sees the namespaces above a file without a using.
        var names = Captures(BareName(), CommentOrText().Replace(file.Text, "")).ToHashSet();
        foreach (var (folder, name) in types)
        {
            if (file.Folder.StartsWith(folder + ".", StringComparison.Ordinal) && names.Contains(name))
                yield return new(file.Folder, folder, $"{file.Name} names {name}");
        }
    }

    private static IEnumerable<string> Captures(Regex pattern, string text) =>
        pattern.Matches(text).Select(match => match.Groups[1].Value);

    [GeneratedRegex(@"(?m)^namespace ([\w.]+);")]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(@"(?m)^using (Hearth[\w.]*);")]
    private static partial Regex UsingLine();

    [GeneratedRegex(@"(?m)^(?:[a-z]+ )*(?:class|record|struct|enum|interface) ([A-Z]\w*)")]
    private static partial Regex TypeDeclaration();

    [GeneratedRegex(@"(?<![.\w])([A-Z]\w*)")]
    private static partial Regex BareName();

    // Interpolated strings stay, since they hold code.
    [GeneratedRegex(@"//.*|(?<!\$)""(?:\\.|[^""\\\n])*""")]
    private static partial Regex CommentOrText();

    private sealed record Use(string From, string To, string Why)
    {
        public override string ToString() => $"{From} uses {To} ({Why})";
    }

    private sealed record SourceFile(string Folder, string Name, string Text)
    {
        public string? Namespace => Captures(NamespaceLine(), Text).FirstOrDefault();

        /// <summary>Top-level statements cannot be in a namespace.</summary>
        public bool IsEntryPoint => Name == "Program.cs" && Namespace is null;

        public IEnumerable<string> Types => Captures(TypeDeclaration(), Text);
    }
}
