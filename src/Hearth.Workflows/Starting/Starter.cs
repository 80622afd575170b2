using System.Text;
using System.Text.RegularExpressions;
using Hearth.Config.Editing;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Workflows.Starting;

/// <summary>The built-in repository. Its examples are switched off, by a <c>#</c> with no space after it.</summary>
public sealed partial record Starter(string Schema)
{
    private const string SchemaFile = "hearth.schema.json";
    private const string Config = "hearth.toml";

    public static readonly string[] Shells = ["bash", "zsh", "fish", "pwsh", "nu"];

    public string? Name { get; init; }

    public string? Email { get; init; }

    public string? Shell { get; init; }

    /// <summary>For a throwaway home, which has nothing of the user's to lose.</summary>
    public bool IsSwitchedOn { get; init; }

    private bool HasExamples { get; init; } = true;

    public static string? LoginShell(Machine machine) =>
        Path.GetFileName(machine.Variable("SHELL")) is { } name && Shells.Contains(name) ? name : null;

    /// <summary>With no examples, for a home that brings its own files.</summary>
    public static Starter Bare(string schema) => new(schema) { HasExamples = false };

    public IEnumerable<(string Path, byte[] Bytes)> Files() =>
        ShippedFiles
            .Assets.Below("starter")
            .Select(asset => asset["starter/".Length..])
            .Where(path => HasExamples || !path.Contains('/'))
            .Select(path => (Path: path, Text: Fill(path, ShippedFiles.Assets.Text("starter/" + path))))
            .Append((Path: SchemaFile, Text: Schema))
            .Select(file => (file.Path, Encoding.UTF8.GetBytes(file.Text)));

    public void WriteTo(AbsPath folder)
    {
        foreach (var (path, bytes) in Files())
        {
            Disk.Local.MakeFolders((folder / path).Parent, FileModes.NewFolder);
            Disk.Local.MakeFile(folder / path, bytes, FileModes.NewFile);
        }
    }

    private string Fill(string path, string text)
    {
        if (!path.EndsWith(".toml", StringComparison.Ordinal))
            return text;
        text = IsSwitchedOn ? ExampleMark().Replace(text, "") : text;
        if (path == Config)
            text = Filled(HasExamples ? text : text[..(text.IndexOf("\n\n", StringComparison.Ordinal) + 1)]);
        // Editors with a TOML language server then check and complete the file.
        return $"#:schema {(path == Config ? "." : "..")}/{SchemaFile}\n{text}";
    }

    private string Filled(string text)
    {
        text = Name is null ? text : ConfigEditor.Set(text, Config, ["user", "name"], new ScalarNode(Name));
        text = Email is null ? text : ConfigEditor.Set(text, Config, ["user", "email"], new ScalarNode(Email));
        return Shell is null ? text : text.Replace("# shells = [\"zsh\", \"fish\"]", $"shells = [\"{Shell}\"]");
    }

    [GeneratedRegex(@"(?m)^#(?=\w)")]
    private static partial Regex ExampleMark();
}
