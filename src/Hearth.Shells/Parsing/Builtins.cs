namespace Hearth.Shells.Parsing;

/// <summary>What is known about commands by name.</summary>
public static class Builtins
{
    /// <summary>A bash builtin with no program of the same name and meaning.</summary>
    public static bool IsBashOnly(string name) =>
        name
            is "."
                or "alias"
                or "bg"
                or "bind"
                or "break"
                or "builtin"
                or "caller"
                or "cd"
                or "command"
                or "compgen"
                or "complete"
                or "continue"
                or "declare"
                or "dirs"
                or "disown"
                or "enable"
                or "eval"
                or "exec"
                or "exit"
                or "export"
                or "fc"
                or "fg"
                or "getopts"
                or "hash"
                or "help"
                or "history"
                or "jobs"
                or "let"
                or "local"
                or "logout"
                or "mapfile"
                or "popd"
                or "pushd"
                or "read"
                or "readarray"
                or "readonly"
                or "return"
                or "set"
                or "shift"
                or "shopt"
                or "source"
                or "suspend"
                or "times"
                or "trap"
                or "type"
                or "typeset"
                or "ulimit"
                or "umask"
                or "unalias"
                or "unset"
                or "wait";

    /// <summary>A name that needs no program in bash.</summary>
    public static bool IsBuiltin(string name) =>
        IsBashOnly(name) || name is ":" or "[" or "echo" or "false" or "kill" or "printf" or "pwd" or "test" or "true";

    /// <summary>Changes something that no other shell can take over from bash.</summary>
    internal static bool StaysInBash(string? name) => name is "umask" or "alias" or "unalias";

    internal static bool ChangesShell(string? name) =>
        name is "cd" or "export" or "pushd" or "popd" or "unset" or "source" or "." or "eval" or "umask";

    /// <summary>Usually reads standard input.</summary>
    internal static bool IsFilter(string? name) =>
        name
            is "awk"
                or "cat"
                or "cut"
                or "fzf"
                or "grep"
                or "head"
                or "jq"
                or "less"
                or "rev"
                or "sed"
                or "sort"
                or "tail"
                or "tee"
                or "tr"
                or "uniq"
                or "wc"
                or "xargs";

    internal static bool IgnoresInput(string? name) =>
        name is "clear" or "date" or "ls" or "mkdir" or "sleep" or "touch" || (name is not null && IsBuiltin(name));
}
