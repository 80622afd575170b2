using System.Text;
using Hearth.Config.Conditions;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Shells.Compiler;
using Hearth.Shells.Fish;
using Hearth.Shells.Nu;
using Hearth.Shells.Pwsh;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Startup;

/// <summary>The start-up code that sets the prompt.</summary>
internal static class Prompts
{
    /// <param name="isCached">Whether the code may count on this machine's cache.</param>
    public static string Code(CompiledShell compiled, Shell shell, bool isCached)
    {
        if (PromptStyle.Of(compiled) is not { } style)
            return "";
        if (style != PromptStyle.Starship)
            return PromptStyle.Switch(compiled) is null ? "" : shell.Call("__hearth_style", style);

        var live = shell switch
        {
            FishShell => "if command -q starship; starship init fish --print-full-init | source; end\n",
            PwshShell =>
                "if (Get-Command starship -ErrorAction Ignore) { starship init powershell --print-full-init | Out-String | Invoke-Expression }\n",
            NuShell => "",
            _ =>
                $"if command -v starship >/dev/null; then eval \"$(starship init {shell.Name} --print-full-init)\"; fi\n",
        };
        if (!isCached)
            return live;
        if (Programs.Find(compiled.Machine, PromptStyle.Starship) is null)
            compiled.Setup.Notices.Add(
                new(Severity.Warning, "the prompt is starship, which is not installed", Hint: "add it under [packages]")
            );
        var cache = CacheOf(compiled.Setup.Machine.Places, shell).Value;
        return shell is NuShell
            ? shell.Source(cache)
            : shell.When(
                shell is PwshShell ? $"[IO.File]::Exists({shell.Quote(cache)})" : $"test -r {shell.Quote(cache)}",
                shell.Source(cache),
                live
            );
    }

    /// <summary>Keeps what <c>starship init</c> prints, so that a new shell need not run it.</summary>
    public static void RefreshCache(Machine machine, Shell shell)
    {
        var cache = CacheOf(machine.Places, shell);
        var isWanted =
            FileSystem
                .TryReadText(new ShellFolders(machine.Places).Init(shell))
                ?.Contains("/shell/" + cache.Name, StringComparison.Ordinal) == true;
        if (
            isWanted
            && Programs.Find(machine, PromptStyle.Starship) is { } program
            && new Invocation(
                machine,
                program.Value,
                shell is NuShell
                    ? ["init", "nu"]
                    : ["init", shell is PwshShell ? "powershell" : shell.Name, "--print-full-init"]
            ).Capture()
                is { Succeeded: true } printed
        )
        {
            Disk.Local.MakeFolders(cache.Parent, FileModes.PrivateFolder);
            Disk.Local.Replace(
                cache,
                Encoding.UTF8.GetBytes(Starship.Lightened(shell, printed.Output)),
                durable: false
            );
        }
        else if (FileSystem.Exists(cache))
            Disk.Local.Delete(cache);
    }

    private static AbsPath CacheOf(Places places, Shell shell) =>
        new ShellFolders(places).Cache / $"{PromptStyle.Starship}.{shell.Extension}";
}
