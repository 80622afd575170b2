using Hearth.Config.Conditions;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Settings;

internal static class LoginShell
{
    private const string Shells = "/etc/shells";

    /// <summary>From the account database, since $SHELL stays as it was until the next login.</summary>
    public static string? Current(Machine machine)
    {
        var user = Environment.UserName;
        if (machine.Facts.Os != "linux")
            return machine.HasCommand("dscl")
                ? new Invocation(machine, "dscl", ".", "-read", $"/Users/{user}", "UserShell")
                    .Capture()
                    .Line.Split(' ')[^1]
                : null;
        var account = Setting.LinesOf("/etc/passwd").Find(line => line.StartsWith(user + ":", StringComparison.Ordinal))
            ?? (machine.HasCommand("getent") ? new Invocation(machine, "getent", "passwd", user).Capture().Line : null);
        return account?.Split(':')[^1];
    }

    public static Setting Set(ScalarNode wanted, Machine machine)
    {
        var current = Current(machine);
        var setting = new Setting("login-shell", $"{current} to {wanted.Text}", wanted.At);
        var listed = Setting.LinesOf(Shells);
        // One that the system lists is safer than whatever is first on PATH, which may be gone next week.
        // But Apple's are old, and whoever has installed another of that name means that one.
        var newer =
            machine.Facts.Os == "macos"
                ? Programs.OfHomebrew(machine).Select(folder => (folder / wanted.Text).Value)
                : [];
        var known = newer
            .Append(current ?? "")
            .Concat(listed)
            .FirstOrDefault(path =>
                Path.IsPathRooted(path)
                && (path == wanted.Text || Path.GetFileName(path) == wanted.Text)
                && FileSystem.IsProgram(AbsPath.From(path))
            );
        if ((known ?? Programs.Find(machine, wanted.Text)?.Value) is not { } shell)
            return setting with { Obstacle = $"{wanted.Text} is not installed" };
        if (!listed.Contains(shell))
            setting = setting.Writing(Shells, [.. listed, shell]);
        return shell == current
            ? setting with
            {
                Change = setting.Files.Count == 0 ? null : $"add {shell} to {Shells}",
            }
            : setting with
            {
                Change = $"{current} to {shell}",
                Commands =
                [
                    Command.Root(machine.HasCommand("chsh") ? "chsh" : "usermod", "-s", shell, Environment.UserName),
                ],
            };
    }
}
