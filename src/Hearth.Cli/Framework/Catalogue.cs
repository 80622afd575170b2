using Hearth.Cli.Commands.Assistance;
using Hearth.Cli.Commands.Core;
using Hearth.Cli.Commands.Files;
using Hearth.Cli.Commands.Machines;
using Hearth.Cli.Commands.Remote;
using Hearth.Cli.Commands.Shells;

namespace Hearth.Cli.Framework;

/// <summary>A command's name, and how to build it when it is needed.</summary>
internal readonly record struct Listing(string Name, Func<Subcommand> Build);

/// <summary>Every command, in the groups that help shows.</summary>
internal static class Catalogue
{
    public static (string Title, Listing[] Commands)[] Groups =>
        [
            ("Applying", CoreCommands.All),
            ("Files", FileCommands.All),
            ("Shortcuts", ShellCommands.All),
            ("Machines", MachineCommands.All),
            ("Other machines", RemoteCommands.All),
            ("Help", HelpCommands.All),
        ];

    public static IEnumerable<string> Names =>
        Groups.SelectMany(group => group.Commands).Select(listing => listing.Name).Where(name => name[0] != '_');

    public static IEnumerable<Subcommand> Commands() =>
        Groups.SelectMany(group => group.Commands).Select(listing => listing.Build());

    public static Subcommand? Find(string name) =>
        Groups.SelectMany(group => group.Commands).FirstOrDefault(listing => listing.Name == name).Build?.Invoke();
}
