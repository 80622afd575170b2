using Hearth.Config.Conditions;
using Hearth.Host.Machines;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

/// <summary>What holds for formulae, casks and Brewfiles alike.</summary>
public static class Homebrew
{
    public const string Title = "Homebrew (https://brew.sh)";

    public static bool IsInstalled(Machine machine) => Programs.Find(machine, "brew") is not null;

    /// <summary>A command that does not ask again what the user has just agreed to.</summary>
    internal static Command Change(params IReadOnlyList<string> arguments) =>
        new(["brew", .. arguments]) { Env = [("HOMEBREW_NO_ASK", "1"), ("HOMEBREW_ASK", null)] };
}
