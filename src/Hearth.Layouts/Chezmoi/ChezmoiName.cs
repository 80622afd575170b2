using Hearth.Host.Storage;

namespace Hearth.Layouts.Chezmoi;

/// <summary>A name in chezmoi's source state: the target's name, and the attributes around it.</summary>
internal sealed record ChezmoiName(string Name, HashSet<string> Attributes)
{
    public static ChezmoiName OfFolder(string name) => Read(name, "remove external exact private readonly");

    public static ChezmoiName OfFile(string name)
    {
        var read = Read(
            name,
            name.Split('_')[0] switch
            {
                "create" => "create encrypted private readonly empty executable",
                "remove" => "remove",
                "run" => "run once onchange before after",
                "symlink" => "symlink",
                "modify" => "modify encrypted private readonly executable",
                _ => "encrypted private readonly empty executable",
            }
        );
        if (read.Has("encrypted"))
            read = read.Without(".age").Without(".asc");
        return read.Name.EndsWith(".literal", StringComparison.Ordinal)
            ? read.Without(".literal")
            : read.Without(".tmpl").Without(".literal");
    }

    /// <summary>The name that stands for a target's name.</summary>
    public static string For(string name) =>
        (
            name is ['.', .. var rest] ? "dot_" + rest
            : OfFile(name + "x").Name == name + "x" && OfFolder(name).Name == name ? name
            : "literal_" + name
        ) + (Path.GetExtension(name) is ".tmpl" or ".literal" ? ".literal" : "");

    /// <summary>The prefixes that keep a file as it is.</summary>
    public static string AttributesOf(FileStatus file) =>
        !file.IsFile
            ? ""
            : ((file.Mode & ~FileModes.PrivateFolder) == 0 ? "private_" : "")
                + (file.Size == 0 ? "empty_" : "")
                + (FileModes.IsExecutable(file.Mode) ? "executable_" : "");

    public bool Has(string attribute) => Attributes.Contains(attribute);

    /// <summary>Exact permissions, where the attributes ask for other than the usual.</summary>
    public int? Perm(bool isFolder)
    {
        const int everyWrite = 0b010_010_010;
        var mode = isFolder || Has("executable") ? FileModes.NewFolder : FileModes.NewFile;
        // Nothing could be put in a folder that cannot be written.
        var isReadOnly = Has("readonly") && !isFolder;
        return Has("private") || isReadOnly
            ? mode & (Has("private") ? FileModes.PrivateFolder : FileModes.Everyone) & ~(isReadOnly ? everyWrite : 0)
            : null;
    }

    private static ChezmoiName Read(string name, string prefixes)
    {
        var attributes = new HashSet<string>();
        foreach (var prefix in prefixes.Split(' '))
        {
            if (name.StartsWith(prefix + "_", StringComparison.Ordinal) && attributes.Add(prefix))
                name = name[(prefix.Length + 1)..];
        }
        return new(
            name.Split('_', 2) switch
            {
                ["dot", var rest] => "." + rest,
                ["literal", var rest] => rest,
                _ => name,
            },
            attributes
        );
    }

    private ChezmoiName Without(string suffix) =>
        Name.EndsWith(suffix, StringComparison.Ordinal) ? new(Name[..^suffix.Length], [.. Attributes, suffix]) : this;
}
