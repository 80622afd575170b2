using System.Text;
using Hearth.Config.Reading;
using Hearth.Files.Diffs;
using Scriban.Runtime;
using static Hearth.Files.Templates.Go.GoCollections;
using static Hearth.Files.Templates.Go.PasswordManager;

namespace Hearth.Files.Templates.Go;

/// <summary>The functions of password managers. What they give is a secret: no diff shows it, and no cache keeps it.</summary>
internal sealed class GoPasswords(GoRuntime go)
{
    public GoFunction? Find(string name) =>
        name switch
        {
            "pass" => With("pass", "pass", (m, a) => m.Ask("show", a.Text(0)).Split('\n')[0].Trim()),
            "passRaw" => With("pass", "pass", (m, a) => m.Ask("show", a.Text(0))),
            "passFields" => With("pass", "pass", (m, a) => PassFields(m.Ask("show", a.Text(0)))),
            "gopass" => With("gopass", "gopass", (m, a) => m.Ask("show", "--password", a.Text(0)).Split('\n')[0]),
            "gopassRaw" => With("gopass", "gopass", (m, a) => m.Ask("show", "--noparsing", a.Text(0))),
            "gopassCat" => With("gopass", "gopass", (m, a) => m.Ask("cat", a.Text(0))),
            "passhole" => With("passhole", "ph", (m, a) =>
                m.Ask([.. m.Arguments, "show", "--field", a.Text(1), a.Text(0)])
            ),
            "bitwarden" => Bitwarden((m, a) => m.Json(["get", .. a.TextsFrom(0)])),
            "bitwardenFields" => Bitwarden((m, a) => Fields(m.Json(["get", .. a.TextsFrom(0)]))),
            "bitwardenAttachment" => Bitwarden((m, a) => Attachment(m, a.Text(0), a.Text(1))),
            "bitwardenAttachmentByRef" => Bitwarden(
                (m, a) => Attachment(m, a.Text(0), GoValues.Show(Dig(m.Json(["get", .. a.TextsFrom(1)]), ["id"])))
            ),
            "bitwardenSecrets" => With("bitwardenSecrets", "bws", (m, a) =>
                m.Json(["secret", "get", a.Text(0), .. Flag("--access-token", a, 1)])
            ),
            "rbw" => With("rbw", "rbw", (m, a) => m.Json(["get", "--raw", .. a.TextsFrom(0)])),
            "rbwFields" => With("rbw", "rbw", (m, a) => Fields(m.Json(["get", "--raw", .. a.TextsFrom(0)]))),
            "onepassword" => With("onepassword", "op", (m, a) => OnePassword.Item(m, a)),
            "onepasswordRead" => With("onepassword", "op", OnePassword.Read),
            "onepasswordDocument" => With("onepassword", "op", OnePassword.Document),
            "onepasswordDetailsFields" => With("onepassword", "op", (m, a) =>
                OnePassword.Fields(m, a, inSections: false)
            ),
            "onepasswordItemFields" => With("onepassword", "op", (m, a) => OnePassword.Fields(m, a, inSections: true)),
            "lastpass" => With("lastpass", "lpass", (m, a) => WithNotes(m.Json("show", "--json", a.Text(0)))),
            "lastpassRaw" => With("lastpass", "lpass", (m, a) => m.Json("show", "--json", a.Text(0))),
            "keepassxc" => KeePass(
                (m, a) => Pairs(m.Ask(KeePassWords(m, "show", "--quiet", "--show-protected", a.Text(0))))
            ),
            "keepassxcAttribute" => KeePass(
                (m, a) =>
                    m.Ask(KeePassWords(m, "show", a.Text(0), "--attributes", a.Text(1), "--quiet", "--show-protected"))
                        .Trim()
            ),
            "keepassxcAttachment" => KeePass(
                (m, a) => m.Ask(KeePassWords(m, "attachment-export", "--quiet", "--stdout", a.Text(0), a.Text(1)))
            ),
            "keeper" => With("keeper", "keeper", KeeperRecord),
            "keeperDataFields" => With("keeper", "keeper", (m, a) =>
                ByName(Dig(KeeperRecord(m, a), ["data", "fields"]), field => field["type"], field => field["value"])
            ),
            "keeperFindPassword" => With("keeper", "keeper", (m, a) =>
                m.Ask(["find-password", a.Text(0), .. m.Arguments]).Trim()
            ),
            "dashlaneNote" => With("dashlane", "dcli", (m, a) => m.Ask([.. m.Arguments, "note", a.Text(0)])),
            "dashlanePassword" => With("dashlane", "dcli", (m, a) =>
                m.Json([.. m.Arguments, "password", "--output", "json", a.Text(0)])
            ),
            "doppler" => With("doppler", "doppler", (m, a) =>
                Dig(Doppler(m, a, 1), [a.Text(0)]) ?? throw new UnrenderedException($"Doppler has no '{a.Text(0)}'")
            ),
            "dopplerProjectJson" => With("doppler", "doppler", (m, a) => Doppler(m, a, 0)),
            "protonPass" => With("protonPass", "pass-cli", (m, a) => m.Ask("item", "view", a.Text(0))),
            "protonPassJSON" => With("protonPass", "pass-cli", (m, a) =>
                m.Json("item", "view", a.Text(0), "--output=json")
            ),
            "vault" => With("vault", "vault", (m, a) => m.Json("kv", "get", "-format=json", a.Text(0))),
            "secret" => With("secret", "", (m, a) => m.Ask([.. m.Arguments, .. a.TextsFrom(0)]).Trim()),
            "secretJSON" => With("secret", "", (m, a) => m.Json([.. m.Arguments, .. a.TextsFrom(0)])),
            // chezmoi has libraries for the rest; these are the same services' own programs.
            "keyring" when go.Setting.Machine.Facts.Os == "linux" => With("keyring", "secret-tool", (m, a) =>
                m.Ask("lookup", "service", a.Text(0), "username", a.Text(1))
            ),
            "awsSecretsManager" => With("awsSecretsManager", "aws", (m, a) => GoData.Parse(Aws(m, a), Syntax.Json)),
            "awsSecretsManagerRaw" => With("awsSecretsManager", "aws", Aws),
            "azureKeyVault" => With("azureKeyVault", "az", (m, a) =>
                Dig(
                    m.Json([
                        "keyvault",
                        "secret",
                        "show",
                        "--output",
                        "json",
                        "--name",
                        a.Text(0),
                        .. Flag("--vault-name", a, 1, m.Setting("defaultVault")),
                    ]),
                    ["value"]
                )
            ),
            "ejsonDecrypt" => With("ejson", "ejson", (m, a) => Ejson(m, a.Text(0), m.Setting("key"))),
            "ejsonDecryptWithKey" => With("ejson", "ejson", (m, a) => Ejson(m, a.Text(0), a.Text(1))),
            _ => null,
        };

