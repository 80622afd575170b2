using Hearth.Host.Storage;

namespace Hearth.Layouts.Chezmoi;

/// <summary>A name in chezmoi's source state: the target's name, and the attributes around it.</summary>
internal sealed record ChezmoiName(string Name, Marks Marks)
{
    // In the order in which they must be written.
    private static readonly (Marks Mark, string Text)[] Prefixes =
    [
        (Marks.Create, "create_"),
        (Marks.Modify, "modify_"),
        (Marks.Remove, "remove_"),
        (Marks.Run, "run_"),
        (Marks.Symlink, "symlink_"),
        (Marks.Once, "once_"),
        (Marks.OnChange, "onchange_"),
        (Marks.Before, "before_"),
        (Marks.After, "after_"),
        (Marks.External, "external_"),
        (Marks.Exact, "exact_"),
        (Marks.Encrypted, "encrypted_"),
        (Marks.Private, "private_"),
        (Marks.ReadOnly, "readonly_"),
        (Marks.Empty, "empty_"),
        (Marks.Executable, "executable_"),
    ];

    private const Marks OfContent = Marks.Encrypted | Marks.Private | Marks.ReadOnly | Marks.Executable;

    public static ChezmoiName OfFolder(string name) =>
        Read(name, Marks.Remove | Marks.External | Marks.Exact | Marks.Private | Marks.ReadOnly);

    /// <param name="encryptedSuffix">The one that chezmoi's config sets, beside the usual two.</param>
    public static ChezmoiName OfFile(string name, string encryptedSuffix = ".age")
    {
        var read = Read(
            name,
            name.AsSpan(0, name.IndexOf('_') + 1) switch
            {
                "" => Marks.None,
                "create_" => Marks.Create | OfContent | Marks.Empty,
                "remove_" => Marks.Remove,
                "run_" => Marks.Run | Marks.Once | Marks.OnChange | Marks.Before | Marks.After,
                "symlink_" => Marks.Symlink,
                "modify_" => Marks.Modify | OfContent,
                _ => OfContent | Marks.Empty,
            }
        );
        if (read.Has(Marks.Encrypted))
            read = read.Without(encryptedSuffix) ?? read.Without(".age") ?? read.Without(".asc") ?? read;
        return read.Without(".literal")
            ?? (
                read.Without(".tmpl") is { } template
                    ? (template.Without(".literal") ?? template).With(Marks.Template, true)
                    : read
            );
    }

    /// <summary>The marks that keep a mode.</summary>
    public static Marks MarksOf(int mode, bool isFolder) =>
        OperatingSystem.IsWindows()
            ? Marks.None
            : ((mode & FileModes.OthersBits) == 0 ? Marks.Private : 0)
                | ((mode & FileModes.WriteBits) == 0 ? Marks.ReadOnly : 0)
                | (!isFolder && FileModes.IsExecutable(mode) ? Marks.Executable : 0);

    public bool Has(Marks any) => (Marks & any) != 0;

    public ChezmoiName With(Marks marks, bool? isOn) =>
        isOn is { } on ? this with { Marks = on ? Marks | marks : Marks & ~marks } : this;

    public int Mode(bool isFolder, int umask) =>
        FileModes.Everyone
        & ~umask
        & ~(isFolder || Has(Marks.Executable) ? 0 : FileModes.ExecuteBits)
        & ~(Has(Marks.Private) ? FileModes.OthersBits : 0)
        // Nothing could be put in a folder that cannot be written.
        & ~(Has(Marks.ReadOnly) && !isFolder ? FileModes.WriteBits : 0);

    /// <summary>The name in the source state.</summary>
    public string Spelled(bool isFolder, string encryptedSuffix = "") =>
        string.Concat(Prefixes.Where(prefix => Has(prefix.Mark)).Select(prefix => prefix.Text))
        + (
            Name is ['.', .. var rest] ? "dot_" + rest
            : LooksMarked ? "literal_" + Name
            : Name
        )
        + (!isFolder && Path.GetExtension(Name) is ".tmpl" or ".literal" ? ".literal" : "")
        + (Has(Marks.Template) ? ".tmpl" : "")
        + (Has(Marks.Encrypted) ? encryptedSuffix : "");

    private bool LooksMarked =>
        Prefixes
            .Select(prefix => prefix.Text)
            .Concat(["dot_", "literal_"])
            .Any(text => Name.StartsWith(text, StringComparison.Ordinal));

    private static ChezmoiName Read(string name, Marks allowed)
    {
        var marks = Marks.None;
        foreach (var (mark, text) in allowed == Marks.None ? [] : Prefixes)
        {
            if ((allowed & mark) != 0 && name.StartsWith(text, StringComparison.Ordinal))
                (name, marks) = (name[text.Length..], marks | mark);
        }
        return new(
            name.StartsWith("dot_", StringComparison.Ordinal) ? "." + name["dot_".Length..]
                : name.StartsWith("literal_", StringComparison.Ordinal) ? name["literal_".Length..]
                : name,
            marks
        );
    }

    private ChezmoiName? Without(string suffix) =>
        suffix != "" && Name.EndsWith(suffix, StringComparison.Ordinal)
            ? this with
            {
                Name = Name[..^suffix.Length],
            }
            : null;
}
