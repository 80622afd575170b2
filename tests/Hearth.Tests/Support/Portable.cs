using Hearth.Host.Machines;

namespace Hearth.Tests.Support;

/// <summary>The trait of tests that need nothing of Linux: <c>dotnet test --filter Runs=Anywhere</c>.</summary>
public static class Runs
{
    public const string Anywhere = nameof(Anywhere);
}

/// <summary>A portable test that needs git, of which Wine has none.</summary>
public sealed class GitFactAttribute : FactAttribute
{
    public GitFactAttribute() => Skip = Machine.Current().HasCommand("git") ? null : "needs git on PATH";
}

public sealed class WindowsFactAttribute : FactAttribute
{
    public WindowsFactAttribute() =>
        Skip = OperatingSystem.IsWindows() ? null : "needs Windows: 'script/platforms windows'";
}