    /// <summary>A flag with an argument of the call, or else with a fallback; nothing if there is neither.</summary>
    public static string[] Flag(string flag, GoArguments a, int index, string? fallback = null) =>
        (index < a.Count && a.Text(index) != "" ? a.Text(index) : fallback) is { } value ? [flag, value] : [];

    private GoFunction With(string section, string usual, Func<PasswordManager, GoArguments, object?> ask) =>
        a =>
        {
            var manager = new PasswordManager(go, section, usual);
            return go.WithConsent(
                $"ask {(manager.Program == "" ? "a program" : manager.Program)} for a secret",
                a.At,
                () =>
                {
                    go.Usage.IsSecret = true;
                    var answer = ask(manager, a);
                    Watch(answer, isSecret: answer is string);
                    return answer;
                }
            );
        };

    private void Watch(object? value, bool isSecret)
    {
        if (value is string text && isSecret)
            go.Setting.Vault.Watch(text.Trim());
        foreach (var item in value as ScriptArray ?? [])
            Watch(item, isSecret);
        foreach (var (key, inner) in value as ScriptObject ?? [])
            Watch(inner, key.ToLowerInvariant() is not ("id" or "name" or "label" or "title" or "type" or "username"));
    }

    private GoFunction Bitwarden(Func<PasswordManager, GoArguments, object?> ask) => With("bitwarden", "bw", (m, a) =>
        {
            if (
                m.Setting("unlock") == "true"
                || (m.Setting("unlock") == "auto" && m.Machine.Variable("BW_SESSION") is null)
            )
                m.Machine = m.Machine.With(("BW_SESSION", m.Ask("unlock", "--raw").Trim()));
            return ask(m, a);
        });

