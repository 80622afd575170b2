using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Host.Text;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace Hearth.Files.Templates.Go;

/// <summary>A template's <c>go</c>: the functions of Go's and chezmoi's templates, with their order of arguments.</summary>
internal sealed class GoRuntime(GoSetting setting, FileEntry entry, Usage usage) : ScriptObject
{
    private ScriptObject? root;
    private object? dot;
    private int depth;

    public GoSetting Setting => setting;

    public Configuration Configuration => setting.Configuration;

    public Usage Usage => usage;

    public GoOptions Options { get; private set; } = setting.Options;

    /// <summary>What a modify_ template is given.</summary>
    public byte[]? Input { get; init; }

    public FileEntry Entry => entry;

    /// <summary>With these, the rendering goes on past what it cannot find out.</summary>
    public Guesses? Guesses { get; init; }

    /// <summary>The variables, and the machine as <c>chezmoi</c>.</summary>
    public ScriptObject Root
    {
        get
        {
            if (root is not null)
                return root;
            root = setting.NewRoot(entry);
            if (Input is not null)
                ((ScriptObject)root["chezmoi"]!)["stdin"] = StrayBytes.Decode(Input);
            if (Guesses is { IsForConfig: true })
                ((ScriptObject)root["chezmoi"]!)["command"] = "init";
            // Left out, a variable that has no answer would pass for one that is not set.
            foreach (var path in Configuration.UnansweredVars.Select(key => key.Split('.')))
            {
                if (GoCollections.Dig(root, path[..^1]) is ScriptObject table && !table.ContainsKey(path[^1]))
                    table[path[^1]] = Note(UnrenderedException.NoValue(string.Join('.', path)), null, default);
            }
            return root;
        }
    }

    /// <summary>All that is unanswered so far, shared with the templates that this one calls.</summary>
    private List<Unanswered> Unknown
    {
        get => Guesses?.Asked ?? (field ??= []);
        init;
    }

    public override bool TryGetValue(TemplateContext? context, SourceSpan span, string member, out object? value)
    {
        value = member switch
        {
            "root" => Root,
            "dot" => dot,
            _ => new Function(this, member),
        };
        return true;
    }

    public string RenderPart(AbsPath file, string scriban, object? data)
    {
        if (depth >= 32)
            throw new UnrenderedException("templates call each other too deeply");
        var part = new GoRuntime(setting, entry, usage)
        {
            Options = setting.Options with { AllowsMissingKeys = Options.AllowsMissingKeys },
            Guesses = Guesses,
            root = Root,
            Unknown = Unknown,
            dot = data,
            depth = depth + 1,
        };
        return setting.RenderPart(entry with { Source = file, Text = scriban }, scriban, part);
    }

    /// <summary>Gives up on the template, unless it may go on without the answer.</summary>
    public Unanswered Lacking(string why, string? key, Location at) =>
        Guesses is null ? throw new UnrenderedException(why, at) : Note(why, key, at with { Column = 0 });

    /// <summary>Does what a repository may do only once the user has agreed.</summary>
    /// <param name="what">Completes "it would".</param>
    public object? WithConsent(string what, Location at, Func<object?> action)
    {
        usage.IsVolatile = true;
        if (Configuration.Chezmoi is null)
            return Lacking($"it would {what}, and only a repository from chezmoi may", null, at);
        if (Guesses is { RunsNothing: true })
            return Note($"it would {what}, and chezmoi's own config is used instead", null, at with { Column = 0 });
        if (Configuration.Code.Refusal(entry, what) is not { } why)
            return action();
        if (Guesses is null)
            throw new WithheldException(why, at);
        Guesses.WasWithheld = true;
        return Note(why, null, at with { Column = 0 });
    }

    private Unanswered Note(string why, string? key, Location at)
    {
        Unknown.Add(new(why, key, at, Unknown.Count));
        return Unknown[^1];
    }

    private Unanswered? UnknownIn(object? value) =>
        value as Unanswered
        ?? (
            value is string text ? Unknown.Find(unknown => text.Contains(unknown.Mark, StringComparison.Ordinal)) : null
        );

