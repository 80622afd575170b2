using Hearth.Host;

namespace Hearth.Files.Templates;

/// <summary>A template from another tool cannot be rendered here. Its target is skipped, and the rest is applied.</summary>
public class UnrenderedException(string message, Location? at = null) : HearthException(ExitCode.NeedsUser, message, at)
{
    // A translation keeps its source's lines, but not its columns.
    public static UnrenderedException From(HearthException error) =>
        error is WithheldException
            ? new WithheldException(error.Message, (error.At ?? default) with { Column = 0 })
            : new UnrenderedException(
                error.Message.Split('\'') is ["unknown name ", ['v', 'a', 'r', 's', '.', .. var name], ..]
                    ? NoValue(name)
                    : error.Message.Replace("'go.dot.", "'.", StringComparison.Ordinal),
                error.At is { } at ? at with { Column = 0 } : null
            );

    internal static string NoValue(string name) =>
        $"'{name}' has no value; give it with --var {name}=VALUE, or under [vars] in local.toml";

    public string Describe(AbsPath repository) =>
        At is { File: not null } at && Path.IsPathRooted(at.File)
            ? $"{at with { File = AbsPath.From(at.File).RelativeTo(repository) }}: {Message}"
            : Message;
}
