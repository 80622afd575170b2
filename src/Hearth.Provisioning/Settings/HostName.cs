using Hearth.Config.Tree;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Settings;

internal static class HostName
{
    public static Setting Set(ScalarNode wanted, Machine machine)
    {
        var (name, label, current) = (wanted.Text, wanted.Text.Split('.')[0], machine.Facts.Host);
        var setting = new Setting("hostname", $"{current} to {name}", wanted.At);
        if (machine.Facts.Os == "macos")
            return
                (name == label ? current : new Invocation(machine, "scutil", "--get", "HostName").Capture().Line)
                == name
                ? setting with
                {
                    Change = null,
                }
                : setting with
                {
                    Commands =
                    [
                        Command.Root("scutil", "--set", "HostName", name),
                        Command.Root("scutil", "--set", "LocalHostName", label),
                        Command.Root("scutil", "--set", "ComputerName", label),
                    ],
                };

        setting = setting.Writing("/etc/hostname", [name]);
        if (current == label && setting.Files.Count == 0)
            return setting with { Change = null };
        // Debian's line for the machine's own name; with the old name there, sudo complains at every use.
        var hosts = Setting
            .LinesOf("/etc/hosts")
            .Select(line =>
                line.Split(' ', '\t') is ["127.0.1.1", ..] words && words.Contains(current) && current != label
                    ? $"127.0.1.1\t{(name == label ? name : $"{name} {label}")}"
                    : line
            );
        return setting.Writing("/etc/hosts", hosts) with
        {
            Commands =
            [
                machine.HasCommand("hostname")
                    ? Command.Root("hostname", name)
                    : Command.Root("sh", "-c", "printf %s \"$0\" >/proc/sys/kernel/hostname", name),
            ],
        };
    }
}
