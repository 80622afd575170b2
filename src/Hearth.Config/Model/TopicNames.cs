using Hearth.Host;
using Hearth.Host.Machines;

namespace Hearth.Config.Model;

public static class TopicNames
{
    /// <summary>The app that a target belongs to: <c>~/.config/app/rc</c> gives <c>app</c>, <c>~/.vimrc</c> gives <c>vim</c>.</summary>
    public static string For(AbsPath target, Places places)
    {
        var name = places.Portable(target).Split('/') switch
        {
            ["~", ".local", "share" or "state", var app, ..] => app,
            ["~", "Library" or "AppData", _, var app, ..] => app,
            ["~", ".config" or ".local", var app, ..] => app,
            ["", "etc", var app, ..] => app,
            [_, var first, ..] => first,
            _ => "",
        };
        name = name.TrimStart('.').Split('.')[0].ToLowerInvariant().Replace(' ', '-');
        return name switch
        {
            "" => "home",
            "zshenv" or "zprofile" or "zlogin" or "zlogout" => "zsh",
            "gitconfig" or "gitignore" or "gitignore_global" or "gitattributes" or "gitmessage" => "git",
            ['b', 'a', 's', 'h', '_', ..] => "bash",
            "netrc" => name,
            [_, _, _, .., 'r', 'c'] => name[..^2].TrimEnd('_', '-'),
            _ => name,
        };
    }
}
