using Hearth.Host.Storage;
using Hearth.Layouts.Programs;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Plain;

/// <summary>What a name alone says. The lists of names are under <c>[names]</c> in the catalogue.</summary>
internal static class NameClues
{
    private static readonly string[] Prefixes = ["dot.", "dot-", "dot_", "_", "."];

    /// <summary>Without what stands for a dot.</summary>
    public static string Bare(string name) =>
        Array.Find(Prefixes, start => name.StartsWith(start, StringComparison.Ordinal)) is { } prefix
            ? name[prefix.Length..]
            : name;

    public static KnownProgram? ProgramAt(string place) =>
        ProgramCatalogue.OwnerOf(place) is var (program, own) && own == place ? program : null;

    /// <summary>The dotfile at the top of home that a name stands for.</summary>
    public static string? HomeFileFor(FolderEntry entry)
    {
        var bare = Bare(entry.Name);
        if (entry.LeadsToFolder || ProgramCatalogue.Lists("vague-files", bare) || Clutter.ReasonFor(entry) is not null)
            return null;
        return ProgramAt($"~/.{bare}") is not null && !ProgramCatalogue.Lists("project-files", bare.Split('.', '-')[0])
            ? $"~/.{bare}"
            : null;
    }

    /// <summary>Whether a file is the one that a program starts from, in a folder that is named for that program.</summary>
    public static bool IsMainFile(string file, string folder, KnownProgram program)
    {
        if (program.Signs.Contains(file))
            return true;
        var (extension, stem) = (Path.GetExtension(file), file.Split('.')[0]);
        if (!program.OwnsNoData && !program.IsData(file, isWanted: false))
            return extension != ".sh";
        return extension is not (".sh" or ".zsh" or ".nix" or ".md")
            && (
                stem is "config" or "init" or "settings" or "rc"
                || stem == folder
                || stem == folder + "rc"
                || stem == program.Name
            );
    }

    /// <summary>Beside a program's sources, a <c>.tool-versions</c> or an <c>.npmrc</c> is that program's.</summary>
    public static bool HoldsSources(Host.AbsPath folder) =>
        FileSystem.ListIfAllowed(folder).Exists(entry => entry.Name is "go.mod" or "Cargo.toml" or "pyproject.toml");
}
