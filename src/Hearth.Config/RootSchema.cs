using Hearth.Config.Schema;
using Hearth.Config.Sections;
using Hearth.Config.Sections.Shells;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Config;

/// <summary>The whole configuration, put together from the areas under <c>Sections</c>.</summary>
public static class RootSchema
{
    public const int Format = 1;

    /// <summary>The keys that any layer may set.</summary>
    public static IReadOnlyList<Field> Common { get; } =
    [
        .. VariableKeys.Fields,
        .. ConditionKeys.Fields,
        .. FileKeys.Fields,
        .. GeneratedKeys.Fields,
        .. ShellKeys.Fields,
        .. PackageKeys.Fields,
        .. ScriptKeys.Fields,
        .. SystemKeys.Fields,
        .. PreferenceKeys.Fields,
        .. SyncKeys.Fields,
        .. RemoteKeys.Fields,
    ];

    /// <summary><c>hearth.toml</c> and the files in <c>hearth.d</c>.</summary>
    public static RecordShape Repository { get; } =
        new([
            new("$schema", Shape.Text, "Where editors find the JSON Schema; hearth ignores it."),
            new("format", Shape.Text, "The version of this format. A newer one than hearth knows is refused."),
            new("layout", Shape.Text, "How the repository is arranged, such as stow or mirror. Default: detected."),
            .. Common,
            .. ProfileKeys.Fields(Common),
        ]);

    /// <summary><c>local.toml</c>.</summary>
    public static RecordShape Local { get; } =
        new([
            .. Repository.Fields,
            new("repos", Shape.Texts, "The repositories to apply; a later one wins over an earlier one."),
            new("profile", Shape.Text, "This machine's profile."),
        ]);

    internal static void RefuseNewerFormat(Node format)
    {
        if (!long.TryParse(format.AsText, out var number) || number < 1)
            throw HearthException.Invalid($"'format' must be a whole number, such as {Format}", format.At);
        if (number > Format)
            throw HearthException.Invalid(
                $"this file is in format {number}, and this hearth reads format {Format}; upgrade hearth",
                format.At
            );
    }
}
