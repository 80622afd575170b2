using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Layouts.Loading;

/// <summary><c>[topics]</c>, <c>skip</c> and <c>--only</c>.</summary>
internal static class TopicSwitches
{
    /// <summary><c>skip = ["a"]</c> is <c>topics.a = false</c>, so that a later layer can switch it on again.</summary>
    public static TableNode WithSkipsAsTopics(TableNode layer)
    {
        if (layer.Find("skip") is not { Value.IsFalse: false } skip)
            return layer;
        var off = skip.Value.AsList.Select(name => new Entry(name.AsText!, ScalarNode.Of(false, name.At), name.At));
        return layer.With(new("topics", new TableNode([.. off, .. layer.Table("topics").Entries], skip.At), skip.At));
    }

    public static void CheckNames(Configuration configuration, IReadOnlyList<string> only, List<Notice> notices)
    {
        var root = configuration.Root;
        if (only.Count == 0 && root["topics"] is null)
            return;
        List<string> known =
        [
            .. configuration.Topics,
            .. root.Table("scripts").Entries.Select(script => script.Value.AsTable.Text("topic")).OfType<string>(),
            .. root.Table("files").All.Select(file => file.Value.AsTable.Text("topic")).OfType<string>(),
        ];
        if (only.FirstOrDefault(name => !known.Contains(name)) is { } unknown)
            throw HearthException.Invalid(
                $"no topic is named '{unknown}'{Words.DidYouMean(unknown, known)}",
                hint: configuration.Topics.Count == 0
                    ? null
                    : $"the topics are {Words.List(configuration.Topics, most: 30)}"
            );
        foreach (var name in only.Where(name => !configuration.IsTopicOn(name)))
            notices.Add(
                new(
                    Severity.Warning,
                    $"the topic '{name}' is switched off on this machine",
                    root.Table("topics").Find(name)?.At
                )
            );
        // A shared config may name topics that this repository lacks, so only a likely typo is worth a word.
        foreach (
            var entry in root.Table("topics")
                .All.Where(entry => !known.Contains(entry.Key) && !Glob.IsPattern(entry.Key))
        )
        {
            if (Words.DidYouMean(entry.Key, configuration.Topics) is { Length: > 0 } suggestion)
                notices.Add(new(Severity.Warning, $"no topic is named '{entry.Key}'{suggestion}", entry.At));
        }
    }
}
