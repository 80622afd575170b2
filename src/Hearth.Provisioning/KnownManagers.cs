using Hearth.Config.Conditions;
using Hearth.Host.Machines;
using Hearth.Provisioning.Managers;

namespace Hearth.Provisioning;

public static class KnownManagers
{
    /// <summary>Every manager; among those of one kind, the preferred first.</summary>
    public static IReadOnlyList<Manager> All(Machine machine) => Using(Programs.Reaching(machine));

    private static IReadOnlyList<Manager> Using(Machine machine) =>
        [
            new Apt(machine),
            new Dnf(machine),
            new Pacman(machine),
            new Apk(machine),
            new Brew(machine, isCask: false),
            new Brew(machine, isCask: true),
            new Winget(machine),
            new Npm(machine),
            new Cargo(machine),
            new DotnetTools(machine),
        ];
}
