using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Shells.Compiler;

namespace Hearth.Shells.Posix;

/// <summary>A large set of shortcuts, compiled. zcompile takes quadratic time in a file's length, so the set is cut into parts.</summary>
internal static class ZshCache
{
    private const int ShortcutsPerPart = 2000;

    /// <summary>The code as one file that zsh can read. Its first line, which no body can hold, also starts each part.</summary>
    public static IEnumerable<string> Pieces(
        IEnumerable<Definition> definitions,
        Func<Definition[], string> write,
        string ending
    )
    {
        var parts = definitions.Chunk(ShortcutsPerPart).Select(write).ToList();
        parts[^1] += ending;
        var marker = $"# part of {Digest.Of(string.Concat(parts))}\n";
        return parts.SelectMany(part => new[] { marker, part });
    }

    /// <param name="home">Where the folder will be when it is complete.</param>
    /// <returns>The code that loads the parts.</returns>
    public static string Fill(Machine machine, AbsPath folder, AbsPath home, string text)
    {
        var parts = text.Split(text[..(text.IndexOf('\n') + 1)], StringSplitOptions.RemoveEmptyEntries);
        var names = parts.Select((_, index) => $"{index}.zsh").ToList();
        foreach (var (name, part) in names.Zip(parts))
            File.WriteAllText((folder / name).Value, part);
        // zsh reads FILE.zwc in place of FILE, unless another version of zsh compiled it.
        if (machine.HasCommand("zsh"))
            _ = new Invocation(machine, "zsh", ["-fc", "for part; zcompile -U $part", "zsh", .. names])
            {
                Folder = folder,
            }.Capture();
        return string.Concat(names.Select(name => $"\\. {Quoting.Posix((home / name).Value)}\n"));
    }
}
