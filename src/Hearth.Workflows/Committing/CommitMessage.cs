using Hearth.Host.Text;

namespace Hearth.Workflows.Committing;

/// <summary>One thing that a commit does, such as (nvim, add, file, lua/keys.lua) or (none, none, alias, gs).</summary>
/// <param name="Topic">Empty for the config, and for a file in no topic.</param>
/// <param name="Verb">Empty where the noun says enough: a new alias.</param>
internal sealed record Deed(string Topic, string Verb, string Noun, string Name);

/// <summary>Says what a commit does in a short subject, with a body for whatever does not fit there.</summary>
internal static class CommitMessage
{
    public const string File = "file";
    private const int LongestSubject = 72;
    private const int MostBodyLines = 50;

    public static string Of(IEnumerable<Deed> all)
    {
        var deeds = all.Distinct().OrderBy(deed => deed.Topic == "").ToList();
        if (deeds.Count == 0)
            return "Update the dotfiles";
        if (Subject(deeds, mostNames: int.MaxValue) is { Length: <= LongestSubject } whole)
            return whole;
        var areas = deeds.Select(deed => deed.Topic == "" ? Plural(deed.Noun) : deed.Topic).Distinct().ToList();
        string[] shorter =
        [
            Subject(deeds, mostNames: 1),
            Subject(deeds, mostNames: 0),
            .. Enumerable.Range(1, 6).Reverse().Select(most => Safe($"Update {Words.List(areas, most: most)}")),
        ];
        var body = deeds.Take(MostBodyLines).Select(deed => "- " + Subject([deed], mostNames: 1));
        if (deeds.Count > MostBodyLines)
            body = body.Append($"- and {deeds.Count - MostBodyLines:N0} more");
        var subject = Array.Find(shorter, text => text.Length <= LongestSubject)
            ?? $"Make {Words.Count(deeds.Count, "change")}";
        return $"{subject}\n\n{string.Join('\n', body)}";
    }

    private static string Subject(List<Deed> deeds, int mostNames)
    {
        var topics =
            from topic in deeds.GroupBy(deed => deed.Topic)
            let clauses = topic.GroupBy(deed => (deed.Verb, deed.Noun)).Select(like => Clause([.. like], mostNames))
            select topic.Key == "" ? string.Join("; ", clauses) : $"{topic.Key}: {string.Join(", ", clauses)}";
        return Safe(string.Join("; ", topics));
    }

    private static string Clause(List<Deed> like, int mostNames)
    {
        var (_, verb, noun, _) = like[0];
        if (like.Count > mostNames)
            return $"{(verb == "" ? "add" : verb)} {Words.Count(like.Count, noun, Plural(noun))}";
        var label =
            noun is File or "setting" ? ""
            : like.Count > 1 ? Plural(noun)
            : noun;
        string[] words = [verb, label, string.Join(", ", like.Select(deed => deed.Name))];
        return string.Join(' ', words.Where(word => word != ""));
    }

    private static string Plural(string noun) => noun + (noun.EndsWith('s') ? "es" : "s");

    private static string Safe(string text) => Words.Visible(Words.OneLine(text));
}
