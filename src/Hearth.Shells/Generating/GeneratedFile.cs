using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Shells.Generating;

internal sealed record GeneratedFile(AbsPath Path, string Text)
{
    public const string Heading = "# Written by hearth, format 1. Edit the repository, not this file.";

    // Private, because variables often hold tokens.
    public FileResource ToResource(int mode = FileModes.PrivateFile) =>
        new(Path, Content.Of(Text))
        {
            Kind = Kind.Shell,
            IsGenerated = true,
            Mode = mode,
        };
}
