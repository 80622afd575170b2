using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Provisioning.Downloads;

/// <summary>What happens to a download before it is unpacked: more checks, decryption and a filter.</summary>
internal static class Preparing
{
    /// <returns>The file to unpack.</returns>
    public static AbsPath Run(AbsPath download, TableNode entry, Archive archive, Machine machine)
    {
        foreach (var (kind, expected, _) in entry.Table("checksums").Entries)
        {
            using var file = FileSystem.OpenRead(download);
            var actual = kind == "size" ? $"{file.Length}" : Cryptography.Checksum(new(kind.ToUpperInvariant()), file);
            if (!actual.Equals(expected.AsText, StringComparison.OrdinalIgnoreCase))
                throw HearthException.Failed(
                    $"the checksum is wrong: the download's {kind} is {actual}, and its entry says {expected.AsText}"
                );
        }
        var plain = Through(entry.Texts("decrypt"), download, "decrypt");
        return Through(
            entry.Texts("filter"),
            entry.Flag("decompress") == true ? archive.Decompress(plain) : plain,
            "filter"
        );

        AbsPath Through(IReadOnlyList<string> words, AbsPath input, string purpose)
        {
            if (words.Count == 0)
                return input;
            using var from = FileSystem.OpenRead(input);
            using var to = File.Create((download.Parent / purpose).Value);
            new Invocation(machine, words[0], [.. words.Skip(1)])
                .Pipe(from, printed => printed.CopyTo(to))
                .OrFail($"{purpose} the download");
            return download.Parent / purpose;
        }
    }
}
