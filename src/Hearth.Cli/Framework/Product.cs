using System.Reflection;
using Hearth.Host;

namespace Hearth.Cli.Framework;

internal static class Product
{
    public const string Summary =
        "Makes any machine feel like yours, from one git repository of dotfiles, shortcuts and tools.";

    public static string Version =>
        typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static Assets Assets { get; } = new(typeof(Product).Assembly);
}
