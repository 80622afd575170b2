using Hearth.Files.Templates;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;

namespace Hearth.Files.Rendering;

/// <summary>A template's <c>env</c>, which tells the rendering what was looked up.</summary>
internal sealed class WatchedVariables : ScriptObject
{
    public WatchedVariables(IReadOnlyDictionary<string, string> variables)
    {
        foreach (var (name, value) in variables)
            this[name] = value;
        IsReadOnly = true;
    }

    public override bool TryGetValue(TemplateContext? context, SourceSpan span, string member, out object? value)
    {
        (context as StrictContext)?.Usage.Read.Add(Usage.VariableInput(member));
        return base.TryGetValue(context, span, member, out value);
    }
}
