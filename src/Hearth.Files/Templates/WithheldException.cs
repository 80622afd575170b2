using Hearth.Config.Model;
using Hearth.Host;

namespace Hearth.Files.Templates;

/// <summary>A source needs to run something, and may not.</summary>
public sealed class WithheldException(string message, Location at) : UnrenderedException(message, at)
{
    /// <inheritdoc cref="AwaitedCode"/>
    public static void ThrowIfRefused(Configuration configuration, FileEntry entry, string what, Location at)
    {
        if (configuration.Code.Refusal(entry, what) is { } why)
            throw new WithheldException(why, at);
    }
}
