using System.Text.RegularExpressions;
using Hearth.Config.Model;
using Hearth.Engine.Resources;
using Hearth.Files.Rendering;
using Hearth.Files.Templates;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Files;

/// <summary>chezmoi's modify_ sources: a script or a template that is given a file's text, and gives its new text.</summary>
internal sealed partial class Modifying(Configuration configuration, Renderer renderer, FileEntry entry)
{
    /// <summary>A first version that is there already. Only its mode is still the repository's business.</summary>
    public static FileResource Unchanged(FileEntry entry, FileStatus live) =>
        (live.Mode & FileModes.Everyone) == entry.Perm
        || !FileSystem.Status(entry.Target).IsFile
        || !FileSystem.CanRead(entry.Target)
            ? new(entry.Target, Content.OfFile(entry.Target))
            {
                Mode = entry.Perm,
                IsSecret = entry.IsEncrypted,
                OnlyIfAbsent = true,
            }
            : Amended(entry, Content.Snapshot(entry.Target), Digest.OfFile(entry.Target), entry.IsEncrypted);

    public Resource? Apply(byte[] source)
    {
        var isSecret = entry.IsEncrypted;
        if (entry.IsTemplate)
            (source, isSecret) = renderer.RenderGo(entry, source);
        if (FileSystem.IsFile(entry.Target) && !FileSystem.CanRead(entry.Target))
            return new HeldResource(entry.Target, "it cannot be read, and so cannot be modified");

        var (current, script) = (FileSystem.TryRead(entry.Target), StrayBytes.Decode(source));
        byte[] result;
        if (string.IsNullOrWhiteSpace(script))
            result = current ?? [];
        else if (TemplateMark().IsMatch(script))
        {
            // A comment of one line break takes the line's place, unless the delimiters may be others.
            var blank = script.Contains("-delimiter=", StringComparison.Ordinal) ? "" : "{{/*\n*/}}";
            var rendered = renderer.RenderGo(
                entry,
                EncodedText.Empty.Encode(TemplateMark().Replace(script, blank)),
                current ?? []
            );
            (result, isSecret) = (rendered.Bytes, isSecret || rendered.IsSecret);
        }
        else
            result = Run(source, current ?? []);

        return !Content.Of(result).IsBlank
                ? Amended(entry, Content.Of(result), current is null ? "" : Digest.Of(current), isSecret)
            : current is null ? null
            : new AbsentResource(entry.Target);
    }

    private static FileResource Amended(FileEntry entry, Content content, string from, bool isSecret) =>
        new(entry.Target, content)
        {
            Mode = entry.Perm,
            IsSecret = isSecret,
            MadeFrom = from,
        };

    private byte[] Run(byte[] script, byte[] current)
    {
        var (chezmoi, at) = (configuration.Chezmoi!, new Location(entry.Source.Value, 1));
        WithheldException.ThrowIfRefused(configuration, entry, "run as a script", at);
        using var staged = chezmoi.Stage(entry.Modifier!, script, out var words);
        var machine = configuration.Machine.With([
            .. chezmoi.Variables.Value,
            (ChezmoiConfig.SourceVariable, entry.Source.RelativeTo(ChezmoiNames.SourceFolder(entry.Repository))),
        ]);
        if (!machine.HasCommand(words[0]))
            throw new UnrenderedException($"it needs '{words[0]}', which is not installed", at);
        var outcome = new Invocation(machine, words[0], words[1..]) { Input = current }.Capture();
        return outcome.Succeeded
            ? outcome.Bytes
            : throw new UnrenderedException(
                $"it exited with code {outcome.ExitCode}{(outcome.Error.Trim() is { Length: > 0 } said && !entry.IsEncrypted ? ": " + said.Split('\n')[^1] : "")}",
                at
            );
    }

    [GeneratedRegex(@"^.*chezmoi:modify-template.*\n?", RegexOptions.Multiline)]
    private static partial Regex TemplateMark();
}
