using Hearth.Config.Reading;
using Scriban.Runtime;

namespace Hearth.Files.Templates.Go;

/// <summary>1Password's program, which wants a session and knows an account by its identifier only.</summary>
internal static class OnePassword
{
    public static object? Item(PasswordManager op, GoArguments a) =>
        GoData.Parse(
            Ask(op, a, 2, ["item", "get", "--format", "json", a.Text(0), .. GoPasswords.Flag("--vault", a, 1)]),
            Syntax.Json
        );

    public static string Document(PasswordManager op, GoArguments a) =>
        Ask(op, a, 2, ["document", "get", a.Text(0), .. GoPasswords.Flag("--vault", a, 1)]);

    public static string Read(PasswordManager op, GoArguments a) => Ask(op, a, 1, ["read", "--no-newline", a.Text(0)]);

    public static ScriptObject Fields(PasswordManager op, GoArguments a, bool inSections) =>
        PasswordManager.ByName(GoCollections.Dig(Item(op, a), ["fields"]), field => field.ContainsKey("section")
            != inSections
                ? null
            : !inSections && field["id"] is string { Length: > 0 } id ? id
            : field["label"]);

    /// <param name="accountAt">Which argument of the call names the account.</param>
    private static string Ask(PasswordManager op, GoArguments a, int accountAt, string[] words)
    {
        string[] account = GoPasswords.Flag("--account", a, accountAt) is [var flag, var name]
            ? [flag, Account(op, name)]
            : [];
        var token = op.Prompts && op.Setting("mode") is null or "account" ? Session(op, account) : "";
        return op.Ask([.. token == "" ? Array.Empty<string>() : ["--session", token], .. words, .. account]);
    }

    private static string Session(PasswordManager op, string[] account) =>
        account is []
        && op.Machine.Env.Where(variable => variable.Key.StartsWith("OP_SESSION_", StringComparison.Ordinal)).ToList()
            is [var only]
            ? only.Value
            : op.Ask([
                    "signin",
                    .. account,
                    "--raw",
                    .. op.Machine.Variable("OP_SESSION_" + account.LastOrDefault()) is { } known
                        ? ["--session", known]
                        : Array.Empty<string>(),
                ])
                .Trim();

    private static string Account(PasswordManager op, string name) =>
        (op.Json("account", "list", "--format=json") as ScriptArray ?? [])
            .OfType<ScriptObject>()
            .Where(account => NamesOf(account).Contains(name))
            .ToList()
            is [var only]
            ? GoValues.Show(only["account_uuid"])
            : throw new UnrenderedException($"'{name}' does not name one 1Password account");

    private static string?[] NamesOf(ScriptObject account)
    {
        var (address, email) = (account["url"] as string ?? "", account["email"] as string ?? "");
        var (team, person) = (address.Split('.')[0], email.Split('@')[0]);
        return
        [
            address,
            email,
            team,
            person,
            $"{person}@{address}",
            $"{person}@{team}",
            account["user_uuid"] as string,
            account["account_uuid"] as string,
            account["shorthand"] as string,
        ];
    }
}
