using System.Text;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;
using Hearth.Shells.Compiler;

namespace Hearth.Shells.Fish;

/// <summary>
/// A folder from which fish autoloads a large set of functions. Writing a file for each would take seconds, so a few
/// files hold them all, and each name is a hard link to the file that defines it when read under that name.
/// </summary>
internal static class FishCache
{
    private const int FunctionsPerFile = 64;

    // Starts the lines of one name. A body's own lines are in quotes, where a backslash is always doubled.
    private const string Marker = "#\\> ";

    /// <summary>The definitions as one file that fish can read, and that <see cref="Fill"/> can take apart.</summary>
    public static IEnumerable<string> Pieces(Shell fish, IEnumerable<Definition> definitions) =>
        definitions
            .Select(each => $"{Marker}{each.Name}\n{fish.Write([each])}{fish.Completions([each])}")
            .Append(Marker + "\n");

    public static void Fill(AbsPath folder, string text)
    {
        var functions = ("\n" + text).Split("\n" + Marker)[1..^1].Select(block => block.Split('\n', 2));
        // Where the file system ignores case, gbd.fish is gbD.fish, so both must be in one file.
        var batches = functions.GroupBy(parts => parts[0], StringComparer.OrdinalIgnoreCase).Chunk(FunctionsPerFile);
        foreach (var (number, batch) in batches.Index())
        {
            var code = new StringBuilder("switch (status basename)\n");
            foreach (var parts in batch.SelectMany(group => group))
                code.Append($"case {FishShell.Spell(parts[0] + ".fish")}\n{parts[1]}\n");
            var file = folder / $".{number}.part";
            File.WriteAllText(file.Value, code.Append("end\n").ToString());
            foreach (var group in batch)
            {
                foreach (var (i, parts) in group.Index())
                {
                    var link = folder / (parts[0] + ".fish");
                    if (i == 0 || !FileSystem.Exists(link))
                        Disk.Local.HardLink(file, link);
                }
            }
        }
    }
}
