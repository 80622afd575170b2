using Hearth.Config.Model;
using Hearth.Config.Reading;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Text;
using Scriban.Runtime;

namespace Hearth.Files.Templates.Go;

/// <summary>A password manager's program. It has the terminal to ask on, and is asked each thing once.</summary>
/// <param name="section">Its table in chezmoi's config.</param>
/// <param name="usual">Its program, unless that table names another.</param>
internal sealed class PasswordManager(GoRuntime go, string section, string usual)
{
    private ChezmoiConfig Config => go.Setting.Config;

    public string Program => Setting("command") ?? usual;

    public List<string> Arguments => Config.Texts(section, "args");

    public bool Prompts => Config.Flag(section, "prompt") != false;

    public Machine Machine { get; set; } = go.Setting.Machine;

    public string? Setting(string key) => Config.Text(section, key);

    public AbsPath? PathAt(string key) => Config.PathAt(section, key);

    public string Ask(params string[] arguments) => Ask(arguments, null);

    public string Ask(string[] arguments, byte[]? input)
    {
        var (known, key) = (go.Configuration.Code.Secrets, string.Join('\0', arguments.Prepend(Program)));
        if (known.TryGetValue(key, out var answer))
            return answer;
        if (!Machine.HasCommand(Program))
            throw new UnrenderedException(
                Program == ""
                    ? $"chezmoi's config has no {section}.command"
                    : $"it needs '{Program}', which is not installed"
            );
        using var output = new MemoryStream();
        var invocation = new Invocation(Machine, Program, arguments) { Folder = Machine.Home };
        var code = input is null
            ? invocation.Attach(output)
            : invocation.Pipe(new MemoryStream(input), printed => printed.CopyTo(output)).ExitCode;
        return code == 0
            ? known[key] = StrayBytes.Decode(output.ToArray())
            : throw new UnrenderedException($"{Program} exited with code {code}");
    }

    public object? Json(params string[] arguments) => GoData.Parse(Ask(arguments), Syntax.Json);

    /// <summary>The tables in a list, each under the name that it gives itself.</summary>
    public static ScriptObject ByName(
        object? list,
        Func<ScriptObject, object?> name,
        Func<ScriptObject, object?>? value = null
    ) =>
        GoValues.TableOf(
            from item in (list as ScriptArray ?? []).OfType<ScriptObject>()
            let key = name(item) as string
            where key is not null
            select (key, value is null ? item : value(item))
        );
}
