using Hearth.Config.Schema;

namespace Hearth.Config.Sections;

/// <summary>Settings that a desktop keeps in a database of its own, and not in files.</summary>
public static class PreferenceKeys
{
    public const string Section = "preferences";
    public const string Mac = "macos";
    public const string MacHost = "macos-current-host";
    public const string Gnome = "gnome";

    private static readonly RecordShape Values = new() { Others = Shape.Any, IsConditional = true };

    public static IReadOnlyList<Field> Fields { get; } =
    [
        new(
            Section,
            new RecordShape(
                new(
                    Mac,
                    new MapShape(Values) { KeyProblem = DomainProblem },
                    "Keys and values for macOS's defaults, by domain."
                ),
                new(
                    MacHost,
                    new MapShape(Values) { KeyProblem = DomainProblem },
                    "The same, for what is written with defaults -currentHost."
                ),
                new(
                    Gnome,
                    new MapShape(Values) { KeyProblem = SchemaProblem },
                    "Keys and values for gsettings, by SCHEMA or SCHEMA:/PATH/."
                )
            ),
            "Desktop settings. Each is written only where it differs, and undo brings the earlier value back."
        ),
    ];

    public static string? DomainProblem(string domain) =>
        domain is "" or ['-', ..] || domain.Any(char.IsControl)
            ? $"'{domain}' is not a domain; the global one is NSGlobalDomain"
        : domain.Contains('/') ? $"'{domain}' is a path, not a domain of yours; write to it from a script"
        : null;

    public static string? SchemaProblem(string schema) =>
        schema.Split(':', 2) is [[not '-', ..] id, .. var path]
        && id.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_')
        && path is [] or [['/', .., '/']]
        && !schema.Any(char.IsControl)
            ? null
            : $"'{schema}' is not a schema; write SCHEMA, or SCHEMA:/PATH/ with a slash at each end";
}
