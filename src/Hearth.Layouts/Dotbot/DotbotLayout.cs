using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Dotbot;

/// <summary>dotbot: a list of directives. Where there are several configs, those beside the main one are profiles.</summary>
internal sealed class DotbotLayout : ILayout
{
    public string Name => "dotbot";

    public string? Detect(RepositoryFolder repository) =>
        DotbotConfigs.Find(repository).First is { } file ? $"it has {file.RelativeTo(repository.Root)}" : null;

    public LayoutContent Read(RepositoryFolder repository)
    {
        var (main, profiles) = DotbotConfigs.Find(repository);
        var content = new LayoutContent { FirstWins = true, Writer = new DotbotWriter(repository, main) };
        if (main is { } file)
            new DotbotTasks(repository, content, null).Read([file]);
        else if (profiles.Count == 0)
            throw HearthException.Invalid(
                "there is no install.conf.yaml, nor another config for dotbot",
                new(repository.Root.Value)
            );
        foreach (var (name, files) in profiles)
            new DotbotTasks(repository, content, name).Read(files);
        if (profiles.Count > 0)
            content.Sets.Add(new("", scope =>
                {
                    if (scope is { Configuration.Profile: null, IsPortable: false })
                        scope.Notices.Add(
                            new(
                                main is null ? Severity.Skipped : Severity.Note,
                                $"no profile is chosen, so no config of {Words.List(profiles.Select(profile => profile.Name), "or", 12)} is applied",
                                Hint: $"choose one with --profile {profiles[^1].Name}"
                            )
                        );
                    return [];
                }));
        return content;
    }
}
