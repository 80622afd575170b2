using Hearth.Config.Loading;
using Hearth.Config.Sections.Shells;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Projects;

/// <summary>A project's file, read once: the bytes that are checked for trust are the bytes that are used.</summary>
public sealed class ProjectFile(AbsPath path)
{
    private const int LargestFile = 4 << 20;

    private static readonly string[] Names = [".shaka.yaml", ".shaka.json", ShellKeys.ProjectFileName];

    public AbsPath Path => path;

    /// <summary>The same however the folder is reached, and different once it moves.</summary>
    public string Identity => (FileSystem.Resolve(path.Parent) / path.Name).Value;

    public byte[] Bytes =>
        field ??=
            FileSystem.Follow(path).Size > LargestFile
                ? throw HearthException.Invalid(
                    $"too large: the limit for a project file is {LargestFile >> 20} MiB",
                    new(path.Value)
                )
                : File.ReadAllBytes(path.Value);

    /// <summary>The files of one folder, lowest first. shaka's files in home are global ones.</summary>
    public static List<ProjectFile> In(AbsPath folder, Places places) =>
        [
            .. Names
                .Where(name =>
                    name == ShellKeys.ProjectFileName || FileSystem.Resolve(folder) != FileSystem.Resolve(places.Home)
                )
                .Select(name => folder / name)
                .Where(file => FileSystem.IsFile(file) && FileSystem.CanRead(file))
                .Select(file => new ProjectFile(file)),
        ];

    /// <summary>The files of a folder and of those above it, outermost first.</summary>
    public static List<ProjectFile> InReachOf(AbsPath folder, Places places) =>
        [.. folder.Ancestors().Reverse().Append(folder).SelectMany(each => In(each, places))];

    /// <param name="pwsh">Which of shaka's two names for PowerShell is meant.</param>
    public List<TableNode> Layers(string pwsh = "pwsh")
    {
        var document = Bytes.Length == 0 ? TableNode.Empty : Documents.Parse(Bytes, path.Value);
        return path.Name == ShellKeys.ProjectFileName
            ? [Documents.Check(document, ShellKeys.Project)]
            : ShakaFiles.Layers(document, pwsh);
    }
}
