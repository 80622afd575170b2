using System.Globalization;
using System.Security.Cryptography;
using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Reading;
using Hearth.Host.Storage;

namespace Hearth.Provisioning.Scripts;

/// <summary>The scripts that chezmoi itself has run on this machine. Its state is only ever read.</summary>
internal sealed class ChezmoiRuns(ChezmoiConfig config)
{
    private (Dictionary<string, string> Texts, Dictionary<string, string> Targets)? State => field ??= Read();

    /// <summary>Why it cannot be told what has run, if it cannot.</summary>
    public string? Problem { get; private set; }

    /// <summary>When it ran this text: under any name, or as the last text of a script. Null if it did not.</summary>
    public DateTimeOffset? WhenRun(byte[] text, string? lastOf)
    {
        var (texts, targets) = State!.Value;
        if (texts.Count == 0)
            return null;
        var digest = Cryptography.Checksum(HashAlgorithmName.SHA256, text);
        return
            texts.TryGetValue(digest, out var run)
            && (
                lastOf is null
                || targets
                    .GetValueOrDefault((config.Machine.Home / lastOf).Value.Replace('\\', '/'))
                    ?.Contains(digest, StringComparison.Ordinal) == true
            )
            && DateTimeOffset.TryParse(
                Documents.Parse(run, config.StateFile.Value, Syntax.Json).AsTable.Text("runAt"),
                CultureInfo.InvariantCulture,
                out var time
            )
            ? time
            : null;
    }

    private (Dictionary<string, string>, Dictionary<string, string>) Read()
    {
        try
        {
            return FileSystem.TryRead(config.StateFile) is [_, ..] bytes
                ? (new BoltFile(bytes).Read("scriptState"), new BoltFile(bytes).Read("entryState"))
                : ([], []);
        }
        catch (Exception error) when (error is InvalidDataException or UnauthorizedAccessException)
        {
            Problem =
                $"chezmoi may have run it, but {config.Machine.Places.Show(config.StateFile)} cannot be read; mend or delete that file";
            return ([], []);
        }
    }
}
