using System.CommandLine;
using Hearth.Workflows.Planning;

namespace Hearth.Cli.Framework;

/// <summary>The flags that several commands share with <c>apply</c>.</summary>
internal static class ApplyFlags
{
    public static readonly Option<string?> Branch = Takes.Value("--branch -b", "BRANCH", "The branch to clone");
    public static readonly Option<string[]> Only = Takes.Values(
        "--only",
        "TOPIC",
        "Only this topic, leaving all else as it is; may be repeated"
    );
    public static readonly Option<bool> Overwrite = Takes.Flag(
        "--overwrite",
        "Replace edited files and links to other places, keeping backups"
    );
    public static readonly Option<bool> NoBackup = Takes.Flag(
        "--no-backup",
        "Skip files that are in the way, instead of backing them up"
    );
    public static readonly Option<bool> Copy = Takes.Flag("--copy", "Copy files instead of linking them");
    public static readonly Option<bool> NoPackages = Takes.Flag("--no-packages", "Install and remove no package");
    public static readonly Option<bool> NoScripts = Takes.Flag("--no-scripts", "Run no script");
    public static readonly Option<bool> NoSystem = Takes.Flag("--no-system", "Change nothing outside home");

    public static readonly Option<bool> Diff = Takes.Flag("--diff -d", "Show the differences too");

    /// <summary>Those that narrow what is looked at.</summary>
    public static Option[] Scope => [Only, NoPackages, NoScripts, NoSystem];

    public static List<string> Topics(CommandCall call) =>
        call.Has(Only)
            ? [.. call.Get(Only).SelectMany(topics => topics.Split(',')).Select(topic => topic.TrimEnd('/'))]
            : [];

    public static ApplyOptions Read(CommandCall call) =>
        new()
        {
            Only = Topics(call),
            Overwrite = call.Has(Overwrite),
            NoBackup = call.Has(NoBackup),
            Copy = call.Has(Copy) ? true : null,
            NoPackages = call.Has(NoPackages),
            NoScripts = call.Has(NoScripts),
            NoSystem = call.Has(NoSystem),
            ShowsDiffs = call.Has(Diff),
        };
}