    private object? Call(string name, GoArguments arguments)
    {
        // Under a key that is unknown, any of a dict's values may have been set.
        if (name == "set" && arguments.All is [ScriptObject table, Unanswered key, _])
            return GoCollections.Merge(
                table,
                GoValues.TableOf(table.Keys.Select(other => (other, (object?)key))),
                overwrite: true
            );
        var onlyCarries =
            name is "list" or "dict" or "set" or "append" or "template" or "includeTemplate"
            || name.StartsWith("prompt", StringComparison.Ordinal);
        if (
            onlyCarries
            || (name == "show" && Guesses is not null)
            || arguments.All.Select(UnknownIn).FirstOrDefault(found => found is not null) is not { } unknown
        )
            return
                Run(name, arguments) is var result
                && Guesses is null
                && result is string
                && UnknownIn(result) is { } shown
                ? throw new UnrenderedException(shown.Why, arguments.At)
                : result;
        if (Guesses is null)
            throw new UnrenderedException(unknown.Why, arguments.At);
        if (!GoLogic.IsTest(name) && name is not ("items" or "pairs"))
            return unknown;
        unknown.WasAssumed = true;
        var holds = Guesses.Holds(
            $"{(name == "ne" ? "eq" : name)} {string.Join(' ', arguments.All.Select(GoValues.Show))}"
        );
        return GoLogic.IsTest(name) ? holds != (name == "ne")
            : holds ? new ScriptArray { unknown }
            : [];
    }

    private object? Run(string name, GoArguments arguments)
    {
        // Go's "must" functions differ only in how they fail.
        var plain = name is ['m', 'u', 's', 't', >= 'A' and <= 'Z' and var first, .. var rest]
            ? char.ToLowerInvariant(first) + rest
            : name;
        var function = Own(plain)
            ?? GoLogic.Find(plain)
            ?? GoText.Find(plain)
            ?? GoCollections.Find(plain)
            ?? GoFormats.Find(plain, Options.Indent)
            ?? GoWords.Find(plain)
            ?? GoCodes.Find(plain)
            ?? GoPaths.Find(plain)
            ?? new GoSources(this).Find(plain);
        // What any other gives does not follow from its arguments and the files that were read.
        usage.IsVolatile |= function is null;
        function ??= new GoMachine(this).Find(plain)
            ?? new GoPrompts(this).Find(plain)
            ?? GoTime.Find(plain)
            ?? GoChance.Find(plain)
            ?? new GoPrograms(this).Find(plain)
            ?? new GoPasswords(this).Find(plain);
        try
        {
            return function is null
                ? Lacking($"the function '{name}' is not supported", null, arguments.At)
                : function(arguments);
        }
        catch (Exception error)
            when (error
                    is ArgumentException
                        or FormatException
                        or ArithmeticException
                        or TimeoutException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            throw new UnrenderedException(
                usage.IsSecret ? $"{name}: {Usage.CauseWithheld}" : $"{name}: {error.Message}",
                arguments.At
            );
        }
    }

    private GoFunction? Own(string name) =>
        name switch
        {
            "directive" => a =>
            {
                Options = Options.With(a.Text(0), a.Text(1));
                return "";
            },
            "abortEmpty" => a =>
            {
                usage.IsAborted = true;
                throw new UnrenderedException("the template comes to nothing", a.At);
            },
            "exit" => a => throw new UnrenderedException($"the template exits with code {a.Text(0)}", a.At),
            _ => null,
        };

    private sealed class Function(GoRuntime runtime, string name) : IScriptCustomFunction
    {
        public int RequiredParameterCount => 0;

        public int ParameterCount => 1;

        public ScriptVarParamKind VarParamKind => ScriptVarParamKind.Direct;

        public Type ReturnType => typeof(object);

        public ScriptParameterInfo GetParameterInfo(int index) => new(typeof(object), "values");

        public object? Invoke(
            TemplateContext context,
            ScriptNode? callerContext,
            ScriptArray arguments,
            ScriptBlockStatement? blockStatement
        ) => runtime.Call(name, new([.. arguments], TemplateLocation.Of(callerContext?.Span ?? context.CurrentSpan)));

        public ValueTask<object?> InvokeAsync(
            TemplateContext context,
            ScriptNode? callerContext,
            ScriptArray arguments,
            ScriptBlockStatement? blockStatement
        ) => new(Invoke(context, callerContext, arguments, blockStatement));
    }
}
