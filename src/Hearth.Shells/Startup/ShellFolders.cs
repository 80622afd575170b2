using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Shells.Compiler;
using Hearth.Shells.Fish;
using Hearth.Shells.Posix;
using Hearth.Shells.Projects;

namespace Hearth.Shells.Startup;

/// <summary>Where generated shell code and its caches are.</summary>
public readonly record struct ShellFolders(Places Places)
{
    public AbsPath Generated => Places.Data / "shell";

    public AbsPath Cache => Places.Cache / "shell";

    public AbsPath FishFunctions => Cache / "fish";

    public AbsPath Trust => new StateStore(Places, []).RecordPath(TrustStore.Record);

    public AbsPath Init(Shell shell) => Generated / $"init.{shell.Extension}";

    /// <summary>What scripts and login shells load. bash's is plain POSIX, so that <c>.profile</c> can read it.</summary>
    internal AbsPath Environment(Shell shell) => Generated / $"env.{(shell is BashShell ? "sh" : shell.Extension)}";

    /// <summary>A large set of shortcuts, which the shell reads only while its cache is missing.</summary>
    internal AbsPath Aliases(Shell shell) => Generated / $"aliases.{shell.Extension}";

    internal AbsPath Snippet(string name, Shell shell) =>
        Generated
        / "setup"
        / $"{string.Concat(name.Select(c => char.IsLetterOrDigit(c) || c is '-' or '.' ? c : '_'))}.{shell.Extension}";

    /// <summary>A file that exists once the cache of exactly this text is complete. So a stale cache is never used.</summary>
    internal AbsPath Cached(Shell shell, string digest) =>
        shell is FishShell ? FishFunctions / $".{digest[..16]}" : Cache / "zsh" / $"{digest[..16]}.zsh";
}
