namespace Hearth.Cli.Framework;

/// <summary>A command's name, and how to build it when it is needed.</summary>
internal readonly record struct Listing(string Name, Func<Subcommand> Build);

/// <summary>Commands, in the groups that help shows.</summary>
internal sealed record Catalogue(params (string Title, Listing[] Commands)[] Groups)
{
    public IEnumerable<string> Names =>
        Groups.SelectMany(group => group.Commands).Select(listing => listing.Name).Where(name => name[0] != '_');

    public IEnumerable<Subcommand> Commands() =>
        Groups.SelectMany(group => group.Commands).Select(listing => listing.Build());

    public Subcommand? Find(string name) =>
        Groups.SelectMany(group => group.Commands).FirstOrDefault(listing => listing.Name == name).Build?.Invoke();
}
