using Hearth.Host;
using Hearth.Host.Disks;

namespace Hearth.Files.Secrets;

/// <summary>Where large encrypted files wait for their transaction. Its folder is made when the first one comes.</summary>
public sealed class Spool : IDisposable
{
    private Scratch? scratch;
    private int count;

    public AbsPath NewFile() => (scratch ??= new()).Folder / $"{++count}.age";

    public void Dispose() => scratch?.Dispose();
}