    private GoFunction KeePass(Func<PasswordManager, GoArguments, object?> ask) =>
        With("keepassxc", "keepassxc-cli", ask);

    // Told to be quiet, it would wait for the password without asking for it.
    private static string[] KeePassWords(PasswordManager m, string command, params string[] rest) =>
        [
            command,
            .. m.Arguments,
            m.PathAt("database")?.Value ?? throw new UnrenderedException("chezmoi's config has no keepassxc.database"),
            .. rest.Where(word => word != "--quiet" || !m.Prompts),
        ];

    private static string Attachment(PasswordManager m, string name, string item) =>
        m.Ask("get", "attachment", name, "--itemid", item, "--raw");

    private static ScriptObject Fields(object? item) => ByName(Dig(item, ["fields"]), field => field["name"]);

    private static object? KeeperRecord(PasswordManager m, GoArguments a) =>
        m.Json(["get", "--format=json", a.Text(0), .. m.Arguments]);

    private static object? Doppler(PasswordManager m, GoArguments a, int first) =>
        m.Json([
            .. m.Arguments,
            "secrets",
            "download",
            "--json",
            "--no-file",
            .. Flag("--project", a, first, m.Setting("project")),
            .. Flag("--config", a, first + 1, m.Setting("config")),
        ]);

    private static string Aws(PasswordManager m, GoArguments a) =>
        Dig(
            m.Json([
                "secretsmanager",
                "get-secret-value",
                "--output",
                "json",
                "--secret-id",
                a.Text(0),
                .. Flag("--region", a, 1, m.Setting("region")),
                .. Flag("--profile", a, 1, m.Setting("profile")),
            ]),
            ["SecretString"]
        ) as string
        ?? throw new UnrenderedException($"the secret '{a.Text(0)}' is not text");

    private static object? Ejson(PasswordManager m, string file, string? key)
    {
        string[] words =
        [
            .. m.PathAt("keyDir") is { } folder ? ["--keydir", folder.Value] : Array.Empty<string>(),
            "decrypt",
        ];
        return GoData.Parse(
            key is null
                ? m.Ask([.. words, file])
                : m.Ask([.. words, "--key-from-stdin", file], Encoding.UTF8.GetBytes(key)),
            Syntax.Json
        );
    }

    private static ScriptObject PassFields(string text) =>
        GoValues.TableOf(
            text.Split('\n')
                .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
                .Where(pair => pair.Length == 2)
                .Select(pair => (pair[0], (object?)pair[1]))
        );

    private static ScriptObject Pairs(string text) =>
        GoValues.TableOf(
            GoText
                .Pattern(@"(?m)^([A-Z]\w*):[ \t]*(.*(?:\n(?![A-Z]\w*:|\z).*)*)")
                .Matches(text.Replace("\r\n", "\n"))
                .Select(match => (match.Groups[1].Value, (object?)match.Groups[2].Value))
        );

    private static object? WithNotes(object? items)
    {
        foreach (var item in (items as ScriptArray ?? []).OfType<ScriptObject>().Where(item => item["note"] is string))
        {
            var (fields, key) = (new ScriptObject(), "");
            foreach (var line in LineDiff.Split((string)item["note"]!))
            {
                if (GoText.Pattern("^([A-Za-z][ A-Za-z]*):(.*)").Match(line) is { Success: true, Groups: var parts })
                    fields[key = char.ToLowerInvariant(line[0]) + parts[1].Value[1..].Replace(" ", "")] =
                        parts[2].Value + "\n";
                else
                    fields[key] = fields[key] + line;
            }
            item["note"] = fields;
        }
        return items;
    }
}
