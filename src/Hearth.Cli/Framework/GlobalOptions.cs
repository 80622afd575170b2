using System.CommandLine;

namespace Hearth.Cli.Framework;

internal static class GlobalOptions
{
    public static readonly Option<string?> Repo = Takes.Value(
        "--repo",
        "DIR",
        "The repository; default $HEARTH_REPO, the one last applied, or ~/.dotfiles"
    );
    public static readonly Option<string?> Profile = Takes.Value("--profile", "PROFILE", "The profile to use");
    public static readonly Option<string[]> Var = Takes.Values(
        "--var",
        "KEY=VALUE",
        "Set a template variable; may be repeated"
    );
    public static readonly Option<string?> Layout = Takes.Value(
        "--layout",
        "LAYOUT",
        "Read the repository in this layout instead of detecting one"
    );
    public static readonly Option<string?> Output = Takes.Value(
        "--output -o",
        "FORMAT",
        "human, or json for one event a line",
        "human",
        "json"
    );
    public static readonly Option<string?> Color = Takes.Value(
        "--color",
        "WHEN",
        "auto, always or never",
        "auto",
        "always",
        "never"
    );
    public static readonly Option<bool> Quiet = Takes.Flag("--quiet -q", "Print only results, warnings and errors");
    public static readonly Option<bool> Verbose = Takes.Flag("--verbose -v", "Print everything, unchanged entries too");
    public static readonly Option<bool> Help = Takes.Flag("--help -h", "Show help");
    public static readonly Option<bool> Version = Takes.Flag("--version", "Show hearth's version");
    public static readonly Option<bool> DryRun = Takes.Flag(
        "--dry-run -n",
        "Show what would change, and write nothing"
    );
    public static readonly Option<bool> Yes = Takes.Flag("--yes -y", "Do not ask");

    public static readonly Option<bool> AllowSecrets = Takes.Flag(
        "--allow-secrets",
        "Go ahead with text that looks like a secret"
    );
    public static readonly Option<bool> ShowSecrets = Takes.Flag("--show-secrets", "Show decrypted text in diffs");

    public static Option[] Everywhere => [Repo, Profile, Var, Layout, Output, Color, Quiet, Verbose, Help];
}
