using Hearth.Host;
using Hearth.Host.Machines;

namespace Hearth.Config.Conditions;

public static class Programs
{
    /// <summary>Where hearth puts the programs that it downloads.</summary>
    public static AbsPath Folder(Machine machine) => machine.Home / ".local/bin";

    /// <summary>A program on PATH or in that folder, which a first apply fills before any shell has it on PATH.</summary>
    public static AbsPath? Find(Machine machine, string name) =>
        machine.FindCommand(name) ?? (name.Contains('/') ? null : machine.FindCommand($"{Folder(machine)}/{name}"));
}
