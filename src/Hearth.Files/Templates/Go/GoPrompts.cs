using Hearth.Config.Model;
using Hearth.Config.Sections;
using static Hearth.Files.Templates.Go.GoValues;

namespace Hearth.Files.Templates.Go;

/// <summary>chezmoi's prompts. Rendering never waits for a person: it notes the question, for an apply to ask.</summary>
internal sealed class GoPrompts(GoRuntime go)
{
    public GoFunction? Find(string name)
    {
        // A template that asks this has a way to go on with nobody there.
        if (name == "stdinIsATTY")
            return _ => false;
        var isOnce = name.EndsWith("Once", StringComparison.Ordinal);
        if (KindOf(isOnce ? name[..^"Once".Length] : name) is not { } kind)
            return null;
        return isOnce
            ? a =>
                GoCollections.Dig(a[0], a.Texts(1).SelectMany(key => key.Split('.')))
                ?? Answer(kind, a, string.Join('.', a.Texts(1)))
            : a => Answer(kind, a, null);
    }

    private static AnswerKind? KindOf(string name) =>
        name switch
        {
            "promptString" => AnswerKind.Text,
            "promptBool" => AnswerKind.YesOrNo,
            "promptInt" => AnswerKind.Number,
            "promptChoice" => AnswerKind.OneOf,
            "promptMultichoice" => AnswerKind.SomeOf,
            _ => null,
        };

    private static string Slug(string question) =>
        GoText.Pattern(@"[^\p{L}\p{N}]+").Replace(question.ToLowerInvariant(), "-").Trim('-');

    /// <param name="key">The variable that a "Once" prompt names, after which its other arguments come.</param>
    private object? Answer(AnswerKind kind, GoArguments a, string? key)
    {
        var (at, hasChoices) = (key is null ? 0 : 2, kind is AnswerKind.OneOf or AnswerKind.SomeOf);
        var (text, fallback) = (Unanswered.Replace(Show(a[at]), "?").Trim(), at + (hasChoices ? 2 : 1));
        var variable = key ?? Slug(text);
        if (GoCollections.Dig(go.Root, variable.Split('.')) is { } given)
            return given;
        // Not a variable, since the template may make something else of the answer under that very name.
        if (go.Guesses is not null && go.Configuration.Root.Table(VariableKeys.Answers)[key ?? text] is { } kept)
            return GoData.Of(kept);

        var suggestion = a.Count > fallback ? Typed(kind, a, fallback) : null;
        go.Guesses?.Questions.Add(
            (new(key ?? text, text.TrimEnd(':'), kind, hasChoices ? [.. a.Texts(at + 1)] : [], suggestion), variable)
        );
        return a.Count > fallback
            ? a[fallback]
            : go.Lacking($"nothing answers the question \"{text}\"", variable, a.At);
    }

    /// <summary>A default as one would type it; null if it was made from something unanswered.</summary>
    private static string? Typed(AnswerKind kind, GoArguments a, int index)
    {
        var text =
            a[index] is bool flag && kind == AnswerKind.YesOrNo ? (flag ? "yes" : "no")
            : kind == AnswerKind.SomeOf ? string.Join(", ", a.Texts(index))
            : Show(a[index]);
        return a[index] is Unanswered || Unanswered.Replace(text, "") != text ? null : text;
    }
}
