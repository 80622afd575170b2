namespace Hearth.Shells.Parsing;

internal static class BashVariables
{
    /// <summary>Whether bash makes up the value itself, so that another shell would not find it in its environment.</summary>
    public static bool IsOwn(string name) =>
        name
            is "_"
                or "RANDOM"
                or "SECONDS"
                or "LINENO"
                or "PPID"
                or "UID"
                or "EUID"
                or "HOSTNAME"
                or "OSTYPE"
                or "HOSTTYPE"
                or "MACHTYPE"
                or "PIPESTATUS"
                or "FUNCNAME"
                or "EPOCHSECONDS"
                or "EPOCHREALTIME"
                or "IFS"
                or "BASH"
                or "BASHPID"
                or "BASH_VERSION"
                or "BASH_SOURCE";

    /// <summary>Whether zsh or fish gives a meaning of its own to a name that is free in bash.</summary>
    public static bool IsTakenElsewhere(string name) =>
        name
            is "path"
                or "status"
                or "argv"
                or "history"
                or "version"
                or "hostname"
                or "pipestatus"
                or "umask"
                or "cdpath"
                or "fpath"
                or "manpath"
                or "prompt"
                or "options"
                or "commands"
                or "functions"
                or "aliases"
                or "IFS"
                or "PWD"
                or "SHLVL"
                or "config";
}
