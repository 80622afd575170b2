using System.Text;
using Hearth.Files.Secrets;
using Hearth.Files.Templates;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Host.Text;
using Scriban;
using Scriban.Functions;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace Hearth.Files.Rendering;

/// <summary>One rendering, in which an unknown name is an error unless the template plainly allows for it.</summary>
internal sealed class StrictContext : TemplateContext
{
    private const int MostLoops = 10_000_000;
    private const int MostCharacters = 64 << 20;

    // Scriban's library takes longer to set up than a whole apply, so it waits until a template names it.
    private static readonly Lazy<ScriptObject> Library = new(() => new BuiltinFunctions());
    private readonly ScriptObject names;
    private readonly Vault vault;
    private readonly Func<Usage, GoRuntime> startGo;
    private GoRuntime? go;

    public StrictContext(
        Includes includes,
        ScriptObject names,
        Vault vault,
        Func<Usage, GoRuntime> startGo,
        Usage usage
    )
        : base(new ScriptObject())
    {
        (this.names, this.vault, this.startGo, Usage) = (names, vault, startGo, usage);
        (TemplateLoader, AutoIndent, LoopLimit, LimitToString) = (includes, false, MostLoops, MostCharacters);
        OnStringLimit = OnOutputLimit = ScriptLimitBehavior.Throw;
        TryGetVariable = FindVariable;
        TryGetMember = FindMember;
    }

    public Usage Usage { get; }

    /// <summary>The output is cached under all that Go's functions see, so using them does not make it volatile.</summary>
    public bool FollowsGo { get; init; }

    /// <summary>The encoding that a directive asked for.</summary>
    public Encoding? Encoding => go?.Options.Encoding;

    /// <summary>The template has used what translations from other tools use.</summary>
    public bool IsTranslated => go is not null;

    private GoRuntime Go => go ??= startGo(Usage);

    // Scriban works out both sides of ??, and an unknown name on the right would be an error though it is not needed.
    public override object? Evaluate(ScriptNode? scriptNode, bool aliasReturnedFunction) =>
        scriptNode is ScriptBinaryExpression { Operator: ScriptBinaryOperator.EmptyCoalescing } either
            ? Evaluate(either.Left!) ?? Evaluate(either.Right!)
            : base.Evaluate(scriptNode, aliasReturnedFunction);

    private bool FindVariable(TemplateContext context, SourceSpan span, ScriptVariable variable, out object? value)
    {
        Usage.IsVolatile |= (variable.Name, variable.Parent) switch
        {
            ("date" or "yadm", _) => true,
            ("go" or "chezmoi", _) => !FollowsGo,
            ("math", ScriptMemberExpression call) => call.Member?.Name is "random" or "uuid",
            ("math" or "env", not (ScriptMemberExpression or ScriptIndexerExpression)) => true,
            _ => false,
        };
        value = variable.Name switch
        {
            "go" => Go,
            "chezmoi" => Go.Root["chezmoi"],
            "yadm" => YadmNames.For(Go.Configuration),
            // Go's functions may change the values, so they work on a copy.
            "vars" => FollowsGo ? Go.Root : go?.Root,
            _ => null,
        };
        if (value is not null || names.TryGetValue(variable.Name, out value))
            return true;
        value = variable.Name switch
        {
            "secret" => new TextFunction("name", Secret),
            _ => null,
        };
        if (
            value is not null
            || Library.Value.TryGetValue(variable.Name, out value)
            || variable.Scope == ScriptVariableScope.Local
            || HasFallback(CurrentNode)
        )
            return true;
        throw HearthException.Invalid(
            $"unknown name '{variable.Name}'{Words.DidYouMean(variable.Name, names.Keys.Append("secret"))}",
            TemplateLocation.Of(span)
        );
    }

    private bool FindMember(TemplateContext context, SourceSpan span, object target, string member, out object? value)
    {
        // In vars.a.b ?? 1, a missing a must not stop the look for b.
        value = CurrentNode?.Parent is ScriptMemberExpression && HasFallback(CurrentNode) ? new ScriptObject() : null;
        if (value is not null)
            return true;
        if (
            target is not ScriptObject table
            || HasFallback(CurrentNode)
            || (target == names["env"] && IsInCondition(CurrentNode))
        )
            return false;
        if (go is { Options.AllowsMissingKeys: true })
            return true;
        var owner = (CurrentNode as ScriptMemberExpression)?.Target ?? (CurrentNode as ScriptIndexerExpression)?.Target;
        var name = owner is null ? member : $"{owner}.{member}";
        if (go is { Guesses.CoversNames: true })
        {
            value = go.Lacking($"unknown name '{name}'", null, TemplateLocation.Of(span));
            return true;
        }
        throw HearthException.Invalid(
            $"unknown name '{name}'{Words.DidYouMean(member, table.Keys)}",
            TemplateLocation.Of(CurrentNode?.Span ?? span),
            $"if it may be missing, write {name} ?? \"default\""
        );
    }

    private string Secret(string name)
    {
        Usage.IsSecret = true;
        return vault.Find(name);
    }

    private static bool HasFallback(ScriptNode? node) =>
        node?.Parent switch
        {
            ScriptBinaryExpression { Operator: ScriptBinaryOperator.EmptyCoalescing } either => either.Left == node
                || HasFallback(either),
            ScriptMemberExpression member => member.Target == node
                && (member.DotToken.TokenType == TokenType.QuestionDot || HasFallback(member)),
            ScriptNestedExpression nested => HasFallback(nested),
            _ => false,
        };

    private static bool IsInCondition(ScriptNode? node) =>
        node?.Parent switch
        {
            ScriptIfStatement branch => branch.Condition == node,
            ScriptConditionalExpression choice when choice.Condition == node => true,
            ScriptExpression outer => IsInCondition(outer),
            _ => false,
        };
}
