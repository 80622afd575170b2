using System.Text;
using Hearth.Config.Editing;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Workflows.Starting;

/// <summary>The built-in repository that <c>init</c> and <c>try</c> start from.</summary>
public sealed record Starter(string Name, string Email, string? Shell, string Schema)
{
    private const string SchemaFile = "hearth.schema.json";

    public static readonly string[] Shells = ["bash", "zsh", "fish", "pwsh", "nu"];

    public static string? LoginShell(Machine machine) =>
        Path.GetFileName(machine.Variable("SHELL")) is { } name && Shells.Contains(name) ? name : null;

    public IEnumerable<(string Path, byte[] Bytes)> Files() =>
        ShippedFiles
            .Assets.Below("starter")
            .Select(asset => (Path: asset["starter/".Length..], Text: Fill(asset, ShippedFiles.Assets.Text(asset))))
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

    private string Fill(string asset, string text)
    {
        // Editors with a TOML language server then check and complete the file.
        if (asset is "starter/hearth.toml" || asset.StartsWith("starter/hearth.d/", StringComparison.Ordinal))
            text = $"#:schema {(asset.Count(c => c == '/') > 1 ? ".." : ".")}/{SchemaFile}\n{text}";
        if (asset != "starter/hearth.toml")
            return text;
        text = ConfigEditor.Set(text, "hearth.toml", ["user", "name"], new ScalarNode(Name));
        text = ConfigEditor.Set(text, "hearth.toml", ["user", "email"], new ScalarNode(Email));
        return Shell is null ? text : text.Replace("# shells = [\"zsh\", \"fish\"]", $"shells = [\"{Shell}\"]");
    }
}
